#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/graph/graph.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

enum class GraphFormat : std::uint8_t {
  kAuto,
  kEdgeList,
  kMatrixMarket,
  kGraphMl,
  kGml,
  kPajek,
  kAdjacencyMatrix,
  kAdjacencyList,
  kNominations,
  kMultilineList,
  kLgl,
  kGexf,
  kUcinetDl,
  kDimacs,
  kMetis,
  kNodeLink
};

// By its name in source.format. Throws InputError.
GraphFormat GraphFormatNamed(std::string_view name);

struct GraphOptions {
  GraphFormat format = GraphFormat::kAuto;  // kAuto goes by the text, not by the file's name.
  std::optional<bool> directed;  // Empty: undirected, unless the file declares otherwise.
  std::optional<bool> header;    // Whether an edge list's first row names its columns.
  std::string attributes;        // The path of an attribute table, if there is one.
  std::string attribute;  // Its column; without a table, a node attribute in the graph's file.
  std::string id_column;  // The table's column of ids, where its name does not show it.
  // Whether the table's ids that have no tie are nodes too.
  bool include_isolates = false;
  // The columns of an edge list that hold the ends of a tie, by name or by number from 1.
  std::string tie_source;
  std::string tie_target;
  // What a link's values must all meet for it to count, such as "weight>0" or "kind=friend".
  std::vector<std::string> tie_conditions;
  std::string network;   // Which network or relation, of a file that holds several.
  unsigned threads = 1;  // 0 means every core. It changes only speed.
};

// Nodes come in an order that depends only on their ids, so a graph is the same in every format.
// A directed graph keeps its one-way links: its ties are MutualTies(graph.lists).
Graph ReadGraph(const std::string& path, const GraphOptions& graph_options = {},
                const ReadOptions& options = {});

}  // namespace cliqued
