#pragma once

#include <map>
#include <span>

#include "cliqued/cliques/exact.h"
#include "results/cells.h"

// The cells of a whole graph that its count of cliques does not give.

namespace cliqued {

// Those of ties. Transitivity takes a count of the triangles, and so needs options.per_node.
std::map<Cell, double> TieCellsOf(const Graph& graph, const ExactOptions& options);

// For each of the `groups`, the most cliques that hold one node. This lists the cliques, so it is
// empty for a graph that has too many.
std::map<Cell, double> TopCellsOf(const Graph& graph, const ExactOptions& options,
                                  std::span<const SizeRange> groups);

}  // namespace cliqued
