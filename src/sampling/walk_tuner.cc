#include "sampling/walk_tuner.h"

#include <algorithm>
#include <cmath>

#include "sampling/turn_bytes.h"

namespace cliqued {
namespace {

// docs/method.md gives the reasons for these.
constexpr std::uint64_t kAssumedMixing = 250;  // Where a single chain cannot measure it.
constexpr std::uint64_t kLeastBurnIn = 100;
constexpr std::uint64_t kMixingsPerBurnIn = 8;
constexpr std::uint64_t kLeastLag = 32;
constexpr std::uint64_t kLeastEgoThin = 20;
constexpr std::uint64_t kMostEgoThin = 40;
constexpr std::uint64_t kLeastStepsToStop = 1000;
constexpr std::uint64_t kWaryStepsToStop = 2000;
constexpr std::uint64_t kMixingsWhenWary = 100;

constexpr std::uint64_t kMostSavedThin = 1000;  // No release chooses more.

std::uint64_t MixingOf(const WalkTuning& tuning) {
  return tuning.mixing > 0 ? tuning.mixing : kAssumedMixing;
}

std::uint64_t BurnInFor(const WalkTuning& tuning) {
  return std::max(kLeastBurnIn, kMixingsPerBurnIn * MixingOf(tuning));
}

std::uint64_t ReviewAfter(std::uint64_t steps) {
  return steps + std::max<std::uint64_t>(16, steps / 10);
}

double ToThreeHalves(double value) { return value * std::sqrt(value); }

}  // namespace

WalkTuner::WalkTuner(const SamplingPlan& plan) : plan_(plan) {}

void WalkTuner::AddProposal(bool new_list) {
  proposals_ += 1;
  new_lists_ += new_list ? 1 : 0;
}

void WalkTuner::BeginRound(std::uint64_t steps, const MixingMeter& meter) {
  if (steps >= next_review_) Review(steps, meter);
  if (plan_.burn_in) return;
  // Weights only ever rise, so a burn-in that turns out longer fades the earlier draws after all.
  const auto faded = static_cast<double>(std::min(steps + tuning_.thin, tuning_.burn_in));
  tuning_.fade = std::max(tuning_.fade, ToThreeHalves(faded));
}

void WalkTuner::Review(std::uint64_t steps, const MixingMeter& meter) {
  next_review_ = ReviewAfter(steps);
  tuning_.mixing = meter.Steps(plan_.chains, steps).value_or(0);
  const std::uint64_t mixing = MixingOf(tuning_);
  tuning_.burn_in = plan_.burn_in.value_or(BurnInFor(tuning_));
  tuning_.lag = plan_.lag.value_or(std::max(kLeastLag, std::min(2 * mixing, steps / 4)));
  const std::uint64_t ego_thin = std::clamp(mixing / 4, kLeastEgoThin, kMostEgoThin);
  tuning_.thin = plan_.thin.value_or(plan_.unit == Unit::kTie ? 1 : ego_thin);
  tuning_.novelty = (new_lists_ + 1) / (proposals_ + 1);
  proposals_ /= 2;
  new_lists_ /= 2;
}

bool WalkTuner::ReviewedAt(std::uint64_t steps) const { return next_review_ == ReviewAfter(steps); }

void WalkTuner::Encode(ByteWriter& out) const {
  WriteTuning(tuning_, out);
  out.Varint(next_review_).Real(proposals_).Real(new_lists_);
}

void WalkTuner::Decode(ByteReader& in) {
  tuning_ = ReadTuning(in);
  if (tuning_.thin > plan_.thin.value_or(kMostSavedThin)) throw DamagedRecord();
  next_review_ = in.Varint();
  for (double* const sum : {&proposals_, &new_lists_}) *sum = in.Real();
}

std::uint64_t StepsToMix(const SamplingPlan& plan, const WalkTuning& tuning) {
  // With no fading, a burn-in that was too short is made up for only by a long walk.
  const bool too_short = plan.burn_in && 4 * *plan.burn_in < BurnInFor(tuning);
  return (too_short ? 4 : 1) * BurnInFor(tuning);
}

std::uint64_t StepsToStop(const SamplingPlan& plan, const WalkTuning& tuning) {
  return std::max(StepsToMix(plan, tuning), std::clamp(kMixingsWhenWary * MixingOf(tuning),
                                                       kLeastStepsToStop, kWaryStepsToStop));
}

}  // namespace cliqued
