#pragma once

#include "cliqued/formats/graph_file.h"
#include "formats/graphs/graph_builder.h"
#include "formats/graphs/network_choice.h"
#include "formats/graphs/opening.h"
#include "formats/graphs/tie_filter.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// What a format's reader works with. `options.attribute` is empty unless it is to come from this
// file.
struct GraphInput {
  LineReader& lines;
  Opening& opening;
  const GraphOptions& options;
  TieFilter& ties;
  NetworkChoice& network;
  GraphBuilder& graph;
  LineReader* partition = nullptr;  // A Pajek .clu file.

  // Whether the format was told from the text, so that a reader must refuse what belies it.
  bool guessed() const { return options.format == GraphFormat::kAuto; }
  const Origin& origin() const { return lines.origin(); }
};

struct FormatReader {
  GraphFormat format;
  std::string_view name;  // In source.format.
  bool (*recognizes)(Opening&);
  void (*read)(GraphInput&);
  bool has_attributes = false;
};

// The reader of `format`, or for kAuto the first that recognises the file. Fails for a file that is
// known and not read.
const FormatReader& ReaderFor(GraphFormat format, Opening& opening, const Origin& origin);

// Each format's test and reader, in readers/.

bool IsMatrixMarket(Opening& opening);
void ReadMatrixMarket(GraphInput& input);
bool IsGexf(Opening& opening);
void ReadGexf(GraphInput& input);
bool IsXml(Opening& opening);
void ReadGraphMl(GraphInput& input);
bool IsPajek(Opening& opening);
void ReadPajek(GraphInput& input);
bool IsJson(Opening& opening);
void ReadNodeLink(GraphInput& input);
bool IsGml(Opening& opening);
void ReadGml(GraphInput& input);
bool IsUcinetDl(Opening& opening);
void ReadUcinetDl(GraphInput& input);
bool IsDimacs(Opening& opening);
void ReadDimacs(GraphInput& input);
bool IsMultilineList(Opening& opening);
void ReadMultilineList(GraphInput& input);
bool IsLgl(Opening& opening);
void ReadLgl(GraphInput& input);
bool IsMetis(Opening& opening);
void ReadMetis(GraphInput& input);
bool IsAdjacencyMatrix(Opening& opening);
void ReadAdjacencyMatrix(GraphInput& input);
bool IsNominationTable(Opening& opening);
void ReadNominationTable(GraphInput& input);
bool IsAdjacencyList(Opening& opening);
void ReadAdjacencyList(GraphInput& input);
void ReadEdgeList(GraphInput& input);

}  // namespace cliqued::inline formats
