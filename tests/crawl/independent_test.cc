// The paper's estimators, held to averages over every possible sample and to its formulas.

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "crawl/fixtures.h"

namespace cliqued {
namespace {

// A 4-clique, a triangle on one of its ties, a pendant and a loner.
Graph Tiny() {
  return GraphOf(7, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {2, 4}, {3, 4}, {4, 5}});
}

struct Means {
  Truth counts;
  double total_squared = 0;
  double variance = 0;
};

// Averages over every sequence of `draws` ids from a frame with the given weights. Ids past the
// graph's do not exist.
Means AverageOverAllSamples(const Graph& graph, CrawlPlan plan, const std::vector<double>& weights,
                            int draws) {
  std::vector<std::string> ids;
  while (ids.size() < weights.size()) ids.push_back(std::to_string(ids.size()));
  plan.sampling.frame = std::make_shared<Frame>(ids, weights);
  plan.counting.by_composition = true;
  plan.threads = 1;
  plan.saturation = false;
  GraphSource source(graph, 0);
  const double whole = std::accumulate(weights.begin(), weights.end(), 0.0);
  Means means;
  for (int code = 0; code < std::pow(ids.size(), draws); ++code) {
    Tally tally(plan, source, *graph.category_names, nullptr);
    std::vector<double> left = weights;
    double chance = 1;
    for (int rest = code; static_cast<int>(tally.turns()) < draws && chance > 0;
         rest /= static_cast<int>(ids.size())) {
      const AccountKey id = rest % ids.size();
      chance *= left[id] / std::accumulate(left.begin(), left.end(), 0.0);
      if (!plan.sampling.replacement) left[id] = 0;
      tally.Apply(Turn{.index = tally.turns(),
                       .ego = id < graph.size() ? std::optional(id) : std::nullopt,
                       .weight = weights[id],
                       .frame_size = ids.size(),
                       .frame_weight = whole});
    }
    if (chance == 0) continue;
    const Estimate estimate = tally.Summarize();
    const double total = estimate.total.estimate.value_or(0);
    means.counts.total += chance * total;
    means.counts.population += chance * estimate.population.estimate.value_or(0);
    means.total_squared += chance * total * total;
    means.variance += chance * std::pow(estimate.total.standard_error.value_or(0), 2);
    for (const CellEstimate& cell : estimate.by_size)
      means.counts.by_size[cell.size] += chance * *cell.count.estimate;
    for (const CellEstimate& cell : estimate.by_composition) {
      means.counts.by_composition[cell.composition] += chance * *cell.count.estimate;
    }
  }
  return means;
}

void ExpectSameCounts(const Truth& found, const Truth& truth) {
  EXPECT_NEAR(found.total, truth.total, 1e-9);
  EXPECT_NEAR(found.population, truth.population, 1e-9);
  ASSERT_EQ(found.by_size.size(), truth.by_size.size());
  ASSERT_EQ(found.by_composition.size(), truth.by_composition.size());
  for (const auto& [size, count] : truth.by_size) EXPECT_NEAR(found.by_size.at(size), count, 1e-9);
  for (const auto& [cell, count] : truth.by_composition)
    EXPECT_NEAR(found.by_composition.at(cell), count, 1e-9);
}

TEST(EverySample, CdsAndCcAreExactlyUnbiased) {
  const Graph graph = Tiny();
  const std::vector<std::tuple<Design, bool, std::vector<double>>> designs = {
      {Design::kUniform, true, std::vector(7, 1.0)},
      {Design::kUniform, false, std::vector(7, 1.0)},
      {Design::kUniform, true, std::vector(9, 1.0)},
      {Design::kUniform, false, std::vector(9, 1.0)},
      {Design::kWeighted, true, {5, 1, 2, 7, 3, 1, 4}},
      {Design::kWeighted, true, {5, 1, 2, 7, 3, 1, 4, 6}}};
  for (const auto& [design, replacement, weights] : designs) {
    for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
      for (const Estimator estimator : {Estimator::kCds, Estimator::kCc}) {
        SCOPED_TRACE(testing::Message() << NameOf(design) << replacement << weights.size()
                                        << NameOf(kind) << NameOf(estimator));
        const CrawlPlan plan{.sampling = {.design = design, .replacement = replacement},
                             .counting = {.kind = kind},
                             .estimator = estimator};
        ExpectSameCounts(AverageOverAllSamples(graph, plan, weights, 3).counts,
                         BruteForceTruth(graph, kind));
      }
    }
  }
}

