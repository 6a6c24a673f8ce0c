#pragma once

#include <cstdint>

#include "cliqued/sampling/plan.h"
#include "sampling/mixing.h"
#include "sampling/step_sums.h"

namespace cliqued {

// Chooses a walk's burn-in, thinning and lag from its mixing, unless the user set them. Every
// choice depends on the past alone.
class WalkTuner {
 public:
  explicit WalkTuner(const SamplingPlan& plan);

  const WalkTuning& tuning() const { return tuning_; }

  void AddProposal(bool new_list);

  // Call before each round of turns, when every chain has taken `steps`.
  void BeginRound(std::uint64_t steps, const MixingMeter& meter);

  // Whether the round that begins at `steps` was preceded by a review of the tuning. Reviews come
  // whenever the chains have grown by a tenth.
  bool ReviewedAt(std::uint64_t steps) const;

  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);

 private:
  void Review(std::uint64_t steps, const MixingMeter& meter);

  const SamplingPlan plan_;
  WalkTuning tuning_;
  std::uint64_t next_review_ = 0;
  double proposals_ = 0;  // Older ones count for less, as in new_lists_.
  double new_lists_ = 0;
};

// The steps of each chain after which the start leaves little mark on the estimate, by the mixing
// measured so far.
std::uint64_t StepsToMix(const SamplingPlan& plan, const WalkTuning& tuning);

// The steps before a stop for precision. They are more, since chains that are all still in the
// start's community look as if they had mixed.
std::uint64_t StepsToStop(const SamplingPlan& plan, const WalkTuning& tuning);

}  // namespace cliqued
