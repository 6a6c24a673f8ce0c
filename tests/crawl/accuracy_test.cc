// Seeded simulations. Each bound is three or more standard errors from what is expected.

#include <gtest/gtest.h>

#include <cmath>

#include "base/random.h"
#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/merge/merge.h"

namespace cliqued {
namespace {

Graph Plain(std::size_t accounts, double mean_degree) {
  Graph graph = GenerateNetwork({.accounts = accounts, .mean_degree = mean_degree});
  graph.categories.clear();
  return graph;
}

void ExpectHonest(const AccuracyPoint& point, double bias) {
  EXPECT_EQ(point.estimated, point.replicates);
  EXPECT_NEAR(*point.bias, 0, bias);
  EXPECT_GE(*point.coverage, 0.87);
  EXPECT_GE(*point.coverage_by_size, 0.87);
  if (point.population_known) return;
  EXPECT_NEAR(*point.population_bias, 0, bias);
  EXPECT_GE(*point.population_coverage, 0.87);
}

TEST(Accuracy, WalksAreUnbiasedWithOneWayFollowsAndHiddenAccounts) {
  Graph graph = WithOneWayFollows(Plain(3000, 30), 0.3);
  graph.categories.clear();
  const std::vector<CrawlPlan> plans = {
      {.sampling = {.thin = 60}, .estimator = Estimator::kCds, .stop = {.draws = 400}},
      {.sampling = {.design = Design::kMetropolis, .thin = 60},
       .estimator = Estimator::kCds,
       .stop = {.draws = 400}},
      {.sampling = {.unit = Unit::kTie, .thin = 4}, .stop = {.draws = 3000}}};
  for (const CrawlPlan& plan : plans) {
    SCOPED_TRACE(&plan - plans.data());
    for (const auto& point :
         Simulate(graph, {.crawl = plan, .also_unknown = true, .hidden_share = 0.2}, 100)) {
      ExpectHonest(point, 0.025);
    }
  }
}

TEST(Accuracy, EveryDesignHoldsTheTruth) {
  const Graph graph = Plain(5000, 8);
  const StopRules stop{.draws = 400};
  const std::vector<CrawlPlan> plans = {
      {.stop = stop},
      {.estimator = Estimator::kCc, .stop = stop},
      {.sampling = {.unit = Unit::kTie}, .estimator = Estimator::kCds, .stop = {.draws = 6000}},
      {.sampling = {.design = Design::kUniform}, .estimator = Estimator::kCc, .stop = stop},
      {.sampling = {.design = Design::kUniform, .id_range = {{0, 14999}}},
       .estimator = Estimator::kCds,
       .stop = stop},
      {.sampling = {.design = Design::kWeighted},
       .estimator = Estimator::kCds,
       .stop = {.draws = 2000}},
      {.sampling = {.design = Design::kWeighted, .replacement = false}, .stop = {.draws = 2000}}};
  for (const CrawlPlan& plan : plans) {
    SCOPED_TRACE(&plan - plans.data());
    ExpectHonest(
        Simulate(graph, {.crawl = plan, .know_population = !plan.sampling.id_range}, 100).at(0),
        0.025);
  }
}

TEST(Accuracy, AStopForPrecisionIsWithinItsTarget) {
  const CrawlPlan plan{.sampling = {.random_starts = 1},
                       .estimator = Estimator::kCds,
                       .stop = {.relative_error = 0.07}};
  const AccuracyPoint point = Simulate(Plain(10000, 8), {.crawl = plan}, 100).at(0);
  EXPECT_EQ(point.precision_stops, 100);
  EXPECT_GE(*point.within_target, 0.88);
}

TEST(Accuracy, TheHarvestAllowsForCliquesThatNoLateDrawHasMet) {
  const CrawlPlan plan{.sampling = {.random_starts = 1}, .stop = {.relative_error = 0.1}};
  const AccuracyPoint point = Simulate(Plain(2500, 12), {.crawl = plan}, 100).at(0);
  EXPECT_GE(point.lists.median, 2000);
  EXPECT_GE(point.precision_stops, 50);
  EXPECT_GE(*point.coverage, 0.93);
}

TEST(Accuracy, CcAllowsForTheFewCliquesThatHoldNoEgo) {
  const CrawlPlan plan{.sampling = {.design = Design::kUniform},
                       .estimator = Estimator::kCc,
                       .stop = {.draws = 600}};
  const AccuracyPoint point = Simulate(Plain(300, 30), {.crawl = plan}, 100).at(0);
  EXPECT_GE(*point.coverage_by_size, 0.93);
}

TEST(Accuracy, ChainsThatStartTogetherDoNotShrinkALargeNetwork) {
  const CrawlPlan plan{.sampling = {.unit = Unit::kTie, .random_starts = 1},
                       .estimator = Estimator::kCds,
                       .stop = {.draws = 4000}};
  const Graph graph = Plain(1000, 8);
  // The chains can hardly meet again among a billion accounts.
  const AccuracyPoint unknown =
      Simulate(graph, {.crawl = plan, .know_population = false, .copies = 1'000'000}, 10).at(0);
  EXPECT_EQ(unknown.estimated, 0);
  const AccuracyPoint known = Simulate(graph, {.crawl = plan, .copies = 1'000'000}, 10).at(0);
  for (const auto& [code, share] : known.warnings) {
    EXPECT_NE(code, "population_mismatch");
    EXPECT_NE(code, "small_component");
  }
}

TEST(Accuracy, PooledCrawlsKeepTheirCoverageAndNarrow) {
  const Graph graph = Plain(5000, 8);
  GraphSource source(graph, 0);
  const double truth = Truth::Of(Simulation(graph, {.sweep = {{"draws", 1}}}).CountTruth()).total;
  int covered = 0;
  double narrowing = 0;
  for (std::uint64_t replicate = 0; replicate < 60; ++replicate) {
    std::vector<std::unique_ptr<Tally>> parts;
    for (std::uint64_t part = 0; part < 2; ++part) {
      CrawlPlan plan{.sampling = {.seed = 2 * replicate + part},
                     .estimator = Estimator::kCds,
                     .threads = 1,
                     .stop = {.draws = 200}};
      source.Complete(plan, true);
      Drive(plan, source, nullptr,
            *parts.emplace_back(
                std::make_unique<Tally>(plan, source, *graph.category_names, nullptr)));
    }
    const Estimate pooled =
        MergeParts({{"one", parts[0]->Describe()}, {"other", parts[1]->Describe()}});
    ASSERT_EQ(pooled.draws, 400);
    covered += *pooled.total.low <= truth && truth <= *pooled.total.high ? 1 : 0;
    narrowing +=
        std::log(*pooled.total.standard_error / *parts[0]->Summarize().total.standard_error) / 60;
  }
  EXPECT_GE(covered, 52);
  EXPECT_NEAR(std::exp(narrowing), std::sqrt(0.5), 0.1);
}

TEST(Accuracy, CompositionsAddUpToSizesAndSizesToTheTotal) {
  const Graph graph = GenerateNetwork({.accounts = 3000});
  for (const CrawlPlan& method :
       {CrawlPlan{}, CrawlPlan{.sampling = {.unit = Unit::kTie, .thin = 9}},
        CrawlPlan{.counting = {.kind = CliqueKind::kAll}},
        CrawlPlan{.estimator = Estimator::kCds}}) {
    CrawlPlan plan = method;
    plan.counting.by_composition = true;
    plan.stop.draws = 300;
    const Estimate estimate = Crawl(graph, plan);
    std::map<std::uint32_t, double> sums;
    for (const CellEstimate& cell : estimate.by_composition) {
      sums[cell.size] += *cell.count.estimate;
      EXPECT_LE(cell.count.low, cell.count.estimate);
      EXPECT_LE(cell.count.estimate, cell.count.high);
    }
    double total = 0;
    for (const CellEstimate& size : estimate.by_size) {
      EXPECT_NEAR(sums[size.size] / *size.count.estimate, 1, 1e-9) << size.size;
      total += *size.count.estimate;
    }
    EXPECT_DOUBLE_EQ(total, *estimate.total.estimate);
  }
}

// `groups` cliques of `size` in a ring, which a walk is slow to leave.
Graph Caves(Node groups, Node size) {
  std::vector<std::pair<Node, Node>> ties;
  for (Node node = 0; node < groups * size; ++node) {
    for (Node other = node - node % size; other < node; ++other) ties.emplace_back(node, other);
    if (node % size == 0) ties.emplace_back(node, (node + size + 1) % (groups * size));
  }
  return GraphOf(groups * size, ties);
}

TEST(Warnings, SlowMixingLengthensTheBurnInAndHoldsBackTheStop) {
  const CrawlPlan plan{.estimator = Estimator::kCds,
                       .stop = {.relative_error = 0.5, .draws = 1000}};
  const Estimate slow = Crawl(Caves(1000, 8), plan);
  const Estimate quick = Crawl(RandomGraph(2000, 0.01, 1, 1), plan);
  EXPECT_TRUE(Warns(slow, "chains_not_mixed"));
  EXPECT_EQ(slow.stop_reason, "draws");
  EXPECT_FALSE(Warns(quick, "chains_not_mixed"));
  EXPECT_EQ(quick.stop_reason, "precision");
  EXPECT_GT(slow.walk->burn_in, 5 * quick.walk->burn_in);
}

// Each half mixes at once, and only one tie joins them.
TEST(Warnings, ShortChainsThatAgreeOnOneCommunitySaySo) {
  constexpr Node kHalf = 20000;
  std::vector<std::pair<Node, Node>> ties = {{0, kHalf}};
  Random random(1);
  for (Node node = 0; node < 2 * kHalf; ++node) {
    const Node first = node / kHalf * kHalf;
    for (int i = 0; i < (first == 0 ? 12 : 3); ++i) {
      ties.emplace_back(node, first + random.Below(kHalf));
    }
  }
  const Graph graph = GraphOf(2 * kHalf, ties);
  CrawlPlan plan{.sampling = {.unit = Unit::kTie, .start = {"1"}},
                 .estimator = Estimator::kCds,
                 .stop = {.draws = 4000}};
  const Estimate early = Crawl(graph, plan);
  EXPECT_GT(*early.total.low, static_cast<double>(ties.size()));  // Most cliques are single ties.
  EXPECT_FALSE(Warns(early, "chains_not_mixed"));
  EXPECT_TRUE(Warns(early, "short_chains"));
  plan.stop = {.relative_error = 0.5};
  const Estimate precise = Crawl(Plain(5000, 8), plan);
  EXPECT_EQ(precise.stop_reason, "precision");
  EXPECT_FALSE(Warns(precise, "short_chains"));
}

TEST(Warnings, EarlyEstimatesAreProvisional) {
  const Graph graph = Plain(5000, 8);
  const Estimate early = Crawl(graph, {.stop = {.draws = 16}});
  EXPECT_TRUE(early.provisional);
  EXPECT_TRUE(early.total.estimate);
  EXPECT_TRUE(Warns(early, "few_draws"));
  EXPECT_TRUE(Warns(early, "small_sample"));
  const Estimate burning = Crawl(graph, {.sampling = {.burn_in = 1000}, .stop = {.lists = 100}});
  EXPECT_TRUE(burning.provisional);
  EXPECT_FALSE(burning.total.estimate);
}

TEST(Warnings, AHubThatWasNotDrawnHoldsBackTheStop) {
  std::vector<std::pair<Node, Node>> ties;
  for (Node leaf = 1; leaf < 20000; ++leaf) ties.emplace_back(0, leaf);
  const Estimate estimate =
      Crawl(GraphOf(20000, ties), {.sampling = {.design = Design::kUniform},
                                   .estimator = Estimator::kCds,
                                   .stop = {.relative_error = 0.1, .draws = 400}});
  EXPECT_LT(*estimate.total.high, 11000);  // Precise, and half the truth.
  EXPECT_TRUE(Warns(estimate, "hubs_undersampled"));
  EXPECT_EQ(estimate.stop_reason, "draws");
}

TEST(Warnings, AGivenPopulationIsCheckedAgainstTheWalk) {
  const Graph graph = Plain(5000, 8);
  for (const double population : {3000, 5000, 8000}) {
    const Estimate estimate = Crawl(
        graph, {.estimator = Estimator::kCds, .population = population, .stop = {.draws = 1500}});
    EXPECT_EQ(Warns(estimate, "population_mismatch"), population != 5000);
  }
}

TEST(Warnings, AWalkTrappedInASmallComponentSaysSoAndEnds) {
  std::vector<std::pair<Node, Node>> ties = {{0, 1}, {1, 2}, {0, 2}};
  Random random(1);
  for (Node node = 3; node < 3000; ++node) {
    for (int i = 0; i < 4; ++i) ties.emplace_back(node, 3 + random.Below(2997));
  }
  const Graph graph = GraphOf(3000, ties);
  for (const Estimator estimator : {Estimator::kCds, Estimator::kHarvest}) {
    const Estimate trapped = Crawl(graph, {.sampling = {.start = {"0"}},
                                           .estimator = estimator,
                                           .population = 3000,
                                           .stop = {.relative_error = 0.1}});
    EXPECT_TRUE(Warns(trapped, "small_component"));
    EXPECT_TRUE(Warns(trapped, "other_components"));
    EXPECT_EQ(trapped.stop_reason, "exhausted");
  }
  const SamplingPlan one_astray{.start = {"10", "11", "12", "13", "14", "15", "16", "0"}};
  EXPECT_TRUE(Warns(
      Crawl(graph, {.sampling = one_astray, .estimator = Estimator::kCds, .stop = {.draws = 400}}),
      "small_component"));
}

TEST(Warnings, ARangeThatLeavesAccountsOutIsNoticed) {
  const CrawlPlan plan{.sampling = {.design = Design::kUniform, .id_range = {{0, 999}}},
                       .stop = {.draws = 50}};
  EXPECT_TRUE(Warns(Crawl(Plain(2000, 8), plan, false), "frame_incomplete"));
  EXPECT_FALSE(Warns(Crawl(Plain(900, 8), plan, false), "frame_incomplete"));
}

TEST(Forecast, IsOfTheRightOrder) {
  const Graph graph = Plain(50000, 8);
  CrawlPlan plan{.estimator = Estimator::kCds, .stop = {.relative_error = 0.03}};
  const Estimate last = Crawl(graph, plan);
  plan.stop.draws = last.draws / 4;
  const Estimate early = Crawl(graph, plan);
  EXPECT_EQ(last.precision.lists_to_go, 0);
  EXPECT_NEAR(std::log2((early.lists + *early.precision.lists_to_go) / last.lists), 0, 1);
}

}  // namespace
}  // namespace cliqued
