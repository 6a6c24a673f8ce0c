#pragma once

#include "cliqued/formats/graph_file.h"
#include "graphs/graph_builder.h"
#include "text/line_reader.h"

namespace cliqued {

// One for each format. `options.attribute` is empty unless it is to come from this file.

void ReadEdgeList(LineReader& lines, const GraphOptions& options, GraphBuilder& graph);

}  // namespace cliqued
