#include <fmt/core.h>

#include <algorithm>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

// The first line: the numbers of nodes and edges, three flags, and how many weights a node has.
struct MetisHeader {
  std::uint64_t nodes = 0;
  std::uint64_t edges = 0;
  std::size_t first_neighbor = 0;  // Among the words of a node's line.
  std::size_t stride = 1;          // 2 if a weight follows each neighbour.
};

std::optional<MetisHeader> ParseMetisHeader(std::string_view line) {
  Cells words;
  TakeRow(line, kBlanks, words);
  const auto is_count = [](const std::string& word) { return ParseCount(word).has_value(); };
  if (words.size() < 2 || words.size() > 4 || !std::ranges::all_of(words, is_count)) return {};
  const auto number = [&](std::size_t word, std::uint64_t fallback) {
    return word < words.size() ? ParseCount(words[word]).value_or(0) : fallback;
  };
  const std::uint64_t flags = number(2, 0);
  if (flags > 111 || flags % 10 > 1 || flags / 10 % 10 > 1 || number(3, 1) > kMaxColumns) return {};
  return MetisHeader{number(0, 0), number(1, 0), flags / 100 + flags / 10 % 10 * number(3, 1),
                     1 + flags % 10};
}

}  // namespace

// Nothing in the file names the format, so the lines in view must add up: one for each node, and
// each tie on both of its nodes' lines.
bool IsMetis(Opening& opening) {
  const TableSample& table = opening.table();
  std::optional<MetisHeader> header;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> links;
  std::uint64_t node = 0;
  std::size_t width = 0;
  bool ragged = false;
  Cells words;
  for (std::string_view text = table.text; !text.empty();) {
    std::string_view line = Trim(TakeLine(text));
    if (IsComment(line) || (line.empty() && (!header || node == header->nodes))) continue;
    if (!header) {
      header = ParseMetisHeader(line);
      if (!header) return false;
      continue;
    }
    TakeRow(line, kBlanks, words);
    ragged = ragged || (node > 0 && words.size() != width);
    width = words.size();
    if (++node > header->nodes) return false;
    for (std::size_t word = header->first_neighbor; word < width; word += header->stride) {
      const std::uint64_t other = ParseCount(words[word]).value_or(0);
      if (other == 0 || other > header->nodes) return false;
      links.emplace_back(node, other);
    }
  }
  if (!header || node == 0) return false;
  std::ranges::sort(links);
  std::size_t returned = 0;
  for (const auto& [from, to] : links) {
    if (to > node && !table.whole_text) continue;
    if (!std::ranges::binary_search(links, std::pair(to, from))) return false;
    returned += from != to;
  }
  if (!table.whole_text) return returned > 0 || ragged;
  const bool all_nodes = node == header->nodes;
  const bool all_edges = returned == 2 * header->edges && returned > 0;
  // Rows of two numbers may as well be ties.
  return ragged ? all_nodes || all_edges : all_edges && (all_nodes || width != 2);
}

void ReadMetis(GraphInput& input) {
  LineReader& lines = input.lines;
  WordReader words(lines);
  const std::optional<MetisHeader> header =
      words.NextLine() ? ParseMetisHeader(words.line()) : std::nullopt;
  if (!header) lines.Fail("expected METIS's first line, with the numbers of nodes and edges");
  const std::size_t nodes = ParseNodeCount(lines, std::to_string(header->nodes));
  input.ties.ExpectOneValue();

  std::uint64_t node = 0;
  std::uint64_t links = 0;
  GraphBuilder::Pairs kept;
  for (std::string_view line; lines.Next(line);) {
    if (IsComment(line)) continue;
    words.Split(line);
    if (++node > nodes && words.size() > 0) lines.Fail("there are more lines than nodes");
    for (std::size_t word = header->first_neighbor; word < words.size(); word += header->stride) {
      const std::uint64_t other = ParseNodeNumber(lines, words[word], nodes) + 1;
      if (word + header->stride > words.size()) lines.Fail("the last neighbour has no weight");
      ++links;
      if (input.ties.KeepsValue(header->stride == 2 ? words[word + 1] : "", lines.line())) {
        kept.emplace_back(input.graph.Add(node), input.graph.Add(other));
      }
    }
  }
  // Editors drop the empty lines of the last nodes, which does no harm if the edges add up.
  if (links != 2 * header->edges) {
    const std::string counts = fmt::format("the file declares {} and lists {} of their ends",
                                           Counted(header->edges, "edge"), links);
    if (node < nodes) lines.Fail(counts + "; is it cut short?");
    input.origin().Note(counts);
  }
  AddPresumedLinks(kept, input.graph);
  for (node = 1; node <= nodes; ++node) input.graph.Add(node);
}

}  // namespace cliqued::inline formats
