#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.h"
#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/composition/recoder.h"
#include "results/size_groups.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {
namespace {

std::vector<SizeRange> Groups(const std::string& text) { return ParseSizeGroups({&text, 1}); }

ExactCounts Exactly(const Graph& graph, const std::string& groups,
                    CliqueKind kind = CliqueKind::kMaximal) {
  return CountWithStatistics(
      graph, {.count = {.kind = kind, .by_composition = true}, .threads = 1, .per_node = false},
      {Groups(groups)});
}

double ValueOf(const Statistic& statistic) { return statistic.interval.estimate.value(); }

// Gives each node one of so many categories at random.
Graph WithCategories(Graph graph, std::uint64_t categories) {
  Random random(categories);
  for (CategoryId& category : graph.categories)
    category = graph.category_names->Intern(std::to_string(random.Below(categories)));
  return graph;
}

TEST(SizeGroups, AreReadAsPeopleWriteThem) {
  EXPECT_EQ(Groups("3, 4 - 6,20-,3"),
            (std::vector<SizeRange>{{"3", 3, 3}, {"4 - 6", 4, 6}, {"20-", 20, SizeRange::kOpen}}));
  EXPECT_EQ(ParseSizeRange("7\u201312").last, 12);
  for (const char* const text : {"", "0", "6-4", "-3", "3-x", "2.5", "99999999999", "3--"})
    EXPECT_THROW(ParseSizeRange(text), InputError) << text;
}

TEST(Recoder, PoolsNamesAndRangesOfNumbers) {
  const Recoder recoder({{"cold", {"-5--1"}},
                         {"east", {"JP", "KR"}},
                         {"old", {"65-"}},
                         {"unknown", {"99"}},
                         {"young", {"18-29"}}});
  for (const auto& [from, to] :
       std::vector<std::pair<std::string, std::string>>{{"JP", "east"},
                                                        {"US", "US"},
                                                        {"18", "young"},
                                                        {"29.0", "young"},
                                                        {"29.5", "29.5"},
                                                        {"1e3", "old"},
                                                        {"99", "unknown"},
                                                        {"-3", "cold"},
                                                        {"", ""},
                                                        {"18 years", "18 years"}})
    EXPECT_EQ(recoder(from), to) << from;
  EXPECT_THROW(Recoder({{"a", {"18-30"}}, {"b", {"30-40"}}}), InputError);
  EXPECT_THROW(Recoder({{"a", {"JP"}}, {"b", {"JP"}}}), InputError);
}

// The nodes are b, a, unknown, b, a, unknown, b. The cliques are bbb, ba?, a? and aa.
TEST(Statistics, LeaveUnknownMembersOut) {
  const Graph graph = GraphOf(7, {{0, 3}, {0, 6}, {3, 6}, {0, 1}, {0, 2}, {1, 2}, {4, 5}, {1, 4}});
  const SizeGroup group = Exactly(graph, "2-3").by_size_group.at(0);
  const Homogeneity& alike = group.homogeneity.value();
  EXPECT_EQ(group.count, "4");
  EXPECT_DOUBLE_EQ(ValueOf(alike.homogeneous), 1);
  EXPECT_DOUBLE_EQ(ValueOf(alike.with_unknown), 0.5);
  EXPECT_DOUBLE_EQ(ValueOf(alike.matching_pairs), 2.0 / 3);
  EXPECT_NEAR(ValueOf(alike.matching_pairs_by_chance), 0.52, 1e-14);
  EXPECT_NEAR(ValueOf(alike.homogeneous_by_chance), (0.52 + 0.28) / 2, 1e-14);
  EXPECT_NEAR(ValueOf(alike.homogeneous_ratio), 2.5, 1e-14);
  EXPECT_DOUBLE_EQ(alike.matching_pairs_with_unknown.value(), 1.0 / 3);
  ASSERT_EQ(group.members.size(), 2);
  EXPECT_EQ(group.members[0].category, "b");
  EXPECT_DOUBLE_EQ(ValueOf(group.members[0].share), 1.5 / 4);
  std::vector<double> bins;
  for (const auto& bin : group.histogram.at(0).bins) bins.push_back(ValueOf(bin.share));
  EXPECT_EQ(bins, (std::vector{0.5, 0.125, 0.125, 0.25}));
}

// Every number of members from 1 to 6 is equally common, so no bin of mixed cliques may stand out.
TEST(Statistics, BinsMakeNoFalsePeaks) {
  std::vector<std::pair<Node, Node>> links;
  for (Node node = 0; node < 42; ++node) {
    for (Node other = node / 7 * 7; other < node; ++other) links.emplace_back(node, other);
  }
  Graph graph = GraphOf(42, links);
  for (Node node = 0; node < 42; ++node)
    graph.categories[node] = graph.category_names->Intern(node % 7 <= node / 7 ? "a" : "b");
  const auto bins = Exactly(graph, "7-12").by_size_group.at(0).histogram.at(0).bins;
  ASSERT_EQ(bins.size(), 12);
  for (std::size_t i = 1; i <= 10; ++i) EXPECT_NEAR(ValueOf(bins[i].share), 0.1, 1e-14);
}

TEST(Statistics, ShuffledCategoriesAverageARatioOfOne) {
  Graph graph = GenerateNetwork({.accounts = 1000, .mean_degree = 8});
  Random random(1);
  constexpr int kShuffles = 200;
  double homogeneous = 0;
  double pairs = 0;
  for (int shuffle = 0; shuffle < kShuffles; ++shuffle) {
    for (std::size_t i = graph.size() - 1; i > 0; --i)
      std::swap(graph.categories[i], graph.categories[random.Below(i + 1)]);
    const Homogeneity alike = Exactly(graph, "3-5").by_size_group.at(0).homogeneity.value();
    homogeneous += ValueOf(alike.homogeneous_ratio) / kShuffles;
    pairs += ValueOf(alike.matching_pairs_ratio) / kShuffles;
  }
  EXPECT_NEAR(homogeneous, 1, 0.02);
  EXPECT_NEAR(pairs, 1, 0.01);
}

void ExpectSameStatistics(const std::vector<SizeGroup>& found,
                          const std::vector<SizeGroup>& exact) {
  ASSERT_EQ(found.size(), exact.size());
  const auto expect_same = [](const Statistic& one, const Statistic& other) {
    EXPECT_NEAR(one.interval.low.value(), ValueOf(other), 1e-9 * ValueOf(other) + 1e-12);
    EXPECT_NEAR(one.interval.high.value(), ValueOf(other), 1e-9 * ValueOf(other) + 1e-12);
  };
  for (std::size_t i = 0; i < exact.size(); ++i) {
    EXPECT_NEAR(found[i].cliques.share_high.value(), exact[i].cliques.share.value(), 1e-12);
    for (const auto figure : {&Homogeneity::homogeneous, &Homogeneity::homogeneous_ratio,
                              &Homogeneity::matching_pairs, &Homogeneity::with_unknown})
      expect_same(found[i].homogeneity.value().*figure, exact[i].homogeneity.value().*figure);
    ASSERT_EQ(found[i].members.size(), exact[i].members.size());
    expect_same(found[i].members.at(0).share, exact[i].members.at(0).share);
    expect_same(found[i].histogram.at(0).bins.at(1).share,
                exact[i].histogram.at(0).bins.at(1).share);
  }
}

TEST(Statistics, AreExactOnceEveryAccountIsRead) {
  const Graph graph = RandomGraph(40, 0.4, 1, 1);
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    const SamplingPlan all{.design = Design::kUniform, .replacement = false};
    for (CrawlPlan plan : std::vector<CrawlPlan>{{},
                                                 {.sampling = {.unit = Unit::kTie}},
                                                 {.sampling = all, .estimator = Estimator::kCds},
                                                 {.sampling = all, .estimator = Estimator::kCc}}) {
      plan.counting = {.kind = kind, .by_composition = true};
      plan.size_groups = Groups("3,4-");
      ExpectSameStatistics(Crawl(graph, plan).by_size_group,
                           Exactly(graph, "3,4-", kind).by_size_group);
    }
  }
}

