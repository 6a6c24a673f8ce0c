#include "tally/harvest/harvest.h"

#include <gtest/gtest.h>

#include "cliqued/cliques/exact.h"
#include "crawl/fixtures.h"
#include "sampling/sampler.h"
#include "tally/root_count.h"

namespace cliqued {
namespace {

using Counts = std::map<NamedComposition, double>;

// Adds each clique's part for one of the `root_size` roots that it holds; 0 adds it whole.
void AddShares(const CliqueCounts& counts, int root_size, const Categories& names, Counts& sum) {
  for (const auto& [composition, cliques] : counts.by_composition) {
    const double size = SizeOf(composition);
    sum[Named(composition, names)] += cliques / std::array{1.0, size, size * (size - 1)}[root_size];
  }
}

CliqueCounts Rest(Harvest& harvest, const std::vector<ListPtr>& root, GraphSource& source,
                  CliqueCounter& counter) {
  BoundedCounter bounded(counter);
  if (std::optional<CliqueCounts> unknown = harvest.Unknown(root, source, bounded)) return *unknown;
  return counter.Count(NeighborhoodOf(TiedCircle(root, source), false));
}

// The harvest is unbiased exactly if, at every moment, what is known and what every ego or tie
// would add come to the truth.
void ExpectKnownAndRestMakeTheWhole(const Graph& graph, double hidden, CliqueKind kind,
                                    std::uint64_t seed, std::uint64_t sample_above) {
  GraphSource source(graph, 0, hidden);
  CrawlPlan plan{.sampling = {.unit = Unit::kTie, .seed = seed, .chains = 2, .lag = 1},
                 .counting = {.kind = kind, .by_composition = true, .sample_above = sample_above}};
  source.Complete(plan, true);
  const Graph measured = source.Measured(plan);
  const Counts truth = (graph.size() <= 13 ? BruteForceTruth(measured, kind)
                                           : Truth::Of(CountExactly(measured, {plan.counting, 1})))
                           .by_composition;
  CliqueCounter counter(plan.counting, 1);
  MarksTable marks("m", nullptr);
  Harvest harvest(source, counter, marks, false, {}, nullptr, 0);
  const auto sampler = MakeSampler(plan, source, nullptr);
  Counts known;
  for (int turn = 0; turn < 24; ++turn) {
    for (const CliqueCounts& counts : harvest.Advance(*sampler->Next()))
      AddShares(counts, 0, *graph.category_names, known);
    if (turn % 4 != 3) continue;
    Counts by_egos = known;
    Counts by_ties = known;
    for (Node node = 0; node < measured.size(); ++node) {
      const ListPtr ego = source.Request(measured.ids[node]);
      AddShares(Rest(harvest, {ego}, source, counter), 1, *graph.category_names, by_egos);
      for (const Node other : measured.lists[node]) {
        AddShares(Rest(harvest, {ego, source.Request(measured.ids[other])}, source, counter), 2,
                  *graph.category_names, by_ties);
      }
    }
    ASSERT_EQ(by_egos.size(), truth.size());
    for (const auto& [composition, count] : truth) {
      ASSERT_NEAR(by_egos[composition], count, 1e-9) << "turn " << turn;
      if (SizeOf(composition) == 1) continue;
      ASSERT_NEAR(by_ties[composition], count, 1e-9) << "turn " << turn;
    }
  }
  EXPECT_TRUE(hidden > 0 || graph.directed || sample_above > 0 || !known.empty());
}

TEST(Harvest, KnownAndRestAlwaysMakeTheWhole) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const double returned = std::array{1.0, 1.0, 0.8, 0.5, 0.25}[seed % 5];
    const Graph graph = RandomGraph(13, seed % 3 == 0 ? 0.5 : 0.8, returned, seed);
    const CliqueKind kind = seed % 4 == 3 ? CliqueKind::kAll : CliqueKind::kMaximal;
    ExpectKnownAndRestMakeTheWhole(graph, seed % 2 == 0 ? 0 : 0.2, kind, seed, 0);
  }
}

// A sample of so small a search holds all of it.
TEST(Harvest, KnownAndRestMakeTheWholeWhenAccountsAreTooHardToJoin) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = RandomGraph(19, 0.8, seed % 3 == 0 ? 1 : 0.9, seed);
    ExpectKnownAndRestMakeTheWhole(graph, seed % 2 == 0 ? 0 : 0.1, CliqueKind::kMaximal, seed, 1);
  }
}

TEST(Harvest, IsExactOnceEveryListIsIn) {
  for (const Unit unit : {Unit::kEgo, Unit::kTie}) {
    for (const double returned : {1.0, 0.5}) {
      const Graph graph = RandomGraph(16, 0.6, returned, 5);
      const CrawlPlan plan{.sampling = {.unit = unit, .start = {"0"}},
                           .counting = {.by_composition = true}};
      const Truth truth =
          BruteForceTruth(GraphSource(graph, 0).Measured(plan), CliqueKind::kMaximal);
      const Estimate estimate = Crawl(graph, plan, false);
      EXPECT_EQ(estimate.stop_reason, "exhausted");
      EXPECT_EQ(estimate.total, (Interval{truth.total, truth.total, truth.total, 0}));
      EXPECT_EQ(estimate.population.estimate, truth.population);
      EXPECT_EQ(Score::Of(estimate, truth).nmae_by_composition, 0);
    }
  }
}

}  // namespace
}  // namespace cliqued
