// Prints the number of maximal cliques in a graph file.

#include <cliqued/cliques/exact.h>
#include <cliqued/formats/graph_file.h>

#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::cout << cliqued::CountExactly(cliqued::ReadGraph(argv[1]), {}).total << '\n';
}