TEST(Statistics, ManyCategoriesKeepTheirStatisticsButNotTheirCompositions) {
  const Graph graph = WithCategories(RandomGraph(330, 0.27, 1, 1), 60);
  const Estimate estimate = Crawl(graph, {.sampling = {.unit = Unit::kTie},
                                          .counting = {.by_composition = true},
                                          .size_groups = Groups("3-")});
  EXPECT_TRUE(Warns(estimate, "many_categories"));
  EXPECT_TRUE(std::ranges::count(estimate.compositions_omitted, 4) == 1);
  EXPECT_LT(estimate.by_composition.size(), 10000);

  const ExactCounts whole = CountExactly(graph, {.count = {.by_composition = true}});
  double matching = 0;
  for (const auto& [size, composition, count] : whole.by_composition) {
    for (const auto& [category, members] : composition)
      matching += std::stod(count) * members * (members - 1) / (size * (size - 1));
  }
  ASSERT_EQ(whole.by_size.front().size, 3);
  EXPECT_NEAR(ValueOf(estimate.by_size_group.at(0).homogeneity->matching_pairs),
              matching / std::stod(whole.total), 1e-12);
  const ExactCounts bounded = Exactly(graph, "3-");
  ExpectSameStatistics(estimate.by_size_group, bounded.by_size_group);
  ASSERT_FALSE(bounded.compositions_omitted.empty());
  ASSERT_FALSE(bounded.by_composition.empty());
  auto smaller = whole.by_composition;
  std::erase_if(smaller,
                [&](const auto& cell) { return cell.size >= bounded.compositions_omitted[0]; });
  EXPECT_EQ(bounded.by_composition, smaller);
}

struct Method {
  const char* name;
  SimulationPlan plan;
};

class ShareCoverage : public testing::TestWithParam<Method> {};

