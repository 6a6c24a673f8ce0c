#pragma once

#include <string>
#include <string_view>

#include "cliqued/formats/graph_file.h"
#include "formats/reading.h"

namespace cliqued {

class Graphs : public Reading {
 protected:
  // Each node as "id=category:neighbour,neighbour".
  std::string Read(std::string_view text, const GraphOptions& graph_options = {}) {
    const Graph graph = ReadGraph(File(text), graph_options, options_);
    const Adjacency ties = graph.directed ? MutualTies(graph.lists) : graph.lists;
    std::string shown;
    for (Node node = 0; node < graph.size(); ++node) {
      shown += (node > 0 ? " " : "") + graph.ids[node];
      if (!graph.categories.empty())
        shown += "=" + graph.category_names->Name(graph.categories[node]);
      for (const Node other : ties[node])
        shown += (other == ties[node][0] ? ":" : ",") + graph.ids[other];
    }
    return shown;
  }
};

}  // namespace cliqued
