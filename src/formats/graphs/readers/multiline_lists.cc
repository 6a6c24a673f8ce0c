// Adjacency lists that give a node one line, and each of its neighbours another.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/graphs/readers/link_values.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

struct NodeLine {
  std::string_view id;
  std::optional<std::uint64_t> neighbors;
};

NodeLine SplitNodeLine(std::string_view line, char separator) {
  const std::size_t cut =
      line.find_last_of(separator == kBlanks ? " \t" : std::string(1, separator));
  if (cut == std::string_view::npos) return {};
  return {Trim(line.substr(0, cut)), ParseCount(Trim(line.substr(cut + 1)))};
}

// Where a neighbour's id ends and its dictionary starts.
std::size_t EndOfNeighbor(std::string_view line) {
  const std::size_t brace = line.ends_with('}') ? line.find('{', 1) : std::string_view::npos;
  return brace == std::string_view::npos ? line.size() : brace - 1;
}

char SeparatorOfNodeLines(const TableSample& table) {
  return !table.rows.empty() && table.rows.front().size() == 2 ? table.separator : kBlanks;
}

}  // namespace

bool IsMultilineList(Opening& opening) {
  const TableSample& table = opening.table();
  std::uint64_t expected = 0;
  std::size_t nodes = 0;
  std::size_t dictionaries = 0;
  std::set<std::string_view> ids;
  std::vector<std::string_view> neighbors;
  for (std::string_view text = table.text; !text.empty();) {
    const std::string_view line = Trim(TakeLine(text));
    if (line.empty() || IsComment(line)) continue;
    if (expected > 0) {
      --expected;
      const bool has_dictionary = EndOfNeighbor(line) < line.size();
      if (!has_dictionary && line.find_first_of(" \t,;|") != std::string_view::npos) return false;
      dictionaries += has_dictionary;
      neighbors.push_back(line);
      continue;
    }
    const NodeLine node = SplitNodeLine(line, SeparatorOfNodeLines(table));
    if (!node.neighbors || !ids.insert(node.id).second) return false;
    expected = *node.neighbors;
    ++nodes;
  }
  const auto has_line = [&](std::string_view id) { return ids.contains(id); };
  if (dictionaries > 0) return true;
  if (neighbors.empty() || nodes < 2) return false;
  return !table.whole_text || (expected == 0 && std::ranges::all_of(neighbors, has_line));
}

void ReadMultilineList(GraphInput& input) {
  const char separator = SeparatorOfNodeLines(input.opening.table());
  LineReader& lines = input.lines;
  WordReader words(lines);
  Words values;
  while (words.NextLine()) {
    words.StopSkippingComments();
    const NodeLine node = SplitNodeLine(Trim(words.line()), separator);
    if (!node.neighbors && IsComment(words.line())) continue;
    if (!node.neighbors) lines.Fail("expected a node and the number of its neighbours");
    const GraphBuilder::Handle from = AddId(lines, node.id, input.graph);
    for (std::uint64_t neighbor = 0; neighbor < *node.neighbors; ++neighbor) {
      if (!words.NextLine()) lines.Fail("a node's neighbours are missing; is the file cut short?");
      const std::string_view line = Trim(words.line());
      const std::size_t end = EndOfNeighbor(line);
      const GraphBuilder::Handle to = AddId(lines, Trim(line.substr(0, end)), input.graph);
      if (KeepsLinkWith(line.substr(std::min(end + 1, line.size())), lines.line(), input.ties,
                        values)) {
        input.graph.Link(from, to);
      }
    }
  }
}

// A node's line looks like a comment, and a neighbour with its weight like a tie. So a neighbour
// must stand alone, or have a line of its own as well.
bool IsLgl(Opening& opening) {
  constexpr std::size_t kEnoughNodes = 5000;
  constexpr std::size_t kManyComments = 20;
  if (!opening.first_line().starts_with("# ")) return false;
  std::set<std::string> nodes;
  std::set<std::string> neighbors;
  std::set<std::string> block;  // Ties under a comment may start alike, and neighbours do not.
  bool weighted = false;
  Cells words;
  for (std::string_view text = opening.table().text;
       !text.empty() && neighbors.size() < kEnoughNodes;) {
    std::string_view line = TakeLine(text);
    if (TakeRow(line, kBlanks, words) != RowFault::kNone) return false;
    if (words.empty()) continue;
    if (words[0] == "#") {
      if (words.size() != 2) return false;
      nodes.insert(words[1]);
      block.clear();
      continue;
    }
    if (words.size() > 2 || (words.size() == 2 && !ParseReal(words[1]))) return false;
    if (words[0].find_first_of(",;|") != std::string::npos) return false;
    if (words.size() == 2 && !block.insert(words[0]).second) return false;
    weighted = weighted || words.size() == 2;
    neighbors.insert(words[0]);
  }
  const auto has_line = [&](const std::string& id) { return nodes.contains(id); };
  return !neighbors.empty() &&
         (!weighted || (nodes.size() > 1 && std::ranges::any_of(neighbors, has_line)) ||
          nodes.size() > kManyComments);
}

void ReadLgl(GraphInput& input) {
  LineReader& lines = input.lines;
  WordReader words(lines);
  words.StopSkippingComments();
  input.ties.ExpectOneValue();
  std::optional<GraphBuilder::Handle> from;
  while (words.Next()) {
    if (words.size() > 2) lines.Fail("expected an id and at most its weight");
    if (words[0] == "#") {
      from = AddId(lines, words[1], input.graph);
      continue;
    }
    if (!from) lines.Fail("expected a line like \"# 7\"");
    const GraphBuilder::Handle to = AddId(lines, words[0], input.graph);
    if (input.ties.KeepsValue(words[1], lines.line())) input.graph.Link(*from, to);
  }
}

}  // namespace cliqued::inline formats
