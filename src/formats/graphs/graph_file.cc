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

// A table without ids has a row for each node, if those are numbered from 0 or 1 to its length.
AttributeTable ReadTable(const GraphOptions& graph_options, const ReadOptions& options,
                         GraphBuilder& graph) {
  AttributeTable::Source source{graph_options.attributes, graph_options.attribute,
                                graph_options.id_column};
  const std::uint64_t first = graph.Has("0") ? 0 : 1;
  if (std::ranges::all_of(graph.other_ids(), IsDigits)) source.first_row_id = first;
  Cells isolates;
  if (graph_options.include_isolates) {
    source.each_id = [&](const std::string& id) {
      if (!graph.Has(id)) isolates.push_back(id);
    };
  }
  AttributeTable table(source, graph.categories(), options);
  const Origin origin(source.path, options);
  if (const std::uint64_t last = first + table.size() - 1; !table.has_ids()) {
    if (!graph.Has(std::to_string(last)) || graph.HasNumberAbove(last)) {
      origin.Fail(
          fmt::format("the table has no column of ids, and the graph's ids do not end at its last "
                      "row, {}; add a column named \"id\", or name it in source.id_column",
                      last));
    }
    origin.Note(
        fmt::format("the table has no ids, so its rows are the nodes {} to {}", first, last));
  }
  // A table that matches no node is refused later.
  if (isolates.size() < table.size()) {
    for (const std::string& id : isolates) graph.Add(id);
  }
  return table;
}

void JoinTable(const AttributeTable& table, const Origin& origin, Graph& graph) {
  std::size_t missing = 0;
  std::string example;
  for (const std::string& id : graph.ids) {
    const std::optional<CategoryId> category = table.Find(KeyOf(id));
    if (!category && missing++ == 0) example = id;
    graph.categories.push_back(category.value_or(kUnknownCategory));
  }
  if (missing == graph.size()) throw InputError(table.Mismatch("the graph", example));
  if (missing > 0) {
    origin.Note(
        fmt::format("{} of the graph's {} found no attribute and count as unknown, such "
                    "as {}",
                    missing, Counted(graph.size(), "id"), Quote(example)));
  }
  if (const std::size_t unused = table.size() - (graph.size() - missing); unused > 0) {
    origin.Note(
        fmt::format("ignored {} that the graph does not have; if they are people without ties, "
                    "count them with source.include_isolates",
                    Counted(unused, "id")));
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
  if (own.tie_source.empty() != own.tie_target.empty())
    throw InputError("give both --tie-source and --tie-target");
  if (!own.tie_source.empty() && own.format == GraphFormat::kAuto)
    own.format = GraphFormat::kEdgeList;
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
  std::optional<AttributeTable> table;
  if (!attributes.empty() && !partition && !builder.empty())
    table = ReadTable(graph_options, options, builder);
  Graph graph = builder.Finish(own.directed);
  if (table) JoinTable(*table, Origin(attributes, options), graph);
  return graph;
}

}  // namespace cliqued
