#include "tally/exact/approximate.h"

#include <gtest/gtest.h>

#include <cmath>

#include "base/random.h"
#include "tally/exact/exact_statistics.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// A sparse graph whose first nodes form a group too dense to count in passing. A third of the nodes
// are of another category.
Graph WithDenseGroup(Node group, double density) {
  constexpr Node kNodes = 400;
  Random random(1);
  Graph graph;
  std::vector<std::pair<Node, Node>> ties;
  for (Node node = 0; node < kNodes; ++node) {
    graph.ids.push_back(std::to_string(node));
    graph.categories.push_back(graph.category_names->Intern(node % 3 == 0 ? "a" : "b"));
    for (Node other = 0; other < node; ++other) {
      if (random.Unit() < (node < group ? density : 0.03)) ties.emplace_back(node, other);
    }
  }
  graph.lists = BuildAdjacency(kNodes, ties, false);
  return graph;
}

Estimate Approximated(const Graph& graph, const ExactOptions& options, std::uint64_t seed,
                      StopRules stop = {0.1}) {
  CrawlPlan plan{.stop = std::move(stop)};
  plan.sampling.seed = seed;
  return Approximate(graph, options, plan, [](const Estimate&) { return true; }).estimate;
}

// The errors of some estimates of one figure, in their own standard errors.
struct Errors {
  void Add(const Interval& interval, double truth) {
    const double error = (interval.estimate.value() - truth) / interval.standard_error.value();
    sum += error;
    squares += error * error;
    ++count;
  }

  void ExpectStandardNormal(const char* figure) const {
    EXPECT_LT(std::abs(sum) / std::sqrt(count), 3.5) << figure;
    EXPECT_NEAR(std::sqrt(squares / count), 1, 0.6) << figure;
  }

  double sum = 0, squares = 0, count = 0;
};

TEST(Approximation, IsUnbiasedAndKnowsItsError) {
  const Graph graph = WithDenseGroup(105, 0.8);
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    const ExactOptions options{.count = {.kind = kind, .by_composition = true}, .threads = 1};
    const ExactCounts truth = CountWithStatistics(graph, options, {});
    const auto matching = [](const auto& result) {
      return std::ranges::find(result.homogeneity_by_size, 12, &SizeHomogeneity::size)
          ->homogeneity.matching_pairs.interval;
    };
    Errors total, size, pairs;
    for (std::uint64_t seed = 0; seed < 16; ++seed) {
      const Estimate estimate = Approximated(graph, options, seed);
      ASSERT_GT(estimate.draws, 0);
      EXPECT_LE(estimate.precision.relative_error, 0.1);
      total.Add(estimate.total, RoundedCount(truth.total));
      size.Add(
          std::ranges::find(estimate.by_size, 14, &CellEstimate::size)->count,
          RoundedCount(std::ranges::find(truth.by_size, 14, &ExactCounts::SizeCell::size)->count));
      pairs.Add(matching(estimate), matching(truth).estimate.value());
    }
    total.ExpectStandardNormal("the total");
    size.ExpectStandardNormal("size 14");
    pairs.ExpectStandardNormal("matching pairs");
  }
}

TEST(Approximation, IsFixedByTheSeed) {
  const Graph graph = WithDenseGroup(130, 0.8);
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    const Estimate one = Approximated(graph, {.count = {.kind = kind}, .threads = 1}, 7);
    EXPECT_TRUE(one == Approximated(graph,
                                    {.count = {.kind = kind, .kernel = "portable"}, .threads = 3},
                                    7));
    EXPECT_NE(one.total.estimate,
              Approximated(graph, {.count = {.kind = kind}, .threads = 1}, 8).total.estimate);
  }
}

TEST(Approximation, CountsWhatIsCheap) {
  for (const Node group : {40, 130}) {
    const Graph graph = WithDenseGroup(group, 0.8);
    const ExactOptions options{.count = {.kind = CliqueKind::kAll, .max_order = 8}, .threads = 1};
    const Estimate estimate = Approximated(graph, options, 1);
    for (const auto& [size, count] : CountExactly(graph, options).by_size) {
      const Interval& interval = estimate.by_size.at(size - 1).count;
      const bool counted = size <= 3 || group == 40;
      EXPECT_EQ(interval.low == RoundedCount(count) && interval.high == interval.low, counted)
          << size;
    }
  }
}

TEST(Approximation, GivesUpOnSizesThatDoNotExist) {
  const ExactOptions options{.count = {.kind = CliqueKind::kAll}, .threads = 1};
  const Estimate estimate = Approximated(WithDenseGroup(250, 0.7), options, 1,
                                         {.relative_error = 0.1, .sizes = SizeRange{"90", 90, 90}});
  EXPECT_EQ(estimate.stop_reason, "unreachable");
}

}  // namespace
}  // namespace cliqued
