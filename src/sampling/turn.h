#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cliqued/graph/account.h"
#include "sampling/saved_state.h"
#include "sampling/step_sums.h"

namespace cliqued {

// One chain's steps up to its next draw, or one try at an independent draw. It holds all that the
// estimators need besides lists. Turns commit in order of index.
struct Turn {
  std::uint64_t index = 0;
  std::optional<AccountKey> ego;      // Empty in a burn-in, and for an id that was rejected.
  double weight = 1;                  // Proportional to the ego's chance of being drawn.
  std::vector<AccountKey> new_lists;  // The lists that no earlier turn needed.

  // Independent draws: the number of ids that can be tried, and the sum of their weights.
  std::uint64_t frame_size = 0;
  double frame_weight = 0;

  // Walks.
  std::uint32_t chain = 0;
  std::uint64_t step = 0;           // The chain's steps so far.
  std::optional<AccountKey> start;  // In a chain's first turn.
  StepSums step_sums;
  WalkTuning tuning;

  // Ties: the other end, if the tie is mutual and was chosen to be counted, and the chance of that.
  std::optional<AccountKey> partner;
  double chance = 1;

  std::vector<StateChange> changes;  // The sampler's state after this turn. Not in the record.

  // Ties: the common neighbours, in order of key, whose ties are checked in place of fetching their
  // lists. Only a live crawl has any. Not in the record.
  std::vector<AccountKey> unread;
};

// The turn's key and value in a store.
StateChange RecordOf(const Turn& turn);

// Visits the saved turns from `first` on, in order, until `visit` returns false. Throws Error if
// one is damaged or missing.
void ReadTurns(const SavedState& saved, std::uint64_t first,
               const std::function<bool(Turn)>& visit);

}  // namespace cliqued
