#pragma once

#include <optional>

#include "cliqued/results/estimate.h"
#include "stats/ledger.h"

namespace cliqued {

// Tells what reaching the target will cost, from how the error and the lists have gone so far.
class Forecast {
 public:
  // Call after every draw.
  void Add(std::uint64_t draws, std::uint64_t lists);

  // Fills in estimate.precision's draws_to_go and lists_to_go. `error` must fall to the target or,
  // without one, to the target margin, and falls as the draws to the power of `rate`.
  void Fill(double error, double rate, double least_draws, Estimate& estimate) const;

  std::vector<Persistent*> parts() { return {&lists_}; }

 private:
  Ledger lists_{1};  // By draws, at each power of two.
};

}  // namespace cliqued
