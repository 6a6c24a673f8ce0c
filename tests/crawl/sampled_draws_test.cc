#include <gtest/gtest.h>

#include <cmath>

#include "cliqued/cliques/exact.h"
#include "crawl/fixtures.h"

namespace cliqued {
namespace {

const CountOptions kAlwaysSampling = {.sample_above = 20};

// Its egonets have just too many cliques for a sample to hold them all, so that tests are quick.
const Graph& DenseGraph() {
  static const Graph graph = RandomGraph(44, 0.85, 1, 1);
  return graph;
}

// A dense group of 60 in a ring of 600, in which each account is tied to the next four.
Graph GraphWithADenseGroup() {
  const Graph group = RandomGraph(60, 0.85, 1, 2);
  std::vector<std::pair<Node, Node>> links;
  for (Node node = 0; node < 600; ++node) {
    for (Node step = 1; step <= 4; ++step) links.emplace_back(node, (node + step) % 600);
    if (node % 10 != 0) continue;
    for (const Node other : group.lists[node / 10]) links.emplace_back(node, 10 * other);
  }
  return GraphOf(600, links);
}

Truth TruthOf(const Graph& graph) { return Truth::Of(CountExactly(graph, {.threads = 1})); }

void ExpectUnbiasedAndCovered(CrawlPlan plan, double most_bias) {
  plan.counting.sample_above = kAlwaysSampling.sample_above;
  const AccuracyPoint point = Simulate(DenseGraph(), {.crawl = plan}, 20).at(0);
  EXPECT_NEAR(point.bias.value(), 0, most_bias);
  EXPECT_GE(point.coverage.value(), 0.8);
  EXPECT_GE(point.coverage_by_size.value(), 0.85);
}

TEST(SampledDraws, IntervalsHoldWhereSamplingIsTheOnlyError) {
  ExpectUnbiasedAndCovered({.stop = {.draws = 100}}, 0.005);  // Ends in a census.
  ExpectUnbiasedAndCovered({.sampling = {.design = Design::kUniform, .replacement = false},
                            .estimator = Estimator::kCds,
                            .stop = {.draws = 44}},
                           0.005);
}

TEST(SampledDraws, IntervalsHoldForTiesAndForDistinctCliques) {
  ExpectUnbiasedAndCovered({.sampling = {.unit = Unit::kTie, .burn_in = 10},
                            .estimator = Estimator::kCds,
                            .stop = {.draws = 80}},
                           0.05);
  ExpectUnbiasedAndCovered({.sampling = {.design = Design::kUniform, .replacement = false},
                            .estimator = Estimator::kCc,
                            .stop = {.draws = 20}},
                           0.03);
}

TEST(SampledDraws, ACensusWithSampledEgonetsIsNotExact) {
  const Estimate estimate = Crawl(DenseGraph(), {.counting = kAlwaysSampling});
  EXPECT_EQ(estimate.stop_reason, "exhausted");
  EXPECT_EQ(estimate.sampled_draws, estimate.draws);
  EXPECT_TRUE(Warns(estimate, "not_exact"));
  EXPECT_LT(estimate.total.low, estimate.total.estimate);
  EXPECT_LT(estimate.known_cliques, estimate.total.low);

  const Estimate counted = Crawl(DenseGraph(), {.counting = {.sample_above = 1'000'000}});
  EXPECT_EQ(counted.sampled_draws, 0);
  EXPECT_TRUE(counted.warnings.size() <= 1 && !Warns(counted, "not_exact"));
  EXPECT_EQ(counted.total.low, TruthOf(DenseGraph()).total);
  EXPECT_FALSE(Warns(estimate, "largest_at_least"));
  EXPECT_EQ(estimate.largest_clique_by_node, counted.largest_clique_by_node);
}

TEST(SampledDraws, ADenseGroupIsNamedAndLeavesTheSmallSizesExact) {
  const Graph graph = GraphWithADenseGroup();
  const Estimate estimate = Crawl(graph, {.counting = {.sample_above = 500}});
  EXPECT_TRUE(Warns(estimate, "dense_groups"));
  EXPECT_GT(estimate.sampled_draws, 0);
  EXPECT_LT(estimate.sampled_draws, estimate.draws);
  const Truth truth = TruthOf(graph);
  EXPECT_EQ(estimate.by_size.front().size, 5);
  EXPECT_NEAR(*estimate.by_size.front().count.estimate, truth.by_size.at(5), 1e-6);
  EXPECT_NEAR(*estimate.total.estimate / truth.total, 1, 0.03);
}

TEST(SampledDraws, AnUnprovedLargestCliqueIsCalledALowerBound) {
  const Estimate estimate =
      Crawl(RandomGraph(260, 0.9, 1, 1), {.sampling = {.design = Design::kUniform},
                                          .counting = {.sample_above = 4'000'000},
                                          .estimator = Estimator::kCds,
                                          .stop = {.draws = 2}});
  EXPECT_EQ(estimate.sampled_draws, 2);
  EXPECT_TRUE(Warns(estimate, "largest_at_least"));
}

}  // namespace
}  // namespace cliqued
