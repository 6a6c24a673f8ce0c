#include "graphs/readers/edge_columns.h"

#include <algorithm>
#include <optional>
#include <set>

#include "text/strings.h"
#include "text/value.h"

namespace cliqued::inline formats {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;
using Rows = std::span<const Cells>;
using Distinct = std::set<std::string_view>;

constexpr NamePair kEndNames[] = {{"source", "target"},
                                  {"from", "to"},
                                  {"src", "dst"},
                                  {"src", "dest"},
                                  {"src", "tgt"},
                                  {"source", "destination"},
                                  {"sourceid", "targetid"},
                                  {"fromid", "toid"},
                                  {"fromnodeid", "tonodeid"},
                                  {"fromnode", "tonode"},
                                  {"ego", "alter"},
                                  {"egoid", "alterid"},
                                  {"sender", "receiver"},
                                  {"follower", "followee"},
                                  {"follower", "followed"},
                                  {"startid", "endid"},
                                  {"tail", "head"},
                                  {"sender", "recipient"},
                                  {"sourcenode", "targetnode"},
                                  {"origin", "destination"},
                                  {"src", "trg"}};
// These may be ids too, so they count only in a row that is known to be a header.
constexpr NamePair kShortEndNames[] = {{"i", "j"}, {"u", "v"}};

std::optional<EndColumns> NamedEnds(const Cells& row, std::span<const NamePair> choices) {
  if (row.size() < 2 || IsDigits(row[1])) return std::nullopt;
  Cells names;
  std::ranges::transform(row, std::back_inserter(names), Fold);
  const auto column = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  for (const auto& [from, to] : choices) {
    const EndColumns ends(column(from), column(to));
    if (std::max(ends.first, ends.second) < names.size()) return ends;
  }
  return std::nullopt;
}

// Such as "user1" and "user2", or "node_a" and "node_b".
bool IsPairOfNames(const Cells& header, std::size_t column) {
  if (column + 1 >= header.size()) return false;
  const std::string first = Fold(header[column]);
  const std::string stem = first.substr(0, first.size() - 1);
  return first.size() > 1 && (first.ends_with('1') || first.ends_with('a')) &&
         Fold(header[column + 1]) == stem + (first.ends_with('1') ? '2' : 'b');
}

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

std::size_t Shared(const Distinct& left, const Distinct& right) {
  return std::ranges::count_if(left, [&](std::string_view cell) { return right.contains(cell); });
}

bool AllWhole(const Distinct& cells) { return std::ranges::all_of(cells, IsDigits); }

bool CountsRows(Rows rows) {
  std::uint64_t number = ParseCount(rows.front().front()).value_or(UINT64_MAX);
  return number < 3 && std::ranges::all_of(rows, [&](const Cells& row) {
           return ParseCount(row.front()) == number++;
         });
}

bool LooksLikeMatrix(Rows rows, const Cells& header) {
  const std::size_t width = rows.back().size();
  if (width < 3 || rows.size() < 2) return false;
  std::size_t cells = 0;
  std::size_t bits = 0;
  std::size_t words = 0;
  std::size_t absent_targets = 0;
  for (const Cells& row : rows) {
    for (std::size_t column = 1; column < row.size(); ++column, ++cells) {
      const Value value = ValueIn(row[column]);
      bits += IsAbsent(value) || row[column] == "1" || row[column] == "1.0";
      words += value == Value::kText;
      absent_targets += column == 1 && IsAbsent(value);
    }
  }
  if (20 * words > cells) return false;
  const bool named_rows = IsWord(rows.back().front());
  if (bits + words == cells && (width > 3 || named_rows || CellsIn(rows, 0).size() <= 2))
    return true;
  return (width > 4 && 5 * absent_targets >= 2 * rows.size() && 3 * bits >= cells) ||
         (named_rows && !header.empty() && header.front().empty() && width > 3);
}

bool DiffersInLength(Rows rows) {
  std::set<std::size_t> widths;
  for (const Cells& row : rows) widths.insert(WidthBeforeRemark(row));
  widths.erase(1);
  return widths.size() > 2 && *widths.rbegin() > 4;
}

bool NamesMayHoldBlanks(Rows rows) {
  std::set<std::size_t> widths;
  for (const Cells& row : rows) widths.insert(WidthBeforeRemark(row));
  const auto has_words = [&](std::size_t column) {
    return std::ranges::any_of(CellsIn(rows, column), IsWord);
  };
  return has_words(0) && has_words(2) && (widths.size() > 1 || has_words(3));
}

// As in rows of "time i j", of "row from to", or of "from relation to".
bool ThirdColumnHoldsIds(Rows rows, bool has_header, bool quoted) {
  const Distinct first = CellsIn(rows, 0);
  const Distinct second = CellsIn(rows, 1);
  const Distinct third = CellsIn(rows, 2);
  if (third.empty()) return false;
  const bool linked = Shared(first, second) > 0;
  if (std::ranges::any_of(third, IsWord)) {
    const std::size_t known = std::max(Shared(third, first), Shared(third, second));
    const bool numbered = CountsRows(rows) && IsWord(*second.begin());
    return (3 * known >= third.size() && !(has_header && linked)) || (numbered && !has_header);
  }
  if (!AllWhole(second) || !AllWhole(third)) return false;
  if (CountsRows(rows) && third.size() > 1 && 3 * Shared(third, second) >= third.size()) {
    return quoted || third.size() > 10 ||
           (rows.size() >= 10 && 2 * second.size() < rows.size() && third.size() > 5);
  }
  const std::size_t common = Shared(second, third);
  return first.size() >= 5 && common >= 8 && 3 * common >= std::max(second.size(), third.size()) &&
         20 * Shared(first, second) < first.size();
}

bool ListsNodes(Rows rows, const Cells& header) {
  constexpr std::string_view kAttributes[] = {"label", "name", "sex", "gender", "age", "group"};
  return header.size() > 1 && Fold(header[0]) == "id" && IsOneOf(Fold(header[1]), kAttributes) &&
         CellsIn(rows, 0).size() == rows.size();
}

bool SecondCellIsList(const Cells& row) {
  return row.size() > 1 && IsDigits(row[0]) && row[1].size() > 2 && !IsDigits(row[1]) &&
         row[1].find_first_not_of("0123456789,;: []") == std::string::npos;
}

}  // namespace