TEST(EverySample, TheHorvitzThompsonVarianceIsExactlyUnbiased) {
  for (const bool replacement : {true, false}) {
    for (const int draws : {2, 3, 4}) {
      const CrawlPlan plan{.sampling = {.design = Design::kUniform, .replacement = replacement},
                           .estimator = Estimator::kCds};
      const Means means = AverageOverAllSamples(Tiny(), plan, std::vector(7, 1.0), draws);
      const double variance = means.total_squared - std::pow(means.counts.total, 2);
      EXPECT_GT(variance, 0.1);
      EXPECT_NEAR(means.variance, variance, 1e-9) << replacement << " " << draws;
    }
  }
}

Estimate OfEgos(const Graph& graph, const std::vector<AccountKey>& egos, const CrawlPlan& plan) {
  GraphSource source(graph, 0);
  Tally tally(plan, source, *graph.category_names, nullptr);
  for (const AccountKey ego : egos) {
    tally.Apply(Turn{.index = tally.turns(),
                     .ego = ego,
                     .frame_size = graph.size(),
                     .frame_weight = 1.0 * graph.size()});
  }
  return tally.Summarize();
}

TEST(DistinctCliques, TheJackknifeEqualsCountingAgainWithoutEachGroup) {
  const Graph graph = RandomGraph(60, 0.3, 1, 1);
  const CrawlPlan plan{
      .sampling = {.design = Design::kUniform}, .estimator = Estimator::kCc, .threads = 1};
  std::vector<AccountKey> egos;
  while (egos.size() < 80) egos.push_back(egos.size() * egos.size() / 7 % 50);
  std::vector<double> without;
  for (std::size_t group = 0; group < 40; ++group) {
    std::vector<AccountKey> rest;
    for (std::size_t i = 0; i < egos.size(); ++i) {
      if (i % 40 != group) rest.push_back(egos[i]);
    }
    without.push_back(*OfEgos(graph, rest, plan).total.estimate);
  }
  const double mean = std::accumulate(without.begin(), without.end(), 0.0) / 40;
  double variance = 0;
  for (const double estimate : without) variance += std::pow(estimate - mean, 2) * 39 / 40;
  EXPECT_NEAR(*OfEgos(graph, egos, plan).total.standard_error, std::sqrt(variance), 1e-8);
}

// Each group has met every clique, so the jackknife sees next to no error.
TEST(DistinctCliques, SharesAllowForACliqueThatMayBeUnmet) {
  std::vector<std::pair<Node, Node>> ties;
  Node nodes = 0;
  for (int clique = 0; clique < 62; ++clique) {
    const Node first = std::exchange(nodes, nodes + (clique % 2 == 0 ? 8 : 12));
    for (Node one = first; one < nodes; ++one) {
      for (Node other = first; other < one; ++other) ties.emplace_back(one, other);
    }
  }
  std::vector<AccountKey> egos(nodes);
  std::iota(egos.begin(), egos.end(), 0);
  const Estimate estimate =
      OfEgos(GraphOf(nodes, ties), egos,
             {.sampling = {.design = Design::kUniform}, .estimator = Estimator::kCc});
  ASSERT_EQ(estimate.by_size.size(), 2);
  for (const CellEstimate& size : estimate.by_size) {
    EXPECT_LE(size.share_low, 0.5);
    EXPECT_GE(size.share_high, 0.5);
    EXPECT_LT(*size.share_high - *size.share_low, 0.01);
  }
}

