#include "cliqued/formats/graph_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "cliqued/formats/attribute_table.h"
#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued {
namespace {

void JoinTable(const GraphOptions& graph_options, const ReadOptions& options, Graph& graph) {
  const AttributeTable table(graph_options.attributes, graph_options.attribute,
                             graph_options.id_column, *graph.category_names, options);
  std::size_t missing = 0;
  std::string example;
  for (const std::string& id : graph.ids) {
    const std::optional<CategoryId> category = table.Find(KeyOf(id));
    if (!category && missing++ == 0) example = id;
    graph.categories.push_back(category.value_or(kUnknownCategory));
  }
  if (missing == graph.size()) throw InputError(table.Mismatch("the graph", example));
  const Origin origin(graph_options.attributes, options);
  if (missing > 0) {
    origin.Note(
        fmt::format("{} of the graph's {} found no attribute and count as unknown, such "
                    "as {}",
                    missing, Counted(graph.size(), "id"), Quote(example)));
  }
  if (const std::size_t unused = table.size() - (graph.size() - missing); unused > 0) {
    origin.Note(fmt::format("ignored {} that the graph does not have", Counted(unused, "id")));
  }
}

}  // namespace

Graph ReadGraph(const std::string& path, const GraphOptions& graph_options,
                const ReadOptions& options) {
  const std::string& attributes = graph_options.attributes;
  if (path == "-" && attributes == "-") {
    throw InputError("the graph and source.attributes cannot both be standard input");
  }
  LineReader lines(path, options);
  GraphOptions own = graph_options;
  Opening opening(lines);
  const FormatReader& reader = ReaderFor(own.format, opening, lines.origin());
  if (!attributes.empty()) own.attribute.clear();
  std::optional<LineReader> partition;
  if (reader.format == GraphFormat::kPajek &&
      Fold(attributes.substr(attributes.rfind('.') + 1)) == "clu") {
    partition.emplace(attributes, options);
  }

  GraphBuilder builder(lines.origin(), own.threads);
  TieFilter ties(own.tie_conditions, lines.origin());
  NetworkChoice network(own.network);
  if (!reader.has_attributes) WantedAttribute(own.attribute).Verify(lines.origin());
  GraphInput input{lines, opening, own, ties, network, builder, partition ? &*partition : nullptr};
  reader.read(input);
  network.Verify(lines.origin());
  if (network.chosen() > 1)
    lines.origin().Note(fmt::format("joined the links of {} relations", network.chosen()));
  ties.Report();
  Graph graph = builder.Finish(own.directed);
  if (!attributes.empty() && !partition) JoinTable(graph_options, options, graph);
  return graph;
}

}  // namespace cliqued
