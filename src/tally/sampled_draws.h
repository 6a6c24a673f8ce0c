#pragma once

#include <cstdint>

#include "cliqued/results/estimate.h"
#include "sampling/turn.h"
#include "stats/persistent.h"
#include "tally/draw_counts.h"

namespace cliqued {

// Keeps track of the draws whose cliques were estimated, so that an estimate can say so.
class SampledDraws : public Persistent {
 public:
  void Add(const Turn& turn, const DrawCounts& counts);

  std::uint64_t draws() const { return draws_; }
  // Whether any term of the estimate was sampled: a census replaces the draws' terms.
  bool in_terms() const { return sampled_terms_ > 0; }

  // Sets sampled_draws and adds warnings. `complete` says that every account is in the estimate.
  void Describe(bool complete, Estimate& estimate) const;

  void SaveChanges(const Emit& emit) override;
  void Restore(std::string_view key, std::string_view value) override;

 private:
  std::uint64_t draws_ = 0;
  std::uint64_t unproved_largest_ = 0;
  // The draws' terms of the total, and the part of them that was sampled.
  double terms_ = 0;
  double sampled_terms_ = 0;
};

}  // namespace cliqued
