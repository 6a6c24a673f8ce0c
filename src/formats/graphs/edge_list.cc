#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "graphs/first_rows.h"
#include "graphs/readers.h"
#include "text/strings.h"
#include "text/table.h"

namespace cliqued::inline formats {
namespace {

using Columns = std::pair<std::size_t, std::size_t>;

constexpr std::pair<std::string_view, std::string_view> kEndNames[] = {
    {"source", "target"},     {"from", "to"},           {"src", "dst"},
    {"src", "dest"},          {"src", "tgt"},           {"source", "destination"},
    {"sourceid", "targetid"}, {"fromid", "toid"},       {"fromnodeid", "tonodeid"},
    {"fromnode", "tonode"},   {"ego", "alter"},         {"egoid", "alterid"},
    {"sender", "receiver"},   {"follower", "followee"}, {"follower", "followed"},
    {"startid", "endid"},     {"tail", "head"}};

std::optional<Columns> NamedEnds(const Cells& names) {
  const auto column = [&](std::string_view name) -> std::size_t {
    return std::ranges::find(names, name) - names.begin();
  };
  for (const auto& [from, to] : kEndNames) {
    const Columns ends(column(from), column(to));
    if (std::max(ends.first, ends.second) < names.size()) return ends;
  }
  return std::nullopt;
}

// R and pandas write row numbers first, under an empty name.
bool StartsWithRowNumbers(const Cells& names) {
  return names.size() > 2 && names[0].empty() && !names[1].empty() && !names[2].empty();
}

void ReadDeclarations(LineReader& lines, const GraphOptions& options, GraphBuilder& graph) {
  std::string_view text = lines.Peek();
  const std::string_view first = Trim(TakeLine(text));
  const auto konect_says = [&](std::string_view kind) {
    return first.starts_with('%') && Trim(first.substr(1)).starts_with(kind);
  };
  if (konect_says("bip ")) {
    lines.origin().Fail(1, "the network is bipartite, so its two columns number different nodes");
  }
  if (konect_says("asym ")) graph.DeclareDirected();
  if (first.starts_with("# Directed graph") && !options.directed) {
    lines.origin().Note(
        "a comment calls the graph directed, but every link counts as a tie; set source.directed "
        "to true to count mutual ties only");
  }
}

// Such files would otherwise lose all but their first two columns.
void RefuseAdjacencyLayouts(const Table& table) {
  std::set<std::size_t> widths;
  std::size_t matrix_rows = 0;
  for (const Cells& row : table.sample()) {
    const auto cells = std::span(row).first(FilledWidth(row));
    const auto is_remark = [](const std::string& cell) {
      return cell.starts_with('{') || cell.starts_with('#');
    };
    const auto is_bit = [](const std::string& cell) { return cell == "0" || cell == "1"; };
    const bool title = table.separator() == kBlanks && !IsDigits(row.front()) &&
                       IsDigits(table.sample().back().front());
    if (cells.size() > 1 && !title && std::ranges::none_of(cells, is_remark)) {
      widths.insert(cells.size());
    }
    matrix_rows += cells.size() > 2 && std::ranges::all_of(cells.subspan(1), is_bit);
  }
  if (matrix_rows > 2 && matrix_rows + 1 >= table.sample().size() && table.width() >= matrix_rows) {
    table.origin().Fail("this looks like an adjacency matrix; write one tie a line");
  }
  if (table.header().empty() && widths.size() > 2 && *widths.rbegin() > 4) {
    table.origin().Fail(
        "the rows differ in length, as in an adjacency list; write one tie a line, with quotes "
        "around ids that hold blanks");
  }
}

// Reads a number that is its own AccountKey.
bool TakeNumber(const char*& at, std::uint64_t& number) {
  const char* const start = at;
  std::uint64_t value = 0;
  for (unsigned digit = 0; (digit = static_cast<unsigned char>(*at) - '0') < 10; ++at) {
    value = value * 10 + digit;
  }
  number = value;
  const std::ptrdiff_t size = at - start;
  return size == 1 || (size > 1 && size < 19 && *start != '0');
}

// The fast path: reads lines for as long as they start with two plain numbers.
void ReadNumberPairs(LineReader& lines, char separator, bool more_columns, GraphBuilder& graph) {
  const auto separates = [=](char byte) {
    return byte == separator || (separator == kBlanks && byte == '\t');
  };
  for (std::string_view text = lines.Peek(); !text.empty(); text = lines.Peek()) {
    const char* line = text.data();
    const char* const end = line + text.size();
    std::size_t count = 0;
    for (std::uint64_t from = 0, to = 0; line != end; ++count) {
      const char* at = line;
      if (!TakeNumber(at, from) || !separates(*at++)) break;
      while (*at == ' ') ++at;
      if (!TakeNumber(at, to)) break;
      if (*at != '\n') {
        const bool only_a_space = at[0] == ' ' && at[1] == '\n';
        if (!only_a_space && !(more_columns && separates(*at))) break;
        while (*at != '\n' && *at != '"') ++at;
        if (*at == '"') break;
      }
      const GraphBuilder::Handle first = graph.Add(from);
      graph.Link(first, graph.Add(to));
      line = at + 1;
    }
    lines.Skip(line - text.data(), count);
    if (line != end) return;
  }
}

Cells EndsOf(const Table& table, Columns columns) {
  Cells ends = {table.Text(columns.first), table.Text(columns.second)};
  if (table.row().size() == 1 && table.separator() == '\t') {  // Tabs on some lines, spaces here.
    std::string_view text = table.Text(0);
    TakeRow(text, kBlanks, ends);
    if (ends.size() != 2) ends = {table.Text(0), ""};
  }
  return ends;
}

}  // namespace

void ReadEdgeList(LineReader& lines, const GraphOptions& options, GraphBuilder& graph) {
  ReadDeclarations(lines, options, graph);
  Table table(lines, [&](const Cells& names) {
    return options.header == false ? 0
                                   : 2 * NamedEnds(names).has_value() + StartsWithRowNumbers(names);
  });
  if (options.header == true && table.header().empty()) table.AssumeHeader();
  RefuseAdjacencyLayouts(table);
  Cells names;
  std::ranges::transform(table.header(), std::back_inserter(names), Fold);
  const Columns columns =
      NamedEnds(names).value_or(StartsWithRowNumbers(names) ? Columns(1, 2) : Columns(0, 1));

  FirstRows first_rows(table.origin(), !table.header().empty(), graph);
  bool more_columns = false;
  while (table.Next()) {
    if (!more_columns && FilledWidth(table.row()) > 2 && table.width() > 2) {
      more_columns = true;
      table.origin().Note(
          fmt::format("each row is a tie between columns {} and {}; weights and "
                      "other columns are ignored",
                      columns.first + 1, columns.second + 1));
    }
    const Cells ends = EndsOf(table, columns);
    if (!options.header && first_rows.Hold(ends, table.line())) continue;
    AddTie(ends, table.origin(), table.line(), graph);
    if (columns == Columns(0, 1)) ReadNumberPairs(lines, table.separator(), more_columns, graph);
  }
  first_rows.Resolve();
}

}  // namespace cliqued::inline formats
