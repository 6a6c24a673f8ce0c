#include <gtest/gtest.h>

#include <array>
#include <map>

#include "base/random.h"
#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/composition/strata.h"
#include "results/size_groups.h"
#include "tally/dropped_ties.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {
namespace {

double Of(const Statistic& statistic) { return statistic.interval.estimate.value(); }

ExactCounts Ask(const Graph& graph, const std::string& groups, ExactQuestions questions = {},
                CountOptions counting = {}) {
  questions.groups = ParseSizeGroups({&groups, 1});
  questions.top_accounts = true;
  counting.by_composition = true;
  return CountWithStatistics(graph, {.count = counting, .threads = 1}, questions);
}

// The nodes are b, a, unknown, b, a, unknown, b. The cliques are bbb, ba?, a? and aa.
Graph TwoTrianglesAndATail() {
  return GraphOf(7, {{0, 3}, {0, 6}, {3, 6}, {0, 1}, {0, 2}, {1, 2}, {4, 5}, {1, 4}});
}

TEST(Questions, AboutASmallGraphHaveTheAnswersWorkedOutByHand) {
  const ExactCounts counts = Ask(TwoTrianglesAndATail(), "2,3,2-");
  EXPECT_EQ(Of(counts.network.ties), 8);
  EXPECT_DOUBLE_EQ(Of(counts.network.mean_degree), 16.0 / 7);
  EXPECT_DOUBLE_EQ(Of(counts.network.transitivity), 6.0 / 13);
  EXPECT_EQ(Of(counts.network.reciprocity), 1);
  std::map<std::string, double> in_triangles;
  for (const auto& [size, category, share] : counts.people) {
    if (size == 3) in_triangles[category.value_or("everyone")] = Of(share);
  }
  EXPECT_EQ(in_triangles, (std::map<std::string, double>{
                              {"a", 0.5}, {"b", 1}, {"everyone", 5.0 / 7}, {"unknown", 0.5}}));
  EXPECT_EQ(Of(counts.by_size_group[1].top_account_share), 1);
  EXPECT_EQ(Of(counts.by_size_group[2].top_account_share), 0.5);
  // Node 0 is in 4 of the 8 ties, and in both triangles.
  EXPECT_DOUBLE_EQ(Of(Ask(TwoTrianglesAndATail(), "2-", {}, {.kind = CliqueKind::kAll})
                          .by_size_group[0]
                          .top_account_share),
                   0.6);
  // Those in a clique above max_order are still in one of 2.
  EXPECT_EQ(Of(Ask(TwoTrianglesAndATail(), "2", {}, {.max_order = 2}).people.at(0).share), 1);
}

TEST(Questions, TheBaselineOfMembersDrawsFromEachGroupsOwn) {
  const SizeGroup group =
      Ask(TwoTrianglesAndATail(), "3", {.assumptions = {"members"}}).by_size_group.at(0);
  EXPECT_DOUBLE_EQ(group.members.at(0).by_chance.value(), 0.75);
  EXPECT_DOUBLE_EQ(Of(group.homogeneity->matching_pairs_by_chance), 0.75 * 0.75 + 0.25 * 0.25);
  EXPECT_DOUBLE_EQ(Of(group.homogeneity->homogeneous_by_chance), 28.0 / 64);
}

TEST(Questions, TheBaselineOfTiesGivesARatioOfOneOnABlockModel) {
  constexpr Node kNodes = 900;
  const auto block = [](Node node) { return node < 450 ? 0 : node < 750 ? 1 : 2; };
  constexpr std::array kInside = {0.12, 0.16, 0.25};
  Random random(1);
  std::vector<std::pair<Node, Node>> links;
  for (Node node = 0; node < kNodes; ++node) {
    for (Node other = 0; other < node; ++other) {
      if (random.Unit() < (block(node) == block(other) ? kInside.at(block(node)) : 0.08))
        links.emplace_back(node, other);
    }
  }
  Graph graph = GraphOf(kNodes, links);
  for (Node node = 0; node < kNodes; ++node)
    graph.categories[node] = graph.category_names->Intern(std::to_string(block(node)));
  const CountOptions all{.kind = CliqueKind::kAll};
  for (const SizeGroup& group : Ask(graph, "2,3,4", {.assumptions = {"ties"}}, all).by_size_group) {
    EXPECT_NEAR(Of(group.homogeneity->homogeneous_ratio), 1, 0.03) << group.sizes.text;
    EXPECT_NEAR(Of(group.homogeneity->matching_pairs_ratio), 1, 0.02) << group.sizes.text;
    EXPECT_NEAR(Of(group.members.at(0).share), group.members.at(0).by_chance.value(), 0.02);
    for (const auto& bin : group.histogram.at(0).bins)
      EXPECT_NEAR(Of(bin.share), bin.by_chance.value(), 0.02);
  }
  EXPECT_GT(Of(Ask(graph, "4", {}, all).by_size_group[0].homogeneity->homogeneous_ratio), 3);
}

TEST(Questions, AnAttributeShuffledWithinStrataHasARatioOfOneWithinThem) {
  constexpr int kShuffles = 40;
  const Graph strata = GenerateNetwork({.accounts = 2000, .mean_degree = 8});
  Graph graph = strata;
  Graph joint = strata;
  graph.category_names = std::make_shared<Categories>();
  joint.category_names = std::make_shared<Categories>();
  Random random(1);
  std::array<double, 3> ratios{};
  for (int shuffle = 0; shuffle < kShuffles; ++shuffle) {
    for (Node node = 0; node < graph.size(); ++node) {
      const std::string& stratum = strata.category_names->Name(strata.categories[node]);
      const std::string category = random.Below(20) == 0                             ? ""
                                   : random.Unit() < (stratum == "east" ? 0.9 : 0.2) ? "f"
                                                                                     : "m";
      graph.categories[node] = graph.category_names->Intern(category);
      joint.categories[node] = joint.category_names->Intern(JointCategory(category, stratum));
    }
    const Homogeneity within =
        *Ask(graph, "3-5", {.joint = &joint}).by_size_group.at(0).homogeneity;
    ratios[0] += Of(within.homogeneous_ratio) / kShuffles;
    ratios[1] += Of(within.matching_pairs_ratio) / kShuffles;
    ratios[2] +=
        Of(Ask(graph, "3-5").by_size_group.at(0).homogeneity->homogeneous_ratio) / kShuffles;
  }
  EXPECT_NEAR(ratios[0], 1, 0.02);
  EXPECT_NEAR(ratios[1], 1, 0.01);
  EXPECT_GT(ratios[2], 1.2);
}

TEST(Questions, ACensusHasTheExactAnswersWithAndWithoutDroppedTies) {
  const Graph whole = GenerateNetwork({.accounts = 300, .mean_degree = 10});
  for (const double share : {0.0, 0.3}) {
    CrawlPlan plan{.counting = {.by_composition = true},
                   .size_groups = {{"2", 2, 2}, {"3-", 3}},
                   .baseline = "ties",
                   .drop_ties = share};
    plan.sampling.unit = share > 0 ? Unit::kTie : Unit::kEgo;
    const Estimate census = Crawl(whole, plan);
    ASSERT_EQ(census.stop_reason, "exhausted");
    Graph graph = whole;
    DroppedTies{share, plan.sampling.seed}.RemoveFrom(graph);
    const ExactCounts exact = Ask(graph, "2,3-", {.assumptions = {"ties"}});
    EXPECT_NEAR(2 * Of(exact.network.ties) / static_cast<double>(whole.lists.targets.size()),
                1 - share, 0.04);
    EXPECT_EQ(census.network.ties, exact.network.ties);
    EXPECT_EQ(census.network.transitivity, exact.network.transitivity);
    EXPECT_EQ(census.people, exact.people);
    for (std::size_t i = 0; i < 2; ++i) {
      const SizeGroup& found = census.by_size_group.at(i);
      const SizeGroup& truth = exact.by_size_group.at(i);
      EXPECT_NEAR(Of(found.top_account_share), Of(truth.top_account_share), 1e-12);
      EXPECT_NEAR(Of(found.homogeneity->homogeneous_ratio),
                  Of(truth.homogeneity->homogeneous_ratio), 1e-9);
    }
  }
}

// A third of the follows are not returned, so no list shows an account's degree.
TEST(Questions, AboutTheNetworkAreAnsweredUnderEveryDesignAndUnit) {
  const Graph graph =
      WithOneWayFollows(GenerateNetwork({.accounts = 4000, .mean_degree = 14}), 0.7);
  for (const auto& [design, unit] : {std::pair{Design::kRandomWalk, Unit::kEgo},
                                     {Design::kRandomWalk, Unit::kTie},
                                     {Design::kMultistart, Unit::kTie},
                                     {Design::kMultistart, Unit::kEgo},
                                     {Design::kUniform, Unit::kEgo}}) {
    constexpr int kRuns = 12;
    CrawlPlan plan{.sampling = {.design = design, .unit = unit},
                   .estimator = Estimator::kCds,
                   .threads = 1,
                   .stop = {.draws = unit == Unit::kTie ? 8000 : 500}};
    NetworkFigures truth;
    std::array<double, 4> ratios{};
    for (plan.sampling.seed = 1; plan.sampling.seed <= kRuns; ++plan.sampling.seed) {
      if (plan.sampling.seed == 1) {
        const GraphSource source(graph, 0);
        CrawlPlan complete = plan;
        source.Complete(complete, true);
        truth = Ask(source.Measured(complete), "2").network;
        truth.reciprocity = Ask(graph, "2").network.reciprocity;
      }
      const NetworkFigures found = Crawl(graph, plan).network;
      for (std::size_t i = 0;
           const auto figure : {&NetworkFigures::ties, &NetworkFigures::mean_degree,
                                &NetworkFigures::transitivity, &NetworkFigures::reciprocity})
        ratios.at(i++) += Of(found.*figure) / Of(truth.*figure) / kRuns;
    }
    for (const double ratio : ratios)
      EXPECT_NEAR(ratio, 1, 0.05) << NameOf(design) << ' ' << NameOf(unit);
  }
}

}  // namespace
}  // namespace cliqued
