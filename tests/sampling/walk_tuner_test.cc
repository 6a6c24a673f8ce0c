// Holds the tuner to the formulas in docs/method.md.

#include "sampling/walk_tuner.h"

#include <gtest/gtest.h>

#include <cmath>

#include "sampling/tie_chooser.h"

namespace cliqued {
namespace {

// REQUIRES: `mixing` is a power of two.
MixingMeter MeterOf(std::uint64_t mixing) {
  MixingMeter meter;
  meter.Add(mixing - 1, /*own=*/true, 1e9);
  return meter;
}

WalkTuning TuningAt(std::uint64_t steps, std::uint64_t mixing, const SamplingPlan& plan = {}) {
  WalkTuner tuner(plan);
  tuner.BeginRound(steps, MeterOf(mixing));
  return tuner.tuning();
}

TEST(WalkTuner, FollowsTheMixingTime) {
  struct Case {
    std::uint64_t steps, mixing, burn_in, thin, lag;
  };
  for (const Case& wanted : {Case{10'000, 8, 100, 20, 32}, Case{10'000, 128, 1024, 32, 256},
                             Case{400, 128, 1024, 32, 100}, Case{10'000, 512, 4096, 40, 1024}}) {
    const WalkTuning tuning = TuningAt(wanted.steps, wanted.mixing);
    EXPECT_EQ(tuning.mixing, wanted.mixing);
    EXPECT_EQ(tuning.burn_in, wanted.burn_in);
    EXPECT_EQ(tuning.thin, wanted.thin);
    EXPECT_EQ(tuning.lag, wanted.lag);
  }
  EXPECT_EQ(TuningAt(10'000, 128, {.unit = Unit::kTie}).thin, 1);
}

TEST(WalkTuner, KeepsWhatTheUserSet) {
  const WalkTuning tuning = TuningAt(10'000, 128, {.burn_in = 3, .thin = 5, .lag = 7});
  EXPECT_EQ(tuning.burn_in, 3);
  EXPECT_EQ(tuning.thin, 5);
  EXPECT_EQ(tuning.lag, 7);
  EXPECT_EQ(tuning.fade, 1);
}

TEST(WalkTuner, DrawsFadeInAndTheirWeightNeverFalls) {
  WalkTuner tuner({.thin = 1});
  for (std::uint64_t step = 1; step <= 300; ++step) {
    tuner.BeginRound(step - 1, MeterOf(16));
    ASSERT_NEAR(tuner.tuning().fade, std::pow(std::min<double>(step, 128), 1.5), 1e-9) << step;
  }
  tuner.BeginRound(1000, MeterOf(8));
  EXPECT_EQ(tuner.tuning().burn_in, 100);
  EXPECT_NEAR(tuner.tuning().fade, std::pow(128, 1.5), 1e-9);
}

TEST(WalkTuner, NoveltyIsTheRecentShareOfNewLists) {
  WalkTuner tuner({});
  std::uint64_t steps = 0;
  for (const int one_in : {2, 10}) {
    for (const std::uint64_t end = 10 * steps + 1000; steps < end; ++steps) {
      tuner.BeginRound(steps, MeterOf(8));
      tuner.AddProposal(steps % one_in == 0);
    }
    EXPECT_NEAR(tuner.tuning().novelty, 1.0 / one_in, 0.01);
  }
}

TEST(TieChooser, ATieIsWorthItsListsByItsCommonNeighbors) {
  TieChooser ties;
  EXPECT_DOUBLE_EQ(ties.Chance(6, 4), 0.25);
  // The root mean square of 7 and 1 is 5.
  EXPECT_NEAR(ties.Chance(0, 1), std::pow(1.0 / 5, 1.5) / 2, 1e-12);
  for (int i = 0; i < 20; ++i) EXPECT_EQ(ties.Chance(0, 0), 1);
  EXPECT_EQ(ties.Chance(500, 1), 1);
}

}  // namespace
}  // namespace cliqued
