#include "cliqued/formats/graph_file.h"

#include <fmt/core.h>

#include <algorithm>

#include "cliqued/formats/attribute_table.h"
#include "graphs/readers.h"
#include "text/strings.h"

namespace cliqued {
namespace {

void JoinTable(const GraphOptions& graph_options, const ReadOptions& options, Graph& graph) {
  const AttributeTable table(graph_options.attributes, graph_options.attribute,
                             *graph.category_names, options);
  std::size_t missing = 0;
  std::string example;
  for (const std::string& id : graph.ids) {
    const std::optional<CategoryId> category = table.Find(KeyOf(id));
    if (!category && missing++ == 0) example = id;
    graph.categories.push_back(category.value_or(kUnknownCategory));
  }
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
  LineReader lines(path, options);
  GraphBuilder builder(lines.origin());
  ReadEdgeList(lines, graph_options, builder);
  Graph graph = builder.Finish(graph_options.directed);
  if (!graph_options.attributes.empty()) JoinTable(graph_options, options, graph);
  return graph;
}

}  // namespace cliqued
