// Files with a row for each node, which lists its neighbours.

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/graphs/readers/edge_columns.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

using Handles = absl::flat_hash_set<GraphBuilder::Handle>;

constexpr std::string_view kListMarks = ",;:[]";

bool WrittenByNetworkX(const TableSample& table) {
  std::string_view text = table.text;
  return TakeLine(text).starts_with('#') && text.starts_with("# GMT ");
}

// As in "1: 2, 3" and "1<tab>[2, 3]".
bool ListsNumbersAfterMark(const TableSample& table) {
  bool marked = false;
  for (std::string_view text = table.text; !text.empty();) {
    const std::string_view line = Trim(TakeLine(text));
    if (line.empty() || IsComment(line)) continue;
    if (line.find_first_not_of("0123456789 \t,;:[]") != std::string_view::npos) return false;
    if (line.find(':') != line.rfind(':')) return false;
    const std::string_view rest =
        line.substr(std::min(line.find_first_not_of("0123456789"), line.size()));
    const bool one_list = rest.starts_with('\t') && rest.rfind('\t') == 0;
    marked = marked || Trim(rest).starts_with(':') || Trim(rest).starts_with('[') ||
             (one_list && rest.find(',') != std::string_view::npos);
    if (!marked && !one_list && !rest.empty()) return false;
  }
  return marked;
}

// What the rows in view show, if they are taken for nodes and their neighbours.
struct ListEvidence {
  bool plausible = true;  // No node has two rows, and no row lists a node twice.
  std::set<std::size_t> widths;
  std::size_t neighbors = 0;
  std::size_t with_rows = 0;  // Of those neighbours.
  std::size_t returned = 0;
  bool numbers = true;
};

// A row's neighbours start at `first`.
ListEvidence ExamineLists(Rows rows, std::size_t first) {
  ListEvidence evidence;
  std::map<std::string_view, std::set<std::string_view>> lists;
  for (const Cells& row : rows) {
    const auto [list, added] = lists.try_emplace(row.front());
    const std::size_t width = FilledWidth(row);
    for (std::size_t column = first; column < width; ++column) list->second.insert(row[column]);
    if (!added || list->second.size() + first < width) return {.plausible = false};
    evidence.widths.insert(width);
  }
  for (const auto& [node, list] : lists) {
    for (const std::string_view neighbor : list) {
      const auto other = lists.find(neighbor);
      ++evidence.neighbors;
      evidence.with_rows += other != lists.end();
      evidence.returned += other != lists.end() && other->second.contains(node);
      evidence.numbers = evidence.numbers && IsDigits(node) && IsDigits(neighbor);
    }
  }
  return evidence;
}

// The rows below any first line of sizes, which has at most two numbers and is no node's row.
Rows BelowSizes(const TableSample& table) {
  const Rows rows = table.rows;
  if (rows.size() < 3 || FilledWidth(rows[0]) > 2 || !IsDigits(rows[0][FilledWidth(rows[0]) - 1]))
    return rows;
  const std::uint64_t nodes = ParseCount(rows[0][0]).value_or(0);
  const bool counts_rows = table.all_rows ? nodes == rows.size() - 1
                                          : nodes >= rows.size() && CountsRows(rows.subspan(1));
  // Where nodes count from 0, no other row has that number; where they count from 1, one row does.
  const auto lists_it = [&](const Cells& row) { return std::ranges::count(row, rows[0][0]) > 0; };
  const bool is_node = rows[1][0] != "1" && std::ranges::any_of(rows.subspan(1), lists_it);
  return rows.subspan(counts_rows && !is_node && CountsRows(rows.subspan(1)) ? 1 : 0);
}

// The rows below any titles or header: words that no other row has, above numbers; or a phrase
// above ids that have no blanks.
Rows BelowHeading(const TableSample& table) {
  constexpr std::size_t kMostTitles = 3;
  const Rows rows = table.rows;
  const auto has_blank = [](const Cells& row) { return row[0].find(' ') != std::string::npos; };
  const auto is_numbered = [](const Cells& row) { return IsDigits(row[0]); };
  for (std::size_t titles = 1; titles <= kMostTitles && titles + 3 < rows.size(); ++titles) {
    const Cells& title = rows[titles - 1];
    const Rows rest = rows.subspan(titles);
    const auto lists_it = [&](const Cells& row) { return std::ranges::count(row, title[0]) > 0; };
    if (!IsWord(title[0]) || std::ranges::any_of(rest, lists_it)) break;
    if (std::ranges::all_of(rest, is_numbered)) return rest;
    if (FilledWidth(title) > 1) break;
    if (has_blank(title) && std::ranges::none_of(rest, has_blank) && FilledWidth(rest[0]) > 1)
      return rest;
  }
  return BelowSizes(table);
}