bool NamesEnds(const Cells& row) { return NamedEnds(row, kEndNames).has_value(); }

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
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (std::ranges::none_of(CellsIn(rows, column), IsWord) && !CellsIn(rows, column).empty()) {
      const auto recurs = [&](const Cells& row) { return std::ranges::count(row, names[0]) > 0; };
      return std::ranges::none_of(rows, recurs);
    }
  }
  return false;
}

EndColumns FindEnds(const Cells& header) {
  if (const auto named = NamedEnds(header, kEndNames)) return *named;
  if (const auto named = NamedEnds(header, kShortEndNames)) return *named;
  const bool shifted =
      StartsWithRowNumbers(header) || (!IsPairOfNames(header, 0) && IsPairOfNames(header, 1));
  return shifted ? EndColumns(1, 2) : EndColumns(0, 1);
}

std::size_t WidthBeforeRemark(const Cells& row) {
  const std::size_t filled = FilledWidth(row);
  for (std::size_t column = 2; column < filled; ++column) {
    if (row[column].starts_with('{') || row[column].starts_with('#')) return column;
  }
  return filled;
}

void RefuseOtherLayouts(const FirstLines& table, std::size_t first_line, const Cells& header,
                        EndColumns ends, const Origin& origin) {
  Rows rows = std::span(table.rows)
                  .subspan(std::ranges::lower_bound(table.lines, first_line) - table.lines.begin());
  if (rows.empty() || NamesEnds(header)) return;
  const Cells& top = header.empty() ? rows.front() : header;
  // Titles, or a header that only the rest of the file gives away.
  while (header.empty() && !IsDigits(rows.front().front()) && IsDigits(rows.back().front())) {
    rows = rows.subspan(1);
  }
  const auto refuse = [&](const std::string& cause) {
    origin.Fail(cause + "; if each row is a tie all the same, set source.format to edges");
  };
  if (LooksLikeMatrix(rows.subspan(header.empty() && rows.size() > 2), header)) {
    refuse(
        "this looks like a matrix, but not a square one of numbers; if it is two-mode, project it "
        "first");
  }
  if (ends != EndColumns(0, 1)) return;
  if (ListsNodes(rows, top))
    refuse("this looks like a table of nodes, which goes in source.attributes");
  if (header.empty() && table.separator == kBlanks && !table.quoted && NamesMayHoldBlanks(rows)) {
    refuse(
        "the rows have more than two words; put quotes around ids that hold blanks, or commas "
        "between them");
  }
  if ((header.empty() && DiffersInLength(rows)) || std::ranges::any_of(rows, SecondCellIsList)) {
    refuse(
        "the rows differ in length; set source.format to adjlist or metis if it is one of those");
  }
  if (ThirdColumnHoldsIds(rows, !header.empty(), table.quoted)) {
    refuse(
        "column 3 seems to hold ids; add a header that names two columns \"source\" and "
        "\"target\"");
  }
}

}  // namespace cliqued::inline formats