// Egos whose shares of the total are 1/3, 1 and 1/2 + 1/3.
std::vector<Egonet> Survey() {
  return {{.ego = "1",
           .alters = {"1", "2"},
           .ties = {{0, 1}},
           .weight = 2,
           .inclusion_probability = 0.2},
          {.ego = "2", .weight = 0.7, .inclusion_probability = 0.07},
          {.ego = "3",
           .alters = {"1", "2", "3"},
           .ties = {{1, 2}},
           .weight = 5,
           .inclusion_probability = 0.5}};
}

Estimate OfSurvey(const std::vector<Egonet>& egonets, bool replacement, bool probabilities,
                  std::optional<double> population) {
  const Graph none;
  GraphSource source(none, 0);
  const CrawlPlan plan{
      .sampling = {.design = Design::kWeighted, .replacement = replacement},
      .imported = ImportedSample{.labeled = false, .inclusion_probabilities = probabilities},
      .population = population};
  Tally tally(plan, source, *none.category_names, nullptr);
  for (const Egonet& egonet : egonets) tally.Apply(egonet);
  return tally.Summarize();
}

constexpr std::array kShares = {1.0 / 3, 1.0, 5.0 / 6};
constexpr std::array kWeights = {2.0, 0.7, 5.0};

TEST(ImportedSample, GivesTheGeneralizedEstimatorWithBrewerAndHanifsVariance) {
  const double inverse = 1 / 2.0 + 1 / 0.7 + 1 / 5.0;
  double total = 0;
  for (int i = 0; i < 3; ++i) total += 100 * kShares[i] / kWeights[i] / inverse;
  double squares = 0;
  for (int i = 0; i < 3; ++i)
    squares += std::pow(100 * 3 * kShares[i] / kWeights[i] / inverse - total, 2);
  const Estimate estimate = OfSurvey(Survey(), false, false, 100);
  EXPECT_NEAR(*estimate.total.estimate, total, 1e-9);
  EXPECT_NEAR(*estimate.total.standard_error, std::sqrt(97.0 / (100 * 3 * 2) * squares), 1e-9);
  EXPECT_FALSE(estimate.saturation.average_edge_count);
}

TEST(ImportedSample, WithReplacementTakesItsChancesFromHansenAndHurwitz) {
  std::vector<Egonet> egonets = Survey();
  egonets.push_back(egonets.back());
  const double inverse = 1 / 2.0 + 1 / 0.7 + 2 / 5.0;
  double total = 0;
  for (int i = 0; i < 3; ++i)
    total += kShares[i] / (1 - std::pow(1 - kWeights[i] * inverse / (4 * 100), 4));
  EXPECT_NEAR(*OfSurvey(egonets, true, false, 100).total.estimate, total, 1e-9);
}

TEST(ImportedSample, ACensusTakenForDrawsWithReplacementIsNoticed) {
  std::vector<Egonet> egonets;
  while (egonets.size() < 20) egonets.push_back({.ego = std::to_string(egonets.size())});
  EXPECT_TRUE(Warns(OfSurvey(egonets, true, false, 20), "no_repeats"));
  EXPECT_FALSE(Warns(OfSurvey(egonets, true, false, 2000), "no_repeats"));
  EXPECT_FALSE(Warns(OfSurvey(egonets, false, false, 20), "no_repeats"));
}

TEST(ImportedSample, GivenProbabilitiesNeedNoPopulation) {
  const Estimate estimate = OfSurvey(Survey(), true, true, std::nullopt);
  EXPECT_NEAR(*estimate.total.estimate, kShares[0] / 0.2 + kShares[1] / 0.07 + kShares[2] / 0.5,
              1e-9);
  EXPECT_NEAR(*estimate.population.estimate, 1 / 0.2 + 1 / 0.07 + 1 / 0.5, 1e-9);
}

