#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/graphs/readers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

bool IsDot(Opening& opening) {
  const auto opens_graph = [](const Cells& line) {
    const bool keyword = line[0] == "graph" || line[0] == "digraph" || line[0] == "strict";
    return line[0] == "{" || line[0].ends_with("graph{") ||
           (keyword && std::ranges::any_of(line, [](auto& word) { return word.ends_with('{'); }));
  };
  return std::ranges::any_of(opening.words(), opens_graph);
}

bool IsLeda(Opening& opening) { return opening.first_word() == "leda.graph"; }
bool IsGdf(Opening& opening) { return opening.first_word().starts_with("nodedef>"); }
bool IsTulip(Opening& opening) { return opening.first_word() == "(tlp"; }
bool IsVna(Opening& opening) {
  return opening.first_word() == "*node" || opening.first_word() == "*tie";
}
bool IsNwb(Opening& opening) { return opening.first_word() == "*nodes"; }
bool IsLfsPointer(Opening& opening) {
  return opening.first_line().starts_with("version https://git-lfs");
}
bool IsDgs(Opening& opening) { return opening.first_word().starts_with("dgs00"); }

// Nodes and their labels, a line with only "#", and then ties among those nodes.
bool IsTgf(Opening& opening) {
  std::set<std::string_view> nodes;
  const auto take_word = [](std::string_view& line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    line = Trim(line.substr(word.size()));
    return word;
  };
  for (std::string_view text = opening.table().text; !text.empty();) {
    std::string_view line = Trim(TakeLine(text));
    if (line == "#") {
      line = Trim(TakeLine(text));
      return nodes.contains(take_word(line)) && nodes.contains(take_word(line));
    }
    if (IsComment(line) || (!line.empty() && !nodes.insert(take_word(line)).second)) return false;
  }
  return false;
}

bool IsAnything(Opening& /*opening*/) { return true; }

constexpr GraphFormat kNotRead = GraphFormat::kAuto;

// In the order in which they are tried: first those that name themselves, then the bare tables
// from the strictest to the loosest. The edge list's reader refuses what is not plainly one.
constexpr FormatReader kFormats[] = {
    {GraphFormat::kMatrixMarket, "mtx", IsMatrixMarket, ReadMatrixMarket},
    {GraphFormat::kGexf, "gexf", IsGexf, ReadGexf, true},
    {GraphFormat::kGraphMl, "graphml", IsXml, ReadGraphMl, true},
    {GraphFormat::kPajek, "pajek", IsPajek, ReadPajek, true},
    {GraphFormat::kNodeLink, "json", IsJson, ReadNodeLink, true},
    {kNotRead, "DOT", IsDot, nullptr},
    {GraphFormat::kGml, "gml", IsGml, ReadGml, true},
    {kNotRead, "LEDA", IsLeda, nullptr},
    {kNotRead, "GDF", IsGdf, nullptr},
    {kNotRead, "Tulip's TLP", IsTulip, nullptr},
    {kNotRead, "NetDraw's VNA", IsVna, nullptr},
    {kNotRead, "NWB", IsNwb, nullptr},
    {kNotRead, "GraphStream's DGS", IsDgs, nullptr},
    {kNotRead, "a Git LFS pointer in place of the data", IsLfsPointer, nullptr},
    {GraphFormat::kUcinetDl, "dl", IsUcinetDl, ReadUcinetDl},
    {GraphFormat::kDimacs, "dimacs", IsDimacs, ReadDimacs},
    {kNotRead, "TGF", IsTgf, nullptr},
    {GraphFormat::kMultilineList, "multiline", IsMultilineList, ReadMultilineList},
    {GraphFormat::kLgl, "lgl", IsLgl, ReadLgl},
    {GraphFormat::kMetis, "metis", IsMetis, ReadMetis},
    {GraphFormat::kAdjacencyMatrix, "matrix", IsAdjacencyMatrix, ReadAdjacencyMatrix},
    {GraphFormat::kNominations, "nominations", IsNominationTable, ReadNominationTable},
    {GraphFormat::kAdjacencyList, "adjlist", IsAdjacencyList, ReadAdjacencyList},
    {GraphFormat::kEdgeList, "edges", IsAnything, ReadEdgeList}};

}  // namespace

const FormatReader& ReaderFor(GraphFormat format, Opening& opening, const Origin& origin) {
  const FormatReader& reader = *std::ranges::find_if(kFormats, [&](const FormatReader& entry) {
    return format == GraphFormat::kAuto ? entry.recognizes(opening) : entry.format == format;
  });
  if (reader.read == nullptr) {
    origin.Fail(
        fmt::format("this looks like {}, which is not read; save it as an edge list or GraphML, "
                    "or set source.format",
                    reader.name));
  }
  return reader;
}

}  // namespace cliqued::inline formats

namespace cliqued {

GraphFormat GraphFormatNamed(std::string_view name) {
  if (name == "auto") return GraphFormat::kAuto;
  const auto* const found = std::ranges::find(kFormats, name, &FormatReader::name);
  if (found == std::end(kFormats) || found->read == nullptr) {
    throw InputError(Quote(name) + " is not a format of graph files");
  }
  return found->format;
}

}  // namespace cliqued