// Whether each row has the number of its neighbours before them.
bool HasDegrees(Rows rows) {
  const auto has_degree = [](const Cells& row) {
    return row.size() > 1 && ParseCount(row[1]) == FilledWidth(row) - 2;
  };
  return rows.size() > 3 && std::ranges::all_of(rows, has_degree);
}

}  // namespace

bool IsAdjacencyList(Opening& opening) {
  const TableSample& table = opening.table();
  if (WrittenByNetworkX(table) || ListsNumbersAfterMark(table)) return true;
  if (table.rows.size() < 3 || std::ranges::any_of(table.rows, NamesEnds)) return false;
  const Rows rows = BelowHeading(table);
  const ListEvidence lists = ExamineLists(rows, HasDegrees(rows) ? 2 : 1);
  if (!lists.plausible || lists.neighbors == 0) return false;
  const std::size_t widest = *lists.widths.rbegin();
  if (widest < 3) return false;  // Ties, of which one may be cut short.
  const bool closed = table.all_rows && lists.with_rows == lists.neighbors;
  // Rows of two and three cells may as well be ties, some with a weight.
  if (*lists.widths.begin() > 1 && widest < 4) {
    return widest == 3 && closed && lists.returned == lists.neighbors;
  }
  // Where every row has pairs, each neighbour may have a weight.
  const bool pairs = !HasDegrees(rows) && std::ranges::all_of(lists.widths, [](std::size_t width) {
    return width % 2 == 1;
  });
  if (closed)
    return !pairs || !lists.numbers || lists.returned == lists.neighbors || rows.size() < 8;
  if (pairs && lists.numbers) return false;
  return lists.widths.size() > 2 && (widest > 3 || *lists.widths.begin() == 1) &&
         (lists.numbers || !table.all_rows || 3 * lists.with_rows >= 2 * lists.neighbors);
}

void ReadAdjacencyList(GraphInput& input) {
  const TableSample& table = input.opening.table();
  LineReader& lines = input.lines;
  const bool marked = ListsNumbersAfterMark(table);
  WordReader words(lines, marked ? kBlanks : table.separator, marked ? kListMarks : "");
  const bool plain = !marked && !WrittenByNetworkX(table);
  const Rows rows = plain && !input.options.header ? BelowHeading(table) : table.rows;
  const std::size_t first = plain && HasDegrees(rows) ? 2 : 1;
  const std::size_t skipped = table.rows.size() - rows.size();
  words.SkipTo(skipped > 0 ? table.lines[skipped - 1] + 1 : table.first_line);
  if (input.options.header == true) words.Next();
  Handles with_rows;
  bool numbers = true;
  while (words.Next()) {
    const GraphBuilder::Handle from = AddId(lines, words[0], input.graph);
    numbers = numbers && IsDigits(words[0]);
    if (!with_rows.insert(from).second && input.guessed()) {
      lines.Fail(
          fmt::format("{} has a second row, so this may not be an adjacency list; set "
                      "source.format, and put quotes around ids that hold blanks",
                      Quote(words[0])));
    }
    for (std::size_t word = first; word < words.size(); ++word) {
      if (!words[word].empty()) input.graph.Link(from, AddId(lines, words[word], input.graph));
    }
  }
  const std::size_t strays = input.graph.size() - with_rows.size();
  if (!input.guessed()) return;
  if (numbers && !std::ranges::all_of(input.graph.other_ids(), IsDigits)) {
    input.origin().Fail(
        "this looks like an adjacency list with weights, which is not read; save it as an edge "
        "list");
  }
  if (strays > 0 && (WrittenByNetworkX(table) || (!numbers && strays > with_rows.size() / 2))) {
    input.origin().Fail(fmt::format(
        "this looks like an adjacency list, but has no row for {}; if ids hold blanks or start "
        "with # or %, put quotes around them, or else set source.format to adjlist",
        Counted(strays, "node")));
  }
  if (WrittenByNetworkX(table)) return;
  input.origin().Note(
      fmt::format("read each row{} as a node{} and its neighbours",
                  skipped > 0 ? fmt::format(" below line {}", table.lines[skipped - 1]) : "",
                  first == 2 ? ", its degree" : ""));
}

}  // namespace cliqued::inline formats
