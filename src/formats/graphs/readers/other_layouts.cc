// The signs that a table is not an edge list, although its rows start with two ids.

#include <algorithm>
#include <cmath>
#include <set>

#include "formats/graphs/readers/edge_columns.h"
#include "formats/tables/value.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

std::size_t Shared(const Distinct& left, const Distinct& right) {
  return std::ranges::count_if(left, [&](std::string_view cell) { return right.contains(cell); });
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
  if (header.empty() && width > 6 && words == 0 && cells >= 6 * rows.size()) return true;
  const bool named_rows = IsWord(rows.back().front());
  if (bits + words == cells && (width > 3 || named_rows || CellsIn(rows, 0).size() <= 2))
    return true;
  return (width > 4 && 5 * absent_targets >= 2 * rows.size() && 3 * bits >= cells) ||
         (named_rows && !header.empty() && header.front().empty() && width > 3);
}

// Whether the header has the names of the rows, as above a matrix with columns to spare or with
// its names in a later column.
bool NamesRows(const Cells& header, Rows rows) {
  const Cells& last = rows.back();
  const auto word = std::ranges::find_if(last, IsWord);
  if (last.size() < 2 || word == last.end() || IsWord(last[word == last.begin() ? 1 : 0]))
    return false;
  const Distinct names = CellsIn(rows, word - last.begin());
  return names.size() == rows.size() && Shared(names, Distinct(header.begin(), header.end())) >= 4;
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
  if (!has_words(0) || !has_words(2)) return false;
  // Given names and family names have nothing in common, as the two ends of ties have.
  return widths.size() > 1 || has_words(3) ||
         (CellsIn(rows, 2).size() > 3 && Shared(CellsIn(rows, 0), CellsIn(rows, 1)) == 0);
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
  if (second.size() <= 2 && third.size() >= 8 && first.size() < rows.size() &&
      4 * Shared(third, first) >= 3 * third.size())
    return true;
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
  // Of a larger edge list in no order, the rows in view may have no id in common.
  constexpr std::size_t kManyRows = 900;
  constexpr std::string_view kAttributes[] = {"label", "name", "sex", "gender", "age", "group"};
  constexpr std::string_view kIds[] = {"id",   "ids",  "nodeid", "userid",
                                       "name", "node", "vertex", "label"};
  if (header.size() < 2 || !IsOneOf(Fold(header[0]), kIds)) return false;
  const Distinct ids = CellsIn(rows, 0);
  if (ids.size() < rows.size()) return false;
  return (Fold(header[0]) == "id" && IsOneOf(Fold(header[1]), kAttributes)) ||
         (rows.size() >= 10 && rows.size() < kManyRows && Shared(ids, CellsIn(rows, 1)) == 0);
}

// As in `7,"[2, 3]"`, `a,b;c` or `a: b, c`.
bool HasListsInCells(Rows rows) {
  const Distinct nodes = CellsIn(rows, 0);
  const auto lists_numbers = [](const Cells& row) {
    return row.size() > 1 && IsDigits(row[0]) && row[1].size() > 2 && !IsDigits(row[1]) &&
           row[1].find_first_not_of("0123456789,;: []") == std::string::npos;
  };
  const auto lists_nodes = [&](const Cells& row) {
    if (row.size() < 2 || nodes.contains(row[1])) return false;
    const std::size_t cut = row[1].find_last_of(",;|");
    const std::size_t colon = row[0].find(": ");
    return (cut != std::string::npos &&
            nodes.contains(Trim(std::string_view(row[1]).substr(cut + 1)))) ||
           (colon != std::string::npos &&
            nodes.lower_bound(row[1] + ": ") != nodes.lower_bound(row[1] + ":!"));
  };
  return std::ranges::any_of(rows, lists_numbers) ||
         4 * static_cast<std::size_t>(std::ranges::count_if(rows, lists_nodes)) >= rows.size();
}

// As in "v 1" and "e 1 2", without DIMACS's first line.
bool StartsWithKindOfRow(Rows rows) {
  const auto is_edge = [](const Cells& row) {
    return row.size() > 2 && row[0] == "e" && IsDigits(row[1]) && IsDigits(row[2]);
  };
  const auto is_vertex = [](const Cells& row) {
    return row.size() > 1 && row[0] == "v" && IsDigits(row[1]);
  };
  return 2 * static_cast<std::size_t>(std::ranges::count_if(rows, is_edge) +
                                      std::ranges::count_if(rows, is_vertex)) >
         rows.size();
}

// Such as "user_id" and "movie_id", where one number may stand for two nodes.
bool NumbersTwoKinds(Rows rows, const Cells& header) {
  constexpr std::string_view kThings[] = {"item", "movie", "product", "artist", "book",
                                          "song", "event", "group",   "paper",  "tag"};
  const auto names_thing = [&](const std::string& name) {
    return std::ranges::any_of(
        kThings, [&](std::string_view thing) { return Fold(name).starts_with(thing); });
  };
  return header.size() > 1 && names_thing(header[0]) != names_thing(header[1]) &&
         IsWord(header[0]) && IsWord(header[1]) && AllWhole(CellsIn(rows, 1)) &&
         Shared(CellsIn(rows, 0), CellsIn(rows, 1)) > 0;
}

