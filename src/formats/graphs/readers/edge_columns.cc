#include "formats/graphs/readers/edge_columns.h"

#include <algorithm>
#include <optional>

#include "formats/tables/value.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

constexpr NamePair kEndNames[] = {
    {"source", "target"},      {"from", "to"},           {"src", "dst"},
    {"src", "dest"},           {"src", "tgt"},           {"src", "trg"},
    {"source", "destination"}, {"source", "dest"},       {"origin", "destination"},
    {"origin", "dest"},        {"ego", "alter"},         {"sender", "receiver"},
    {"sender", "recipient"},   {"follower", "followee"}, {"follower", "followed"},
    {"tail", "head"},          {"citing", "cited"}};
// These may be ids or times too, so alone they count only in a row that is known to be a header.
constexpr NamePair kDoubtfulEndNames[] = {
    {"i", "j"}, {"u", "v"}, {"send", "receive"}, {"start", "end"}};

Cells FoldedNames(const Cells& row) {
  Cells names;
  std::ranges::transform(row, std::back_inserter(names), Fold);
  return names;
}

// The columns named as one of `choices`, with `before` and `after` around both names.
std::optional<EndColumns> EndsNamed(const Cells& names, std::span<const NamePair> choices,
                                    std::string_view before = "", std::string_view after = "") {
  const auto column = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(names, std::string(before).append(name).append(after)) - names.begin();
  };
  for (const auto& [from, to] : choices) {
    const EndColumns ends(column(from), column(to));
    if (std::max(ends.first, ends.second) < names.size()) return ends;
  }
  return std::nullopt;
}

// As "from_station" and "to_station" are, and "from_date" and "to_date" are not.
std::optional<EndColumns> EndsWithSharedWord(const Cells& names) {
  constexpr std::string_view kNoNodes[] = {"time", "date", "year",  "type", "port",
                                           "lat",  "lon",  "valid", "age",  "group"};
  constexpr std::size_t kFirstColumns = 4;
  for (std::size_t column = 0; column < std::min(names.size(), kFirstColumns); ++column) {
    const std::string_view name = names[column];
    for (const auto choices :
         {std::span<const NamePair>(kEndNames), std::span(kDoubtfulEndNames).subspan(2)}) {
      for (const NamePair& pair : choices) {
        // Further right, these two are the times of a tie between the first columns.
        if (column > 1 && (pair.first == "from" || pair.first == "start")) continue;
        const bool first = name.starts_with(pair.first);
        if (!first && !name.ends_with(pair.first)) continue;
        const std::string_view word = first ? name.substr(pair.first.size())
                                            : name.substr(0, name.size() - pair.first.size());
        const auto is_in_word = [&](std::string_view part) { return word.starts_with(part); };
        if (word.size() < 2 || IsDigit(word.back()) || std::ranges::any_of(kNoNodes, is_in_word))
          continue;
        if (const auto ends = EndsNamed(names, {&pair, 1}, first ? "" : word, first ? word : ""))
          return ends;
      }
    }
  }
  return std::nullopt;
}

// The column "user2" for "user1", or "node_b" for "node_a", unless the series goes on.
std::optional<EndColumns> EndsNumbered(const Cells& names, std::size_t column) {
  if (column >= names.size() || names[column].size() < 2) return std::nullopt;
  constexpr NamePair kEndings[] = {{"1", "2"}, {"a", "b"}};
  const std::string stem = names[column].substr(0, names[column].size() - 1);
  if (std::ranges::count(names, stem + "3") > 0) return std::nullopt;
  const auto ends = EndsNamed(names, kEndings, stem);
  return ends && ends->first == column ? ends : std::nullopt;
}

std::optional<EndColumns> NamedEnds(const Cells& row) {
  if (row.size() < 2 || IsDigits(row[1])) return std::nullopt;
  const Cells names = FoldedNames(row);
  for (const char* after : {"", "id", "nodeid", "node"}) {
    if (const auto ends = EndsNamed(names, kEndNames, "", after)) return ends;
  }
  return EndsNumbered(names, 0) ? std::nullopt : EndsWithSharedWord(names);
}

// R and pandas write row numbers first, under an empty name.
bool StartsWithRowNumbers(const Cells& names) {
  return names.size() > 2 && names[0].empty() && !names[1].empty() && !names[2].empty();
}

// Whether either of the row's first two cells is in another row too, as a heading's are not.
bool Recurs(Rows rows, std::size_t row) {
  const auto cells = std::span(rows[row]).first(std::min<std::size_t>(2, FilledWidth(rows[row])));
  return std::ranges::count_if(rows, [&](const Cells& other) {
           return std::ranges::find_first_of(other, cells) != other.end();
         }) > 1;
}

// Such as "person1" and "person2", "gene A" and "gene B", or R's "V1" and "V2", where no other id
// is made so.
bool NamesPair(const Cells& names, Rows below) {
  if (IsWordForNodes(names[0]) && IsWordForNodes(names[1])) return true;
  const std::string stem = names[0].substr(0, names[0].size() - 1);
  const auto has_stem = [&](std::string_view id) {
    return id.starts_with(stem) &&
           (id.size() == stem.size() + 1 || IsDigits(id.substr(stem.size())));
  };
  return EndsNumbered(FoldedNames({names[0], names[1]}), 0) &&
         (stem.size() > 1 || stem == "V" || stem == "X") &&
         std::ranges::none_of(CellsIn(below, 0), has_stem) &&
         std::ranges::none_of(CellsIn(below, 1), has_stem);
}

