#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/simulate/score.h"
#include "cliqued/simulate/simulation.h"
#include "sampling/graph_source/graph_source.h"
#include "tally/tally.h"

namespace cliqued {

// Nodes 0 to nodes - 1, in the categories a, b and unknown by turns.
Graph GraphOf(Node nodes, const std::vector<std::pair<Node, Node>>& links, bool directed = false);

// Each pair is linked with chance `density`, in both directions with chance `returned`.
Graph RandomGraph(Node nodes, double density, double returned, std::uint64_t seed);

// The same graph with only the given share of its ties returned.
Graph WithOneWayFollows(const Graph& graph, double returned);

// By trying every subset of an undirected graph of at most 20 nodes.
Truth BruteForceTruth(const Graph& graph, CliqueKind kind);

class MemoryState : public SavedState {
 public:
  void Commit(Tally& tally);
  void Commit(std::vector<StateChange> changes, std::uint64_t turns);

  std::optional<std::string> Get(std::string_view key) const override;
  void Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const override;
  std::uint64_t committed_turns() const override { return turns_; }

  std::map<std::string, std::string, std::less<>> records;

 private:
  std::uint64_t turns_ = 0;
};

// Applies turns until a stop rule holds, or `most` have been applied.
void Drive(const CrawlPlan& plan, ListSource& lists, const SavedState* saved, Tally& tally,
           std::uint64_t most = UINT64_MAX);

// The estimate of one whole crawl of a graph file, with its stop_reason.
Estimate Crawl(const Graph& graph, CrawlPlan plan, bool know_population = true);

// The accuracy at each of the simulation's looks.
std::vector<AccuracyPoint> Simulate(const Graph& graph, SimulationPlan plan,
                                    std::uint64_t replicates);

bool Warns(const Estimate& estimate, std::string_view code);

}  // namespace cliqued
