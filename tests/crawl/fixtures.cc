#include "crawl/fixtures.h"

#include <algorithm>
#include <bit>

#include "base/random.h"
#include "sampling/sampler.h"

namespace cliqued {

Graph GraphOf(Node nodes, const std::vector<std::pair<Node, Node>>& links, bool directed) {
  Graph graph{.lists = BuildAdjacency(nodes, links, directed), .directed = directed};
  for (Node node = 0; node < nodes; ++node) {
    graph.ids.push_back(std::to_string(node));
    graph.categories.push_back(graph.category_names->Intern(std::array{"b", "a", ""}[node % 3]));
  }
  return graph;
}

Graph RandomGraph(Node nodes, double density, double returned, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::pair<Node, Node>> links;
  for (Node one = 0; one < nodes; ++one) {
    for (Node other = 0; other < one; ++other) {
      if (random.Unit() < density) links.emplace_back(one, other);
    }
  }
  const Graph graph = GraphOf(nodes, links);
  return returned < 1 ? WithOneWayFollows(graph, returned) : graph;
}

Graph WithOneWayFollows(const Graph& graph, double returned) {
  Random random(graph.lists.targets.size());
  std::vector<std::pair<Node, Node>> links;
  for (Node one = 0; one < graph.size(); ++one) {
    for (const Node other : graph.lists[one]) {
      if (other > one) break;
      const bool mutual = random.Unit() < returned;
      const bool forward = random.Below(2) == 0;
      if (mutual || forward) links.emplace_back(one, other);
      if (mutual || !forward) links.emplace_back(other, one);
    }
  }
  return GraphOf(static_cast<Node>(graph.size()), links, true);
}

Truth BruteForceTruth(const Graph& graph, CliqueKind kind) {
  std::vector<std::uint32_t> closed(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    closed[node] = 1U << node;
    for (const Node other : graph.lists[node]) closed[node] |= 1U << other;
  }
  Truth truth{.population = static_cast<double>(graph.size())};
  for (std::uint32_t subset = 1; subset < 1U << graph.size(); ++subset) {
    std::uint32_t common = ~0U;
    std::map<std::string, std::uint32_t> members;
    for (Node node = 0; node < graph.size(); ++node) {
      if ((subset >> node & 1) == 0) continue;
      common &= closed[node];
      ++members[graph.category_names->Name(graph.categories[node])];
    }
    if (kind == CliqueKind::kMaximal ? common != subset : (common & subset) != subset) continue;
    ++truth.total;
    ++truth.by_size[std::popcount(subset)];
    ++truth.by_composition[{members.begin(), members.end()}];
  }
  return truth;
}

void MemoryState::Commit(Tally& tally) { Commit(tally.TakeChanges(), tally.turns()); }

void MemoryState::Commit(std::vector<StateChange> changes, std::uint64_t turns) {
  for (StateChange& change : changes) records[change.key] = std::move(change.value);
  turns_ = turns;
}

std::optional<std::string> MemoryState::Get(std::string_view key) const {
  const auto found = records.find(key);
  return found == records.end() ? std::nullopt : std::optional(found->second);
}

void MemoryState::Scan(std::string_view prefix, std::string_view from, const Visitor& visit) const {
  for (auto record = records.lower_bound(std::max(prefix, from));
       record != records.end() && record->first.starts_with(prefix); ++record) {
    if (!visit(record->first, record->second)) return;
  }
}

void Drive(const CrawlPlan& plan, ListSource& lists, const SavedState* saved, Tally& tally,
           std::uint64_t most) {
  const auto sampler = MakeSampler(plan, lists, saved);
  while (most > 0 && !tally.StopReason()) {
    if (std::optional<Turn> turn = sampler->Next()) {
      tally.Apply(std::move(*turn));
      --most;
    }
  }
}

Estimate Crawl(const Graph& graph, CrawlPlan plan, bool know_population) {
  GraphSource source(graph, 0);
  source.Complete(plan, know_population);
  plan.threads = 1;
  Tally tally(plan, source, *graph.category_names, nullptr);
  Drive(plan, source, nullptr, tally);
  Estimate estimate = tally.Summarize();
  estimate.stop_reason = tally.StopReason();
  return estimate;
}

std::vector<AccuracyPoint> Simulate(const Graph& graph, SimulationPlan plan,
                                    std::uint64_t replicates) {
  plan.crawl.saturation = false;
  Simulation simulation(graph, std::move(plan));
  const Truth truth = Truth::Of(simulation.CountTruth());
  std::vector<std::vector<Score>> scores(simulation.looks().size());
  simulation.Run(0, replicates, [&](std::uint64_t, const std::vector<Estimate>& estimates) {
    for (std::size_t i = 0; i < scores.size(); ++i)
      scores[i].push_back(Score::Of(estimates[i], truth));
  });
  std::vector<AccuracyPoint> points;
  points.reserve(scores.size());
  for (const std::vector<Score>& some : scores) points.push_back(Assess(some, truth));
  return points;
}

bool Warns(const Estimate& estimate, std::string_view code) {
  return std::any_of(estimate.warnings.begin(), estimate.warnings.end(),
                     [&](const Notice& warning) { return warning.code == code; });
}

}  // namespace cliqued
