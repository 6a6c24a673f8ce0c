#include "pacer.h"

#include <algorithm>
#include <cmath>

#include "pace_bytes.h"

namespace cliqued {
namespace {

std::uint64_t BurnInFor(std::uint64_t mixing) { return std::max<std::uint64_t>(100, 4 * mixing); }

}  // namespace

Pacer::Pacer(const SamplingPlan& plan) : plan_(plan) {}

void Pacer::AddProposal(bool new_list) {
  proposals_ += 1;
  new_lists_ += new_list ? 1 : 0;
}

void Pacer::BeginRound(std::uint64_t steps, const MixingMeter& meter) {
  if (steps >= next_review_) Review(steps, meter);
  if (plan_.burn_in) return;
  // Weights only ever rise, so a burn-in that turns out longer fades the earlier draws after all.
  const auto faded = static_cast<double>(std::min(steps + pace_.thin, pace_.burn_in));
  pace_.fade = std::max(pace_.fade, std::pow(faded, 1.5));
}

void Pacer::Review(std::uint64_t steps, const MixingMeter& meter) {
  next_review_ = steps + std::max<std::uint64_t>(16, steps / 10);
  pace_.mixing = meter.Steps(plan_.chains, steps).value_or(0);
  const std::uint64_t mixing = pace_.mixing > 0 ? pace_.mixing : 250;
  pace_.burn_in = plan_.burn_in.value_or(BurnInFor(mixing));
  pace_.lag = plan_.lag.value_or(std::max<std::uint64_t>(32, 1 * mixing));
  pace_.thin = plan_.thin.value_or(
      plan_.unit == Unit::kTie ? 1 : std::clamp<std::uint64_t>(mixing / 4, 20, 40));
  pace_.novelty = (new_lists_ + 1) / (proposals_ + 1);
  proposals_ /= 2;
  new_lists_ /= 2;
}

double Pacer::TieChance(std::size_t common, std::size_t missing) {
  const double size = static_cast<double>(common) + 1;
  ties_ += 1;
  common_squared_ += size * size;
  if (missing == 0) return 1;
  const double promise = std::pow(size / std::sqrt(common_squared_ / ties_), 1.5);
  return std::min(1.0, promise / (2 * std::sqrt(static_cast<double>(missing))));
}

void Pacer::Encode(ByteWriter& out) const {
  WritePace(pace_, out);
  out.Varint(next_review_).Real(proposals_).Real(new_lists_).Real(ties_).Real(common_squared_);
}

void Pacer::Decode(ByteReader& in) {
  pace_ = ReadPace(in);
  next_review_ = in.Varint();
  for (double* const sum : {&proposals_, &new_lists_, &ties_, &common_squared_}) *sum = in.Real();
}

bool HasMixed(const SamplingPlan& plan, const Pace& pace, std::uint64_t steps) {
  if (!plan.burn_in) return steps > 0 && steps >= 2 * pace.burn_in;
  // With no fading, a burn-in that was too short is made up for only by a long walk.
  const std::uint64_t needed = BurnInFor(pace.mixing);
  return steps >= (2 * *plan.burn_in >= needed ? needed : 5 * needed);
}

}  // namespace cliqued
