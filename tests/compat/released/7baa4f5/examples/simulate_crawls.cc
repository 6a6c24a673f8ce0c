// Crawls a graph file 20 times in memory, and prints each estimate of the total and its error.

#include <cliqued/simulate.h>

#include <iostream>

int main(int argc, char** argv) try {
  if (argc != 2) throw cliqued::InputError("usage: simulate_crawls GRAPH");
  const cliqued::Graph graph = cliqued::ReadGraph(argv[1]);
  cliqued::SimulationPlan plan;
  plan.crawl.stop.draws = 200;
  cliqued::Simulation simulation(graph, plan);
  const auto truth = cliqued::Truth::Of(simulation.CountTruth());

  std::cout << "replicate estimate error\n";
  simulation.Run(0, 20, [&](std::uint64_t replicate, const std::vector<cliqued::Estimate>& looks) {
    const cliqued::Estimate& last = looks.back();
    if (!last.total.estimate) return;
    std::cout << replicate << ' ' << *last.total.estimate << ' '
              << *cliqued::Score::Of(last, truth).error << '\n';
  });
} catch (const cliqued::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
