// What cliqued is timed against: igraph, used in the fastest way that it offers.
//
//   igraph_baseline EDGES        the maximal cliques of the whole graph
//   igraph_baseline EDGES EGOS   those that hold each ego in turn, found in its egonet
//
// EDGES has two numbers on a line, and EGOS one. Prints "size count" lines. For egos, the count is
// the sum over them of their cliques divided by their degree, as a random walk weights them.

#include <igraph.h>

#include <cstdio>
#include <fstream>
#include <map>

namespace {

using Histogram = std::map<igraph_integer_t, double>;

void AddMaximalCliques(const igraph_t& graph, Histogram& histogram) {
  igraph_vector_t counts;
  igraph_vector_init(&counts, 0);
  igraph_maximal_cliques_hist(&graph, &counts, 0, 0);
  for (igraph_integer_t i = 0; i < igraph_vector_size(&counts); ++i) {
    histogram[i + 1] += VECTOR(counts)[i];
  }
  igraph_vector_destroy(&counts);
}

Histogram CountEgonet(const igraph_t& graph, igraph_integer_t ego) {
  igraph_vector_int_t nodes;
  igraph_vector_int_init(&nodes, 0);
  igraph_neighbors(&graph, &nodes, ego, IGRAPH_ALL);
  igraph_vector_int_push_back(&nodes, ego);
  igraph_t egonet;
  igraph_induced_subgraph(&graph, &egonet, igraph_vss_vector(&nodes),
                          IGRAPH_SUBGRAPH_CREATE_FROM_SCRATCH);
  Histogram histogram;
  AddMaximalCliques(egonet, histogram);
  for (auto& [size, count] : histogram) count /= igraph_vcount(&egonet) - 1;
  igraph_destroy(&egonet);
  igraph_vector_int_destroy(&nodes);
  return histogram;
}

// An ego that comes again is not counted again, as in cliqued.
Histogram CountEgonets(const igraph_t& graph, const char* egos_path) {
  std::map<igraph_integer_t, Histogram> by_ego;
  Histogram sum;
  std::ifstream egos(egos_path);
  for (igraph_integer_t ego = 0; egos >> ego;) {
    if (!by_ego.contains(ego)) by_ego[ego] = CountEgonet(graph, ego);
    for (const auto& [size, count] : by_ego[ego]) sum[size] += count;
  }
  return sum;
}

}  // namespace

int main(int argc, char** argv) {
  std::FILE* edges = argc == 2 || argc == 3 ? std::fopen(argv[1], "r") : nullptr;
  if (edges == nullptr) {
    std::fputs("usage: igraph_baseline EDGES [EGOS]\n", stderr);
    return 2;
  }
  igraph_t graph;
  igraph_read_graph_edgelist(&graph, edges, 0, false);
  std::fclose(edges);
  Histogram histogram;
  if (argc == 3) {
    histogram = CountEgonets(graph, argv[2]);
  } else {
    AddMaximalCliques(graph, histogram);
    histogram.erase(1);  // igraph makes a node of every number that the file skips.
  }
  for (const auto& [size, count] : histogram) {
    if (count != 0) std::printf("%lld %.17g\n", static_cast<long long>(size), count);
  }
  igraph_destroy(&graph);
}
