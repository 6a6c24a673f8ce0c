#pragma once

#include <cstdint>
#include <vector>

#include "cliqued/results/estimate.h"
#include "sampling/step_sums.h"
#include "stats/persistent.h"
#include "tally/harvest/harvest.h"

namespace cliqued {

// The tally's counters, and its sums that belong to no cell.
struct RunningTotals : Persistent {
  std::uint64_t turns = 0;
  std::uint64_t draws = 0;
  std::uint64_t distinct_egos = 0;
  std::uint64_t lists = 0;
  Excluded excluded;
  bool just_drew = false;  // The latest turn made a draw.
  bool all_lists_in = false;

  // Sums over the egos drawn, each term divided by the ego's weight.
  double egos = 0;
  double degrees = 0;
  double own_squares = 0;
  double neighbor_squares = 0;

  // Independent draws.
  std::uint64_t frame_size = 0;
  double frame_weight = 0;
  bool outside_frame = false;

  // Walks.
  std::uint64_t steps = 0;
  WalkTuning tuning;
  Harvest::Position harvest;
  std::vector<AccountKey> starts;
  std::uint64_t members = 0;  // Accounts that were read, and are known to be in the population.

  void SaveChanges(const Emit& emit) override;
  void Restore(std::string_view key, std::string_view value) override;
};

}  // namespace cliqued