TEST_P(ShareCoverage, IsNearTheConfidenceLevel) {
  SimulationPlan plan = GetParam().plan;
  plan.crawl.size_groups = Groups("2,3,4-");
  const AccuracyPoint point =
      Simulate(GenerateNetwork({.accounts = 4000, .mean_degree = 6}), plan, 100).at(0);
  std::map<std::string, std::vector<double>> coverage;
  for (const StatisticAccuracy& statistic : point.statistics) {
    if (statistic.coverage && statistic.few_draws < 0.5)
      coverage[statistic.of.statistic].push_back(*statistic.coverage);
  }
  coverage["cells"] = {point.coverage_of_shares.value()};
  for (const char* const name : {"cells", "share", "homogeneous", "homogeneous_ratio",
                                 "matching_pairs", "members", "histogram"}) {
    const std::vector<double>& some = coverage[name];
    EXPECT_NEAR(std::reduce(some.begin(), some.end()) / static_cast<double>(some.size()), 0.95,
                0.045)
        << name;
  }
}

INSTANTIATE_TEST_SUITE_P(
    Designs, ShareCoverage,
    testing::Values(Method{"ties",
                           {.crawl = {.sampling = {.unit = Unit::kTie}, .stop = {.draws = 3000}}}},
                    Method{"egos_without_population",
                           {.crawl = {.estimator = Estimator::kCds, .stop = {.draws = 300}},
                            .know_population = false}},
                    Method{"uniform_cc",
                           {.crawl = {.sampling = {.design = Design::kUniform},
                                      .estimator = Estimator::kCc,
                                      .stop = {.draws = 400}}}},
                    Method{"weighted_cds",
                           {.crawl = {.sampling = {.design = Design::kWeighted},
                                      .estimator = Estimator::kCds,
                                      .stop = {.draws = 400}}}}),
    [](const auto& test) { return test.param.name; });

CrawlPlan UniformUntil(StopRules stop, const std::string& groups = "2,3,4-") {
  return {.sampling = {.design = Design::kUniform},
          .counting = {.by_composition = true},
          .estimator = Estimator::kCds,
          .stop = std::move(stop),
          .saturation = false,
          .size_groups = Groups(groups)};
}

TEST(Targets, AStopAtAMarginIsWithinIt) {
  const AccuracyPoint point = Simulate(GenerateNetwork({.accounts = 4000, .mean_degree = 6}),
                                       {.crawl = UniformUntil({.margin = 0.08})}, 60)
                                  .at(0);
  EXPECT_EQ(point.precision_stops, 60);
  EXPECT_GE(point.within_target.value(), 0.9);
}

TEST(Targets, HoldForEachSizeAndBothTogether) {
  const Graph graph = GenerateNetwork({.accounts = 4000, .mean_degree = 6});
  const Estimate total = Crawl(graph, UniformUntil({.relative_error = 0.2}));
  const Estimate sizes =
      Crawl(graph, UniformUntil({.relative_error = 0.2, .sizes = ParseSizeRange("2-5")}));
  const Estimate both = Crawl(
      graph, UniformUntil({.relative_error = 0.2, .sizes = ParseSizeRange("2-5"), .margin = 0.03}));
  EXPECT_LT(total.draws, sizes.draws);
  EXPECT_LT(sizes.draws, both.draws);
  for (const CellEstimate& cell : sizes.by_size) {
    if (cell.size <= 5) {
      EXPECT_LE(*cell.count.high, 1.2 * *cell.count.estimate) << cell.size;
    }
  }
  const Interval& triangles = both.by_size_group.at(1).homogeneity->homogeneous.interval;
  EXPECT_LE(*triangles.high - *triangles.low, 0.06);
  EXPECT_EQ(both.stop_reason, "precision");
}

TEST(Targets, HaveAForecast) {
  const Graph graph = GenerateNetwork({.accounts = 20000, .mean_degree = 6});
  const auto needed = static_cast<double>(Crawl(graph, UniformUntil({.margin = 0.04})).draws);
  const Estimate early = Crawl(graph, UniformUntil({.draws = 400, .margin = 0.04}));
  EXPECT_GT(early.precision.margin, 0.04);
  EXPECT_NEAR(std::log((400 + early.precision.draws_to_go.value()) / needed), 0, std::log(2.5));
}

TEST(Targets, ThatCannotBeMetEndTheCrawlAndSaySo) {
  const Graph graph = GenerateNetwork({.accounts = 20000, .mean_degree = 6});
  for (const CrawlPlan& plan :
       {UniformUntil({.relative_error = 0.05, .sizes = ParseSizeRange("2-90")}),
        UniformUntil({.margin = 0.1}, "3,90-")}) {
    const Estimate estimate = Crawl(graph, plan);
    EXPECT_EQ(estimate.stop_reason, "unreachable");
    EXPECT_TRUE(Warns(estimate, "target_unreachable"));
    EXPECT_LT(estimate.draws, 3000);
  }
}

}  // namespace
}  // namespace cliqued
