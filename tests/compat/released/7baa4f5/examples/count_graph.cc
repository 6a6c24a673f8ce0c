// Prints the number of maximal cliques of each size in a graph file.

#include <cliqued/count.h>

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) throw cliqued::InputError("usage: count_graph GRAPH");
  const cliqued::Graph graph = cliqued::ReadGraph(argv[1]);
  const cliqued::ExactCounts counts = cliqued::CountExactly(graph, {});
  for (const auto& cell : counts.by_size) std::cout << cell.size << ' ' << cell.count << '\n';
  std::cout << "total " << counts.total << '\n';
} catch (const cliqued::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
