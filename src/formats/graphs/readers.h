#pragma once

#include "cliqued/formats/graph_file.h"
#include "graphs/graph_builder.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// One for each format. `options.attribute` is empty unless it is to come from this file.

void ReadEdgeList(LineReader& lines, const GraphOptions& options, GraphBuilder& graph);
void ReadMatrixMarket(LineReader& lines, GraphBuilder& graph);
void ReadGraphMl(LineReader& lines, const GraphOptions& options, GraphBuilder& graph);
void ReadGml(LineReader& lines, const GraphOptions& options, GraphBuilder& graph);
// `partition` is a .clu file, or null.
void ReadPajek(LineReader& lines, LineReader* partition, const GraphOptions& options,
               GraphBuilder& graph);

// Tells the format from the start of a file. Fails for one that is known and not supported.
GraphFormat DetectFormat(LineReader& lines);

}  // namespace cliqued::inline formats
