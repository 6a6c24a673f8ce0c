#pragma once

#include <cstdint>

namespace cliqued {

// A request is taken to cost as much as so many steps. Once the lists that are left cost less than
// the steps so far, a crawl reads them instead of drawing on.
inline constexpr double kStepsPerRequest = 50;
// Multistart's egos take few steps, so each is taken to cost as much as so many.
inline constexpr double kStepsPerEgo = 20;

// `hits` has expectation `marks` / W, W being the sum of all accounts' weights.
struct Recaptures {
  double hits = 0;
  double marks = 0;
};

// Sums over the steps that a chain takes from one draw to the next.
struct StepSums {
  double steps = 0;
  double inverse_weight = 0;  // Of the accounts visited.
  double log_length = 0;      // Of their lists.
  double log_length_squared = 0;
  Recaptures nearby;  // Of accounts that other chains visited, among the ties of this one's.
  Recaptures direct;  // Of the same accounts, by stepping on them.
  // The relative variance of nearby.marks so far, which one-way follows make uncertain.
  double marks_variance = 0;
};

// What a walk has measured of itself so far, and chosen from that. Lengths are in steps of a chain.
struct WalkTuning {
  std::uint64_t mixing = 0;   // After so many, a chain has forgotten where it was. 0 if unmeasured.
  std::uint64_t burn_in = 0;  // The user's, or the steps over which draws fade in.
  std::uint64_t thin = 1;
  std::uint64_t lag = 0;  // A list counts as known so long after it was first needed.
  double fade = 1;        // The weight of a draw made now.
  double novelty = 1;     // The share of recent proposals whose lists were new.
};

}  // namespace cliqued