// Such as times or coordinates. Ids such as arXiv's have a point too, but no sign and no "0.".
bool HoldsMeasurements(const Distinct& cells) {
  const auto is_fraction = [](std::string_view cell) {
    const std::optional<double> number = ParseReal(cell);
    return number && *number != std::floor(*number);
  };
  const auto is_small = [&](std::string_view cell) {
    return is_fraction(cell) && ParseReal(cell) < 1;
  };
  return 2 * static_cast<std::size_t>(std::ranges::count_if(cells, is_fraction)) > cells.size() &&
         std::ranges::any_of(cells, is_small);
}

// As in "(1, 2)" or "1 2;", where a node has one spelling in each column.
bool HasMarksAroundIds(Rows rows) {
  const Distinct first = CellsIn(rows, 0);
  const Distinct second = CellsIn(rows, 1);
  const auto without_marks = [](const Distinct& cells) {
    constexpr std::string_view kMarks = "()[]{}<>:;,.'";
    Distinct ids;
    for (std::string_view id : cells) {
      id.remove_prefix(std::min(id.find_first_not_of(kMarks), id.size()));
      ids.insert(id.substr(0, id.find_last_not_of(kMarks) + 1));
    }
    return ids;
  };
  const std::size_t shared = Shared(without_marks(first), without_marks(second));
  return Shared(first, second) == 0 && shared > 0 &&
         10 * shared >= std::min(first.size(), second.size());
}

// Each node has one row, and all that follows may be its neighbours.
bool MayListNeighbors(Rows rows) {
  std::set<std::size_t> widths;
  for (const Cells& row : rows) {
    if (!std::ranges::all_of(std::span(row).first(WidthBeforeRemark(row)), IsDigits)) return false;
    widths.insert(WidthBeforeRemark(row));
  }
  if (rows.size() < 3 || !CountsRows(rows) || *widths.begin() < 2) return false;
  return widths.size() > 1 || (*widths.begin() > 3 && rows.size() >= 10);
}

// Each node has one row, and the other column has few values.
bool MayListGroups(Rows rows) {
  return rows.size() >= 20 && CountsRows(rows) && 4 * CellsIn(rows, 1).size() <= rows.size();
}

}  // namespace

void RefuseOtherLayouts(const FirstLines& table, std::size_t first_line, const Cells& header,
                        EndColumns ends, const Origin& origin) {
  Rows rows = std::span(table.rows)
                  .subspan(std::ranges::lower_bound(table.lines, first_line) - table.lines.begin());
  if (rows.empty() || NamesEnds(header) || HasConnector(rows.back())) return;
  const Cells& top = header.empty() ? rows.front() : header;
  // Titles, or a header that only the rest of the file gives away.
  while (header.empty() && !IsDigits(rows.front().front()) && IsDigits(rows.back().front())) {
    rows = rows.subspan(1);
  }
  const auto refuse = [&](const std::string& cause) {
    origin.Fail(cause + "; if each row is a tie all the same, set source.format to edges");
  };
  if (LooksLikeMatrix(rows.subspan(header.empty() && rows.size() > 2), header) ||
      NamesRows(top, rows)) {
    refuse(
        "this looks like a matrix, but not a square one of numbers; if it is two-mode, project it "
        "first");
  }
  if (HoldsMeasurements(CellsIn(rows, ends.first)) ||
      HoldsMeasurements(CellsIn(rows, ends.second))) {
    refuse(
        "the first columns hold fractions, and not ids; add a header that names two columns "
        "\"source\" and \"target\"");
  }
  if (ends != EndColumns(0, 1)) return;
  if (ListsNodes(rows, top))
    refuse("this looks like a table of nodes, which goes in source.attributes");
  if (header.empty() && table.separator == kBlanks && !table.quoted && NamesMayHoldBlanks(rows)) {
    refuse(
        "the rows have more than two words; put quotes around ids that hold blanks, or commas "
        "between them");
  }
  if ((header.empty() && DiffersInLength(rows)) || HasListsInCells(rows)) {
    refuse(
        "the rows differ in length; set source.format to adjlist or metis if it is one of those");
  }
  if (NumbersTwoKinds(rows, top))
    refuse("the header names two kinds of node, whose numbers overlap; project the network first");
  const bool has_row_ids =
      header.size() > 2 && Fold(header[0]) == "id" && rows.size() > 2 && CountsRows(rows);
  if (has_row_ids || StartsWithKindOfRow(rows) ||
      ThirdColumnHoldsIds(rows, !header.empty(), table.quoted)) {
    refuse(
        "column 3 seems to hold ids; add a header that names two columns \"source\" and "
        "\"target\"");
  }
  if (HasMarksAroundIds(rows)) refuse("brackets or other marks stick to the ids; remove them");
  if (header.empty() && MayListNeighbors(rows)) {
    refuse("each node has one row; set source.format to adjlist if the rows list its neighbours");
  }
  if (MayListGroups(rows)) {
    origin.Note(
        "column 1 numbers the rows, so this may be a table of nodes and their groups; each row is "
        "read as a tie");
  }
}

}  // namespace cliqued::inline formats