// Whether a row of words that do not recur is a header: it is above a column that has no words,
// it is one short of R's numbered rows, or it names a pair.
bool IsHeader(const TableSample& sample, std::size_t row) {
  const auto names = std::span(sample.rows[row]).first(FilledWidth(sample.rows[row]));
  const Rows below = Rows(sample.rows).subspan(row + 1);
  if (names.size() < 2 || below.empty() || !IsWord(names[0]) || Recurs(sample.rows, row))
    return false;
  if (!std::ranges::all_of(names, IsWord) && !std::ranges::all_of(CellsIn(below, 0), IsDigits))
    return false;
  if (names.size() + 1 == sample.width && IsDigits(below[0][0]))
    return sample.quoted || CountsRows(below);
  if (names.size() != sample.width || WidthBeforeRemark(sample.rows[row]) < names.size())
    return false;
  for (std::size_t column = 0; column < std::min(names.size(), kExaminedColumns); ++column) {
    const Distinct cells = CellsIn(below, column);
    const auto is_number = [](std::string_view cell) { return ValueIn(cell) != Value::kText; };
    if (!cells.empty() && std::ranges::all_of(cells, is_number)) return true;
  }
  return NamesPair(sample.rows[row], below);
}

// The rows that can only be titles or a header: words above numbers, a cell alone above ties, or
// the names 0 and 1 that pandas puts above words.
std::size_t HeadingRows(const TableSample& sample) {
  const Rows rows = sample.rows;
  const auto numeric = [](const Cells& row) { return ParseReal(row.front()).has_value(); };
  const std::size_t words = std::ranges::find_if(rows, numeric) - rows.begin();
  const bool above_numbers =
      words < rows.size() && std::ranges::all_of(rows.subspan(words), numeric);
  if (rows.size() > 1 && rows[0].size() > 1 && rows[0][0] == "0" && rows[0][1] == "1" &&
      std::ranges::all_of(CellsIn(rows.subspan(1), 0), IsWord) && !Recurs(rows, 0))
    return 1;
  std::size_t row = 0;
  while (row < std::min(words, kMaxTitleRows) && row + 1 < rows.size() &&
         (above_numbers || FilledWidth(rows[row]) == 1) && !Recurs(rows, row))
    ++row;
  return row;
}

}  // namespace

bool IsWord(std::string_view cell) {
  return ValueIn(cell) == Value::kText && !IsDigit(cell.front());
}

bool IsWordForNodes(const std::string& cell) {
  constexpr std::string_view kWords[] = {
      "id",     "name",     "node",      "vertex", "user",     "person",    "actor",
      "author", "coauthor", "character", "friend", "neighbor", "neighbour", "contact",
      "parent", "child",    "start",     "end",    "follower", "following"};
  const std::string word = Fold(cell);
  return IsOneOf(word, kWords) ||
         (word.ends_with("id") && IsOneOf(word.substr(0, word.size() - 2), kWords));
}

bool NamesEnds(const Cells& row) { return NamedEnds(row).has_value(); }

Table OpenEdgeTable(GraphInput& input) {
  TableSample sample = input.opening.table();
  for (Cells& row : sample.rows) SplitAtSpaces(row, sample.separator);
  const GraphOptions& options = input.options;
  const std::size_t heading = HeadingRows(sample);
  Cells likely;
  for (std::size_t row = heading - (heading > 0 ? 1 : 0);
       row < std::min(heading + 1, sample.rows.size()); ++row) {
    if (IsHeader(sample, row)) likely = FoldedNames(sample.rows[row]);
  }
  Table table(input.lines, std::move(sample), [&](const Cells& names) {
    const auto has = [&](const std::string& name) {
      return !name.empty() && !IsDigits(name) && std::ranges::count(names, Fold(name)) > 0;
    };
    const bool has_field =
        input.ties.has_conditions() && std::ranges::any_of(input.ties.fields(), has);
    if (options.header == false) return 0;
    return 8 * has(options.tie_source) + 4 * NamesEnds(names) + StartsWithRowNumbers(names) +
           (names == likely) + has_field;
  });
  if (table.header().empty() && options.header == true) table.AssumeHeader();
  if (table.header().empty() && !options.header && heading > 0) table.SkipToRow(heading);
  return table;
}

Ends FindEnds(const Table& table, const GraphOptions& options) {
  using Naming = Ends::Naming;
  if (!options.tie_source.empty()) {
    const EndColumns ends(table.ColumnOrNumber(options.tie_source, "--tie-source"),
                          table.ColumnOrNumber(options.tie_target, "--tie-target"));
    if (ends.first == ends.second)
      table.origin().Fail("--tie-source and --tie-target are one column");
    return {ends, Naming::kNamed};
  }
  if (const auto named = NamedEnds(table.header())) return {*named, Naming::kNamed};
  const Cells names = FoldedNames(table.header());
  if (const auto pair = EndsNamed(names, std::span(kDoubtfulEndNames).first(3)))
    return {*pair, Naming::kPair};
  if (const auto pair = EndsNumbered(names, 0)) return {*pair, Naming::kPair};
  if (EndsNumbered(names, 1) == EndColumns(1, 2)) return {{1, 2}, Naming::kPair};
  return {StartsWithRowNumbers(names) ? EndColumns(1, 2) : EndColumns(0, 1)};
}

void SplitAtSpaces(Cells& row, char separator) {
  if (row.size() != 1 || separator != '\t') return;
  std::string_view text = row[0];
  Cells words;
  TakeRow(text, kBlanks, words);
  if (words.size() == 2) row = std::move(words);
}

bool HasConnector(const Cells& row) {
  return row.size() > 2 && (row[1] == "-" || row[1] == "--" || row[1] == "->");
}

std::size_t WidthBeforeRemark(const Cells& row) {
  const std::size_t filled = FilledWidth(row);
  for (std::size_t column = 2; column < filled; ++column) {
    if (row[column].starts_with('{') || row[column].starts_with('#')) return column;
  }
  return filled;
}

}  // namespace cliqued::inline formats
