#include "sampling/mixing.h"

#include <gtest/gtest.h>

#include <cmath>

namespace cliqued {
namespace {

constexpr std::uint32_t kChains = 8;
constexpr std::uint64_t kSteps = 100'000;
constexpr double kAllSteps = kChains * kSteps;

// Every chain's accounts are met `base` times at each age. A chain's own are met more: in a share
// exp(-age / memory) of all steps, counting every later age too.
MixingMeter Forgetting(double memory, double base) {
  MixingMeter meter;
  for (int age = 0; age < 20'000; ++age) {
    const double excess = std::exp(-age / memory) - std::exp(-(age + 1) / memory);
    meter.Add(age, /*own=*/true, base + kAllSteps * excess);
    meter.Add(age, /*own=*/false, base * (kChains - 1));
  }
  return meter;
}

TEST(MixingMeter, FindsTheAgeAtWhichTheExcessFallsToThreeInAThousand) {
  for (const double memory : {5.0, 30.0, 200.0, 1000.0}) {
    const double age = memory * std::log(1 / 0.003);
    const auto found = static_cast<double>(*Forgetting(memory, 0.01).Steps(kChains, kSteps));
    EXPECT_GE(found, age - 1) << memory;
    EXPECT_LE(found, 1.5 * age) << memory;  // The widest bin.
  }
}

TEST(MixingMeter, MeetingEveryChainOftenIsNotSlowMixing) {
  EXPECT_EQ(Forgetting(0.1, 30).Steps(kChains, kSteps), 8);
}

TEST(MixingMeter, AllowsForTheNoiseOfFewMeetings) {
  const auto steps = [](double own) {
    MixingMeter meter;
    meter.Add(100, /*own=*/false, 100);  // So 100 are expected, give or take 10.
    meter.Add(100, /*own=*/true, own);
    return *meter.Steps(2, 200);
  };
  EXPECT_EQ(steps(110), 8);
  EXPECT_EQ(steps(140), 128);
}

TEST(MixingMeter, OneChainHasNothingToCompareWith) {
  EXPECT_EQ(Forgetting(30, 0).Steps(1, kSteps), std::nullopt);
}

}  // namespace
}  // namespace cliqued
