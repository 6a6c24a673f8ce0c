#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <memory>
#include <random>
#include <vector>

#include "base/random.h"
#include "cliqued/simulate/score.h"
#include "results/figures/from_summary.h"
#include "results/figures/intervals.h"
#include "results/figures/layout.h"
#include "results/forecast.h"
#include "results/share.h"
#include "stats/distinct_counter.h"
#include "stats/inclusion.h"
#include "stats/stop_allowance.h"
#include "tally/sums/saturation.h"
#include "tally/sums/walk_sums.h"

namespace cliqued {
namespace {

TEST(DrawsToGo, LetSkewFadeFasterThanTheStandardError) {
  const auto growth = [](double error, double standard_error) {
    Estimate estimate{.draws = 1000};
    estimate.total = {.estimate = 1, .standard_error = standard_error};
    estimate.precision = {.target = 0.1, .relative_error = error, .missing = {{}}};
    Forecast().Fill(error, 0.5, 0, estimate);
    return 1 + *estimate.precision.draws_to_go / 1000;
  };
  EXPECT_NEAR(growth(0.4, 0.2), 16, 0.01);
  EXPECT_NEAR(growth(0.4, 0), 4, 0.01);
  EXPECT_NEAR(growth(0.42, 0.1), 9, 0.01);  // 0.24 / 3 + 0.18 / 9 is the target.
}

TEST(Interval, IsStudentsWithoutSkewAndLeansWithIt) {
  Moments moments{.estimate = 100, .variance = 25, .freedom = 7};
  const Interval plain = IntervalOf(moments, 0.95);
  EXPECT_NEAR(*plain.low, 100 - 5 * 2.364624, 1e-5);
  EXPECT_NEAR(*plain.high, 100 + 5 * 2.364624, 1e-5);
  moments.skewness = 0.4;
  EXPECT_GT(IntervalOf(moments, 0.95).high, plain.high);
  moments.floor = 97;
  EXPECT_EQ(IntervalOf(moments, 0.95).low, 97);
  moments.freedom = 0;
  EXPECT_EQ(IntervalOf(moments, 0.95), Interval{.estimate = 100});
}

// Eight groups of normal terms with mean 0 grow until the interval is within 1.
TEST(Interval, CoversAtAStopOnlyWithTheAllowance) {
  const auto coverage = [](double least_terms, bool allow) {
    constexpr int kRuns = 2000;
    std::mt19937_64 random(least_terms < 1 ? 1 : 2);
    std::normal_distribution<double> normal;
    int covered = 0;
    for (int run = 0; run < kRuns; ++run) {
      std::vector<double> sums(8), terms(8);
      Interval interval;
      double more = least_terms;
      do {
        for (double& sum : sums) sum += std::sqrt(more) * normal(random);
        for (double& count : terms) count += more;
        more = terms[0] / 30;
        Moments mean = LinearizedEstimate::Ratio(sums, terms).ToMoments();
        mean.skewness = 0;
        mean.floor = -100;
        interval = IntervalOf(mean, 0.95);
        if (allow) interval = Widened(interval, {1, 7, 0.95, -100, 100});
      } while (*interval.high - *interval.estimate > 1);
      covered += static_cast<int>(interval.low < 0 && interval.high > 0);
    }
    return covered / double{kRuns};
  };
  EXPECT_LT(coverage(0.05, false), 0.925);
  EXPECT_NEAR(coverage(0.05, true), 0.95, 0.015);
  EXPECT_NEAR(coverage(5, true), 0.95, 0.015);  // Precise at the first look, so never widened much.
}

TEST(Interval, AllowsForOneMoreTermAbove) {
  const Interval interval =
      IntervalOf({.estimate = 100, .variance = 9, .freedom = 7, .unseen = 4}, 0.95);
  EXPECT_NEAR(*interval.low, 100 - 3 * 2.364624, 1e-5);
  EXPECT_NEAR(*interval.high, 104 + 5 * 2.364624, 1e-5);
}

TEST(Share, AllowsForOneMoreDrawOnEitherSide) {
  for (const double draws : {5, 500}) {
    const auto sum = [&](double count) {
      return CellSum({.count = Moments{.estimate = count, .unseen = 25},
                      .draws = draws,
                      .effective_draws = 1e12,
                      .spread = LinearizedEstimate::Fixed(count, 8)});
    };
    Figures figures;
    AddShare({Quantity::kMembers}, sum(40), sum(100), sum(100), figures);
    const Statistic share = Intervals(figures, {}).Of({Quantity::kMembers});
    EXPECT_EQ(share.few_draws, draws == 5);
    EXPECT_NEAR(*share.interval.low, 40.0 / 125, 1e-4);
    EXPECT_NEAR(*share.interval.high, 65.0 / 125, 1e-4);
  }
}

TEST(Ledger, ACopySavesItsOwnRows) {
  auto original = std::make_unique<Ledger>(1);
  original->Edit(7)[0] = 1;
  Ledger copy = *original;
  original.reset();
  copy.Edit(7)[0] += 1;
  Ledger restored(1);
  copy.SaveChanges(
      [&](std::string_view key, const std::string& value) { restored.Restore(key, value); });
  EXPECT_EQ(restored.Read(7)[0], 2);
}

TEST(WalkSums, KnowThatChainsCanAgreeByChance) {
  // Each chain meets the others in one stretch of 64, at a time of its own: 32 meetings in all.
  WalkSums sums(8);
  for (std::uint32_t draw = 0; draw < 256; ++draw) {
    for (std::uint32_t chain = 0; chain < 8; ++chain) {
      const double hits = draw % 64 == 8 * chain + 7 ? 1 : 0;
      sums.AddDraw(chain, {.steps = 1, .inverse_weight = 1, .nearby = {hits, 100}}, 1, 1);
    }
  }
  const Moments population = *sums.Population();
  // Marks over hits is 6,400, which overshoots by about its relative variance, of at most 1/32.
  EXPECT_LT(population.estimate, 6400 * (1 - 0.5 / 32));
  EXPECT_GT(population.estimate, 6400 * (1 - 1.0 / 32));
  EXPECT_GT(std::sqrt(population.variance), 0.5 * 6400 / std::sqrt(32));
}

TEST(LinearizedEstimate, CarriesAMeansStandardErrorThroughArithmetic) {
  const LinearizedEstimate mean =
      LinearizedEstimate::Ratio(std::vector{2.0, 4.0, 9.0}, std::vector{1.0, 1.0, 1.0});
  EXPECT_DOUBLE_EQ(mean.ToMoments().variance, 13.0 / 3);
  EXPECT_DOUBLE_EQ(mean.Without(2), 3);
  EXPECT_DOUBLE_EQ((mean.WithSharedError(2) + LinearizedEstimate::Fixed(1, 3)).ToMoments().variance,
                   13.0 / 3 + 4);
  EXPECT_DOUBLE_EQ((mean * mean).ToMoments().variance, 4 * 25 * 13.0 / 3);
}

TEST(WalkSums, GiveTheRatioEstimatorWithTheErrorOfItsResiduals) {
  const std::array y = {0.5, 2.0, 1.0, 0.25};
  const std::array z = {0.1, 0.3, 0.2, 0.2};
  WalkSums sums(4);
  for (std::uint32_t chain = 0; chain < 4; ++chain) {
    sums.AddDraw(chain, {.steps = 10, .inverse_weight = 10 * z[chain]}, 1, 1);
    sums.AddCliques(std::vector<CellCount>{{kTotalCell, 1, 4 * y[chain]}}, 4, true);
  }
  const double ratio = 3.75 / 0.8;
  double squares = 0;
  for (int chain = 0; chain < 4; ++chain)
    squares += std::pow(1000 * (y[chain] - z[chain] * ratio) / 0.2, 2);
  const Moments total = *sums.Summarize(1000, kLastCell).at(kTotalCell).count;
  EXPECT_NEAR(total.estimate, 1000 * ratio, 1e-9);
  EXPECT_NEAR(total.variance, squares / 3 / 4, 1e-6);
}

TEST(WalkSums, MarkACellThatOneDrawOutweighs) {
  WalkSums sums(4);
  for (std::uint32_t draw = 0; draw < 100; ++draw) {
    sums.AddDraw(draw % 4, {.steps = 1, .inverse_weight = 1}, 1, 1);
    const double lump = draw == 0 ? 100 : 1;
    sums.AddCliques(std::vector<CellCount>{{kTotalCell, 2 + 3 * lump, 1 + lump},
                                           {SizeCell(2), 2, 1},
                                           {SizeCell(3), 3 * lump, lump}},
                    1, true);
  }
  Estimate estimate;
  LayOut(FiguresOf(sums.Summarize(1000, kLastCell), {}, estimate), estimate);
  EXPECT_FALSE(estimate.by_size.at(0).few_draws);
  EXPECT_TRUE(estimate.by_size.at(1).few_draws);
}

TEST(Inclusion, KeepsItsDigitsInANetworkOfABillion) {
  for (const auto rule :
       {Inclusion::Rule::kWithReplacement, Inclusion::Rule::kWithoutReplacement}) {
    const Inclusion inclusion{rule, 10, 1e9};
    EXPECT_NEAR(inclusion.Chance(3) / 3e-8, 1, 1e-7);
    // 1/p^2 - 1/p_jk tends to N^2 (1/n^2 - 1/(n(n - 1))).
    EXPECT_NEAR(inclusion.PairFactor() / (1e18 / 100 - 1e18 / 90), 1, 1e-6);
  }
}

TEST(DistinctCounter, IsExactAtFirstAndCloseAfterwardsAndSurvivesSaving) {
  DistinctCounter counter;
  std::map<std::string, std::string> saved;
  for (std::uint64_t count = 1; count <= 1'000'000; ++count) {
    counter.Add(Mix(count));
    counter.Add(Mix(1 + count / 2));
    if (count == 4000) {
      EXPECT_EQ(counter.count(), 4000);
    }
    if (count != 3000 && count != 200'000) continue;
    counter.SaveChanges([&](std::string_view key, std::string value) {
      saved[std::string(key)] = std::move(value);
    });
    counter = {};
    for (const auto& [key, value] : saved) counter.Restore(key, value);
  }
  EXPECT_NEAR(counter.count(), 1e6, 1e4);
}

TEST(Saturation, CountsTheEgoAndItsOwnTies) {
  // Two egos of one triangle, the second with a pendant.
  SaturationMeter meter(1);
  meter.Add(1, std::vector<AccountKey>{2, 3},
            BuildAdjacency(2, std::vector{std::pair(0U, 1U)}, false));
  meter.Add(2, std::vector<AccountKey>{1, 3, 4},
            BuildAdjacency(3, std::vector{std::pair(0U, 1U)}, false));
  EXPECT_EQ(meter.Summarize(10, 8), (Saturation{0.4, 0.5, 7.0 / 4, 7.0 / 4}));
}

TEST(Score, CountsMissedAndInventedSizesAsErrors) {
  const Truth truth{.population = 10, .total = 100, .by_size = {{2, 60}, {3, 40}}};
  const Estimate estimate{
      .total = {90, 80, 99},
      .by_size = {{.size = 2, .count = {70, 55, 85}}, {.size = 4, .count = {20, 1, 30}}}};
  const Score score = Score::Of(estimate, truth);
  EXPECT_DOUBLE_EQ(score.nmae_by_size, 0.7);
  const AccuracyPoint point = Assess(std::vector{score, Score::Of({}, truth)}, truth);
  EXPECT_EQ(point.estimated, 1);
  EXPECT_NEAR(*point.bias, -0.1, 1e-12);
  EXPECT_EQ(point.coverage, 0);
  EXPECT_EQ(point.coverage_by_size, 0.5);
}

}  // namespace
}  // namespace cliqued
