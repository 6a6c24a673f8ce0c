#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/graph/graph.h"
#include "cliqued/results/exact_counts.h"
#include "cliqued/sampling/plan.h"

namespace cliqued {

class EgoCache;
class GraphSource;

// A moment at which every replicate is looked at.
struct Look {
  std::string budget;  // "draws", "lists", "requests", or "stop" for where the stop rules end it.
  std::optional<std::uint64_t> size;
  bool population_hidden = false;
};

struct SimulationPlan {
  CrawlPlan crawl;  // Replicate r runs it with sampling.seed + r.
  bool know_population = true;
  bool also_unknown = false;  // Look at every replicate again as if N were unknown.
  std::size_t max_neighbors = 0;
  double hidden_share = 0;
  std::size_t page_size = 0;  // The ids that one request brings; 0 for a whole list.
  std::optional<std::uint64_t> max_requests;
  std::vector<Look> sweep;   // Sample sizes that each replicate reaches, whatever its stop rules.
  std::uint64_t copies = 1;  // Crawl so many joined copies of the graph.
  // Multistart: the share of the frame's ids that belong to no account, and how many accounts'
  // lengths one request gives. With 0, a length costs the account's list.
  double dead_share = 0;
  std::size_t lookup_size = 0;
};

// Replays crawls of a graph in memory, through the same Sampler and Tally as a live crawl.
class Simulation {
 public:
  // Gets a replicate's number and its estimate at each of looks().
  using Visitor = std::function<void(std::uint64_t, const std::vector<Estimate>&)>;

  // `graph` must outlive this. Throws InputError for a plan that is not valid or never ends.
  Simulation(const Graph& graph, SimulationPlan plan);

  const std::vector<Look>& looks() const { return looks_; }

  // The exact counts of the graph that the crawls measure.
  ExactCounts CountTruth() const;

  // Runs replicates `first` to before `end` on crawl.threads, and visits them one by one, in order.
  void Run(std::uint64_t first, std::uint64_t end, const Visitor& visit);

 private:
  CrawlPlan PlanOf(std::uint64_t replicate) const;
  std::vector<Estimate> Replicate(std::uint64_t replicate);

  const Graph& graph_;
  SimulationPlan plan_;
  std::shared_ptr<GraphSource> source_;
  std::shared_ptr<EgoCache> egos_;
  std::vector<Look> looks_;
};

}  // namespace cliqued
