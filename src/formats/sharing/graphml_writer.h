#pragma once

#include <ostream>
#include <string_view>

#include "cliqued/graph/graph.h"

namespace cliqued::inline formats {

// Writes an undirected graph, with the known categories as the node attribute `attribute`. A byte
// that XML cannot hold is written as \xHH.
void WriteGraphml(const Graph& graph, std::string_view attribute, std::ostream& out);

}  // namespace cliqued::inline formats
