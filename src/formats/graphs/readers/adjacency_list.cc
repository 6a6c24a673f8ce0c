// Files with a row for each node, which lists its neighbours.

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "graphs/declared_nodes.h"
#include "graphs/readers.h"
#include "graphs/readers/edge_columns.h"
#include "text/strings.h"
#include "text/word_reader.h"

namespace cliqued::inline formats {
namespace {

using Handles = absl::flat_hash_set<GraphBuilder::Handle>;

constexpr std::string_view kListMarks = ",;:[]";

bool WrittenByNetworkX(const FirstLines& table) {
  std::string_view text = table.text;
  return TakeLine(text).starts_with('#') && text.starts_with("# GMT ");
}

// As in "1: 2, 3" and "1<tab>[2, 3]".
bool ListsNumbersAfterMark(const FirstLines& table) {
  bool marked = false;
  for (std::string_view text = table.text; !text.empty();) {
    const std::string_view line = Trim(TakeLine(text));
    if (line.empty() || IsComment(line)) continue;
    if (line.find_first_not_of("0123456789 \t,;:[]") != std::string_view::npos) return false;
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

ListEvidence ExamineLists(const std::vector<Cells>& rows) {
  ListEvidence evidence;
  std::map<std::string_view, std::set<std::string_view>> lists;
  for (const Cells& row : rows) {
    const auto [list, added] = lists.try_emplace(row.front());
    const std::size_t width = FilledWidth(row);
    list->second.insert(row.begin() + 1, row.begin() + static_cast<std::ptrdiff_t>(width));
    if (!added || list->second.size() + 1 < width) return {.plausible = false};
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

// The columns of a header such as id, friend1, friend2, friend3, by the question that they answer.
std::map<std::string, std::vector<std::size_t>> NominationColumns(const Cells& header) {
  constexpr std::string_view kNominees[] = {"friend",  "nom",  "alter",   "choice", "neighbo",
                                            "contact", "advi", "partner", "peer",   "target"};
  std::map<std::string, std::vector<std::size_t>> series;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::string name = Fold(header[column]);
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    if (stem.size() > 1 && ParseCount(name.substr(stem.size())) == series[stem].size() + 1) {
      series[stem].push_back(column);
    }
  }
  std::erase_if(series, [&](const auto& entry) {
    const auto& [stem, columns] = entry;
    const auto is_in_stem = [&entry](std::string_view word) {
      return entry.first.find(word) != word.npos;
    };
    if (columns.size() < 2 || columns.front() == 0 || (columns.front() == 1 && header[0].empty()))
      return true;
    return std::ranges::none_of(kNominees, is_in_stem) &&
           (columns.size() < 3 || columns.front() > 1);
  });
  return series;
}

// The row of the header, below any titles.
std::optional<std::size_t> NominationHeader(const FirstLines& table) {
  for (std::size_t row = 0; row < std::min<std::size_t>(table.rows.size(), 4); ++row) {
    const Cells& header = table.rows[row];
    if (IsDigits(header.front()) || NamesEnds(header)) break;
    if (!NominationColumns(header).empty()) return row;
  }
  return std::nullopt;
}

}  // namespace

bool IsAdjacencyList(Opening& opening) {
  const FirstLines& table = opening.table();
  if (WrittenByNetworkX(table) || ListsNumbersAfterMark(table)) return true;
  if (table.rows.size() < 3 || std::ranges::any_of(table.rows, NamesEnds)) return false;
  const ListEvidence lists = ExamineLists(table.rows);
  if (!lists.plausible || lists.neighbors == 0) return false;
  const std::size_t widest = *lists.widths.rbegin();
  const bool closed = table.all_rows && lists.with_rows == lists.neighbors;
  // Rows of two and three cells may as well be ties, some with a weight.
  if (*lists.widths.begin() > 1 && widest < 4) {
    return widest == 3 && closed && lists.returned == lists.neighbors;
  }
  if (closed) return true;
  return lists.widths.size() > 2 && (widest > 3 || *lists.widths.begin() == 1) &&
         (lists.numbers || !table.all_rows || 3 * lists.with_rows >= 2 * lists.neighbors);
}

void ReadAdjacencyList(GraphInput& input) {
  const FirstLines& table = input.opening.table();
  LineReader& lines = input.lines;
  const bool marked = ListsNumbersAfterMark(table);
  WordReader words(lines, marked ? kBlanks : table.separator, marked ? kListMarks : "");
  if (!table.lines.empty()) words.SkipTo(table.lines.front());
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
    for (std::size_t word = 1; word < words.size(); ++word) {
      if (!words[word].empty()) input.graph.Link(from, AddId(lines, words[word], input.graph));
    }
  }
  const std::size_t strays = input.graph.size() - with_rows.size();
  if (!input.guessed()) return;
  if (strays > 0 && (WrittenByNetworkX(table) || (!numbers && strays > with_rows.size() / 2))) {
    input.origin().Fail(fmt::format(
        "this looks like an adjacency list, but has no row for {}; if ids hold blanks or start "
        "with # or %, put quotes around them, or else set source.format to adjlist",
        Counted(strays, "node")));
  }
  if (!WrittenByNetworkX(table)) input.origin().Note("read each row as a node and its neighbours");
}

bool IsNominationTable(Opening& opening) {
  const FirstLines& table = opening.table();
  const std::optional<std::size_t> header = NominationHeader(table);
  if (!header) return false;
  // Names such as user1 and user2 head columns; they are not ids that come again.
  const std::string& name =
      table.rows[*header][NominationColumns(table.rows[*header]).begin()->second[0]];
  return std::ranges::count_if(
             table.rows, [&](const Cells& row) { return std::ranges::count(row, name) > 0; }) == 1;
}

void ReadNominationTable(GraphInput& input) {
  const FirstLines& table = input.opening.table();
  LineReader& lines = input.lines;
  const std::optional<std::size_t> header_row = NominationHeader(table);
  if (!header_row) input.origin().Fail("expected a header like id, friend1, friend2");
  const Cells& header = table.rows[*header_row];
  const std::size_t id_column = header[0].empty() ? 1 : 0;  // After R's or pandas's row numbers.
  std::vector<std::size_t> columns;
  for (const auto& [stem, series] : NominationColumns(header)) {
    if (input.network.Offer(stem)) columns.insert(columns.end(), series.begin(), series.end());
  }

  WordReader words(lines, table.separator);
  words.SkipTo(table.lines[*header_row] + 1);
  if (table.separator != kBlanks) words.StopSkippingComments();
  Handles with_rows;
  std::vector<GraphBuilder::Handle> named_zero;
  while (words.Next()) {
    if (words.size() > header.size() && !words[header.size()].empty()) {
      lines.Fail(
          "the row has more cells than the header; a cell that holds the separator needs quotes");
    }
    const GraphBuilder::Handle from = AddId(lines, words[id_column], input.graph);
    with_rows.insert(from);
    for (const std::size_t column : columns) {
      std::string_view id = words[column];
      // pandas writes a column with gaps as decimals.
      if (id.ends_with(".0") && IsDigits(id.substr(0, id.size() - 2))) id.remove_suffix(2);
      if (id == "0") {
        named_zero.push_back(from);
      } else if (const Value value = ValueIn(id);
                 value != Value::kMissing && value != Value::kNegative) {
        input.graph.Link(from, AddId(lines, id, input.graph));
      }
    }
  }
  // 0 stands for nobody, unless someone has that id.
  if (input.graph.Has("0")) {
    for (const GraphBuilder::Handle from : named_zero) input.graph.Link(from, input.graph.Add("0"));
  }
  if (const std::size_t strays = input.graph.size() - with_rows.size(); strays > 0) {
    input.origin().Note(fmt::format(
        "{} that others name but that lack a row count as nodes; blank any code for no answer",
        Counted(strays, "id")));
  }
  input.graph.PresumeDirected();
}

}  // namespace cliqued::inline formats