TEST(ImportedSample, WithoutAPopulationHasSharesButNoCounts) {
  const Estimate estimate = OfSurvey(Survey(), true, false, std::nullopt);
  EXPECT_FALSE(estimate.total.estimate);
  EXPECT_FALSE(estimate.by_size.at(0).count.estimate);
  EXPECT_NEAR(*estimate.by_size.at(0).share, 1 / 0.7 / (kShares[0] / 2 + 1 / 0.7 + kShares[2] / 5),
              1e-12);
  EXPECT_TRUE(Warns(estimate, "population_unknown"));
}

TEST(IndependentDraws, DrawingEverybodyIsExact) {
  const Graph graph = RandomGraph(14, 0.5, 1, 3);
  const Truth truth = BruteForceTruth(graph, CliqueKind::kMaximal);
  for (const Design design : {Design::kUniform, Design::kWeighted}) {
    const Estimate estimate = Crawl(graph, {.sampling = {.design = design, .replacement = false}});
    EXPECT_EQ(estimate.stop_reason, "exhausted");
    EXPECT_NEAR(*estimate.total.low, truth.total, 1e-9) << NameOf(design);
    EXPECT_NEAR(*estimate.total.high, truth.total, 1e-9) << NameOf(design);
    EXPECT_EQ(estimate.saturation, (Saturation{1, 1, estimate.saturation.average_edge_count,
                                               1 + graph.lists.targets.size() / 14.0}));
  }
}

TEST(IndependentDraws, AutoPicksCcOnceEgonetsOverlap) {
  const Graph graph = RandomGraph(200, 0.1, 1, 1);
  CrawlPlan plan{.sampling = {.design = Design::kUniform}, .stop = {.draws = 10}};
  EXPECT_EQ(Crawl(graph, plan).estimator, "cds");
  plan.stop.draws = 150;
  const Estimate saturated = Crawl(graph, plan);
  EXPECT_GT(saturated.saturation.average_edge_count, 1.5);
  EXPECT_EQ(saturated.estimator, "cc");
  EXPECT_NE(saturated.estimator_reason.find("average edge count"), std::string::npos);
}

TEST(IndependentDraws, CountsPastSixtyFourBitsDoNotOverflow) {
  const Graph clique = RandomGraph(205, 1, 1, 1);
  const Estimate estimate =
      Crawl(clique, {.sampling = {.design = Design::kUniform, .replacement = false},
                     .counting = {.kind = CliqueKind::kAll},
                     .estimator = Estimator::kCds,
                     .stop = {.draws = 5}});
  EXPECT_NEAR(*estimate.total.estimate / std::ldexp(1, 205), 1, 1e-12);
  EXPECT_NEAR(*estimate.total.high / std::ldexp(1, 205), 1, 1e-6);
}

TEST(Plan, RefusesWhatIsNotValid) {
  const SamplingPlan uniform{.design = Design::kUniform};
  const std::vector<CrawlPlan> plans = {
      {.sampling = uniform,
       .imported = ImportedSample{.labeled = false},
       .estimator = Estimator::kCc},
      {.sampling = uniform, .estimator = Estimator::kHarvest},
      {.sampling = {.design = Design::kWeighted, .replacement = false},
       .estimator = Estimator::kCc},
      {.sampling = {.design = Design::kWeighted, .id_range = {{1, 9}}}},
      {.sampling = {.design = Design::kMetropolis, .unit = Unit::kTie}},
      {.sampling = {.unit = Unit::kTie}, .estimator = Estimator::kCc},
      {.sampling = {.replacement = false}}};
  for (const CrawlPlan& plan : plans)
    EXPECT_THROW(Validate(plan), InputError) << &plan - plans.data();
}

}  // namespace
}  // namespace cliqued
