#include "formats/graphs/readers/edge_columns.h"

#include <algorithm>
#include <optional>
#include <set>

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

// The column "user2" for "user1", or "node_b" for "node_a".
std::optional<EndColumns> EndsNumbered(const Cells& names, std::size_t column) {
  if (column >= names.size() || names[column].size() < 2) return std::nullopt;
  constexpr NamePair kEndings[] = {{"1", "2"}, {"a", "b"}};
  const auto ends = EndsNamed(names, kEndings,
                              std::string_view(names[column]).substr(0, names[column].size() - 1));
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

}  // namespace

bool IsWord(std::string_view cell) {
  return ValueIn(cell) == Value::kText && !IsDigit(cell.front());
}

Distinct CellsIn(Rows rows, std::size_t column) {
  Distinct cells;
  for (const Cells& row : rows) {
    if (column < WidthBeforeRemark(row) && !row[column].empty()) cells.insert(row[column]);
  }
  return cells;
}

bool AllWhole(const Distinct& cells) { return std::ranges::all_of(cells, IsDigits); }

bool CountsRows(Rows rows) {
  std::uint64_t number = ParseCount(rows.front().front()).value_or(UINT64_MAX);
  return number < 3 && std::ranges::all_of(rows, [&](const Cells& row) {
           return ParseCount(row.front()) == number++;
         });
}

bool NamesEnds(const Cells& row) { return NamedEnds(row).has_value(); }

bool StartsWithRowNumbers(const Cells& names) {
  return names.size() > 2 && names[0].empty() && !names[1].empty() && !names[2].empty();
}

bool StartsWithHeader(const FirstLines& table) {
  if (table.rows.size() < 2 || !std::ranges::all_of(table.rows.front(), IsWord)) return false;
  const Cells& names = table.rows.front();
  const Rows rows = std::span(table.rows).subspan(1);
  const auto all_have = [&](std::size_t width) {
    return std::ranges::all_of(rows, [&](const Cells& row) { return row.size() == width; });
  };
  // R's write.table gives the column of row names no heading.
  if (names.size() > 1 && all_have(names.size() + 1)) {
    const Distinct numbers = CellsIn(rows, 0);
    return AllWhole(numbers) && numbers.size() == rows.size() && (table.quoted || CountsRows(rows));
  }
  if (names.size() < 3 || !all_have(names.size()) || WidthBeforeRemark(names) < names.size())
    return false;
  for (std::size_t column = 0; column < std::min(names.size(), kExaminedColumns); ++column) {
    if (std::ranges::none_of(CellsIn(rows, column), IsWord) && !CellsIn(rows, column).empty()) {
      const auto recurs = [&](const Cells& row) { return std::ranges::count(row, names[0]) > 0; };
      return std::ranges::none_of(rows, recurs);
    }
  }
  return false;
}

EndColumns FindEnds(const Cells& header) {
  if (const auto named = NamedEnds(header)) return *named;
  const Cells names = FoldedNames(header);
  if (const auto named = EndsNamed(names, std::span(kDoubtfulEndNames).first(3))) return *named;
  if (StartsWithRowNumbers(header)) return {1, 2};
  if (const auto named = EndsNumbered(names, 0)) return *named;
  return EndsNumbered(names, 1) == EndColumns(1, 2) ? EndColumns(1, 2) : EndColumns(0, 1);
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
