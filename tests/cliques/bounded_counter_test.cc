#include "cliques/bounded_counter.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "base/hash.h"
#include "cliqued/cliques/exact.h"
#include "cliques/examples.h"

namespace cliqued {
namespace {

Neighborhood AroundAnEgo(Adjacency ties) {
  return {{1}, RandomCategories(ties.size(), 2, 1), std::move(ties)};
}

double Sum(const CliqueCounts& counts) {
  return std::accumulate(counts.by_size.begin(), counts.by_size.end(), 0.0);
}

// Sizes and compositions in one table.
std::map<Composition, double> CellsOf(const CliqueCounts& counts) {
  std::map<Composition, double> cells(counts.by_composition.begin(), counts.by_composition.end());
  for (std::uint32_t size = 0; size < counts.by_size.size(); ++size) {
    if (counts.by_size[size] != 0) cells[{{999, size}}] = counts.by_size[size];
  }
  return cells;
}

// The mean of many estimates is within their own error of every cell that is not rare.
void ExpectUnbiased(const Neighborhood& around, std::span<const Role> roles, CountOptions options) {
  constexpr int kSamples = 40;
  options.by_composition = true;
  CliqueCounter counter(options, 1);
  const CliqueCounts exact = counter.Count(around, roles);
  const std::map<Composition, double> truth = CellsOf(exact);
  BoundedCounter bounded(counter, 7);
  std::map<Composition, std::pair<double, double>> sums;
  for (int i = 0; i < kSamples; ++i) {
    for (const auto& [cell, count] :
         CellsOf(bounded.CountsOf(around, bounded.Sample(around, roles)))) {
      ASSERT_TRUE(truth.contains(cell));
      sums[cell].first += count / kSamples;
      sums[cell].second += count * count / kSamples;
    }
  }
  int checked = 0;
  for (const auto& [cell, count] : truth) {
    if (count < Sum(exact) / 200) continue;
    const auto [mean, square] = sums[cell];
    const double error = std::sqrt(std::max(0.0, square - mean * mean) / (kSamples - 1));
    EXPECT_NEAR(mean, count, 4.5 * error + 1e-9 * count);
    EXPECT_LT(error, count / 4);
    ++checked;
  }
  EXPECT_GE(checked, 3);
}

std::vector<Role> SomeOfEachRole(std::size_t nodes) {
  std::vector<Role> roles(nodes, Role::kMember);
  for (std::size_t node = 0; node + 2 < nodes; node += 13) {
    roles[node] = Role::kWanted;
    roles[node + 1] = Role::kBlocker;
    roles[node + 2] = Role::kAbsent;
  }
  return roles;
}

TEST(TreeSample, IsUnbiasedForEverySizeAndComposition) {
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    for (const auto& [nodes, density] : {std::pair(55, 0.88), std::pair(140, 0.5)}) {
      SCOPED_TRACE(nodes);
      const Neighborhood around = AroundAnEgo(RandomTies(nodes, density, 3));
      ExpectUnbiased(around, {}, {.kind = kind});
      ExpectUnbiased(around, SomeOfEachRole(nodes), {.kind = kind});
      ExpectUnbiased(around, {}, {.kind = kind, .max_order = nodes == 55 ? 16U : 8U});
    }
  }
}

TEST(TreeSample, IsUnbiasedAroundAHubWithTooManyTiesForOneMatrix) {
  const Neighborhood around = AroundAnEgo(TiesWhere(1100, [](Node one, Node other) {
    return (one < 60 && other < 60) ? Mix(one * other + one + other) % 5 != 0
                                    : Mix(one * other + one + other) % 200 == 0;
  }));
  ExpectUnbiased(around, {}, {});
  ExpectUnbiased(around, {}, {.kind = CliqueKind::kAll});
}

TEST(TreeSample, HoldsOnlyCliquesThatCount) {
  const Neighborhood around = AroundAnEgo(RandomTies(100, 0.5, 5));
  const std::vector<Role> roles = SomeOfEachRole(100);
  const std::vector<Clique> cliques = IgraphCliques(around.ties, roles);
  CliqueCounter counter({}, 1);
  std::vector<SampledClique> sample = BoundedCounter(counter).Sample(around, roles);
  EXPECT_GT(sample.size(), 100);
  for (SampledClique& clique : sample) {
    std::ranges::sort(clique.nodes);
    EXPECT_TRUE(std::ranges::binary_search(cliques, clique.nodes));
  }
}

TEST(BoundedCounter, EstimatesWhatCouldNeverBeCounted) {
  CliqueCounter counter({.sample_above = 1'000'000}, 1);
  const CliqueCounts counts = BoundedCounter(counter).Count(AroundAnEgo(Multipartite(60, 3)));
  EXPECT_TRUE(counts.sampled);
  EXPECT_NEAR(counts.by_size.at(61) / std::pow(3.0, 60), 1, 1e-6);
}

TEST(BoundedCounter, GivesTheSameWhateverTheThreadsAndKernel) {
  const Neighborhood around = AroundAnEgo(RandomTies(80, 0.82, 1));
  int sampled = 0;
  for (const std::uint64_t bound : {10'000, 60'000, 150'000, 400'000, 10'000'000}) {
    CliqueCounter plain({.kernel = "portable", .sample_above = bound}, 1);
    const CliqueCounts expected = BoundedCounter(plain, 5).Count(around);
    sampled += expected.sampled ? 1 : 0;
    for (const std::string& kernel : EveryKernel()) {
      CliqueCounter counter({.kernel = kernel, .sample_above = bound}, 3);
      EXPECT_EQ(BoundedCounter(counter, 5).Count(around).by_size, expected.by_size) << bound;
    }
    EXPECT_EQ(BoundedCounter(plain, 6).Count(around).by_size != expected.by_size, expected.sampled);
  }
  EXPECT_GT(sampled, 1);
  EXPECT_LT(sampled, 5);
}

TEST(BoundedCounter, ADividedBoundGivesUpOnAHardSearchButNotOnAnOrdinaryOne) {
  CliqueCounter counter({.sample_above = 10'000'000}, 1);
  const auto fits = [&](const Neighborhood& around, std::uint64_t divisor) {
    BoundedCounter bounded(counter);
    bounded.DivideBound(divisor);
    return bounded.TryCount(around).has_value();
  };
  const Neighborhood hard = AroundAnEgo(RandomTies(80, 0.82, 1));
  EXPECT_TRUE(fits(hard, 1));
  EXPECT_FALSE(fits(hard, 400));
  EXPECT_TRUE(fits(AroundAnEgo(RandomTies(80, 0.3, 1)), 1'000'000));
}

TEST(BoundedCounter, StopsAtAWorkLimitOnlyIfThatComesFirst) {
  const Neighborhood around = AroundAnEgo(Multipartite(30, 3));
  CliqueCounter limit_first({.work_limit = 1000, .sample_above = 2000}, 1);
  EXPECT_THROW(BoundedCounter(limit_first).Count(around), WorkLimitError);
  CliqueCounter bound_first({.work_limit = 2000, .sample_above = 1000}, 1);
  EXPECT_TRUE(BoundedCounter(bound_first).Count(around).sampled);
}

TEST(BoundedCounter, SaysWhetherItsLargestCliqueIsProved) {
  CliqueCounter counter({}, 1);
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Neighborhood around = AroundAnEgo(RandomTies(90, 0.7, seed));
    const LargestClique largest = BoundedCounter(counter).Largest(around);
    EXPECT_TRUE(largest.proved);
    EXPECT_EQ(largest.size, counter.Count(around).largest);
  }
  EXPECT_FALSE(BoundedCounter(counter).Largest(AroundAnEgo(RandomTies(300, 0.9, 1))).proved);
}

// Moon and Moser's graph of 3n nodes has 3^n maximal cliques, and the search finds 27 at a time.
TEST(Exact, ForecastsTheBranchesOfACountThatCannotEnd) {
  Graph graph{.lists = Multipartite(40, 3)};
  graph.ids.resize(graph.lists.size());
  std::atomic<bool> cancel = false;
  double expected = 0;
  const auto note = [&](const ExactProgress& progress) {
    expected = progress.expected_branches;
    cancel = expected > 0;
  };
  EXPECT_THROW(CountExactly(graph, {.count = {.cancel = &cancel}, .threads = 1, .progress = note}),
               Interrupted);
  const double branches = std::pow(3.0, 40) / 27 * 1.5;
  EXPECT_NEAR(expected / branches, 1, 0.5);
}

}  // namespace
}  // namespace cliqued
