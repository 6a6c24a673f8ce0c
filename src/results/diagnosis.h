#pragma once

#include <cstdint>
#include <optional>

#include "cliqued/results/estimate.h"
#include "results/warnings.h"
#include "stats/moments.h"

namespace cliqued {

// What a sample shows about itself, beyond its estimate.
struct Evidence {
  double least_draws = 0;  // For a stop.
  // Two estimates of one sum that hubs dominate: from the egos, and from their neighbours.
  double hubs_drawn = 0;
  double hubs_seen = 0;
  // Walks.
  std::uint64_t least_steps = 0;  // Of each chain, for a stop.
  bool mixed = true;
  bool stranded_chain = false;
  bool meetings_set_aside = false;  // There would be enough, but for those near the start.
  bool batched = false;             // Too few chains: errors come from batches of steps.
  bool all_lists_in = false;
  bool exact = false;
  std::optional<Moments> walk_population;
  std::optional<double> given_population;
  std::optional<double> steady_error;  // The relative error if the draws were independent.
  // Multistart: the share of the walks' draws, or of their cliques, at accounts that the frame
  // lacks.
  double outside_share = 0;
  // Independent draws.
  bool lacks_repeats = false;  // Said to be with replacement, yet implausibly free of repeats.
  bool outside_frame = false;  // An ego is tied to an account that can never be drawn.
  std::optional<Moments> sample_population;  // The sum of 1/p over imported egos.
};

// Adds the warnings, and the conditions of a stop, apart from its targets, that do not hold.
void Diagnose(const Evidence& evidence, Estimate& estimate);

// Warns if a watched figure, or a good share of the cliques, rests on few draws.
void WarnOfFewDraws(Estimate& estimate);

// Whether more draws cannot bring a stop for precision, since N does not fit the component walked.
bool PrecisionIsOutOfReach(const Estimate& estimate);

}  // namespace cliqued
