#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cliqued/graph/account.h"
#include "sampling/saved_state.h"
#include "sampling/step_sums.h"

namespace cliqued {

// What a turn adds to its round of multistart.
struct RoundPart {
  // In a round's first turn: the ids drawn from the frame, and unbiased estimates of how many of
  // them are visible accounts that list somebody, and that list nobody.
  double tries = 0;
  double listing = 0;
  double empty = 0;
  // The turn's share of its round's exposure, which is how often the round is expected to draw each
  // tie in each direction, or an ego of weight 1.
  double exposure = 0;
  bool outside_frame = false;  // The draw left its walk at an account that the frame lacks.
  // If the turn read the last of the lists: the frame's accounts, and all that are tied to them.
  std::vector<AccountKey> whole_network;
};

// One chain's steps up to its next draw, one try at an independent draw, or a part of a round of
// multistart. It holds all that the estimators need besides lists. Turns commit in order of index.
struct Turn {
  std::uint64_t index = 0;
  std::optional<AccountKey> ego;      // Empty in a burn-in, and for an id that was rejected.
  double weight = 1;                  // Proportional to the ego's chance of being drawn.
  std::vector<AccountKey> new_lists;  // The lists that no earlier turn needed.

  // Draws from a frame: the number of ids that can be tried, and the sum of their weights.
  std::uint64_t frame_size = 0;
  double frame_weight = 0;

  // Walks.
  std::uint32_t chain = 0;
  std::uint64_t step = 0;           // The chain's steps so far.
  std::optional<AccountKey> start;  // In a chain's first turn.
  StepSums step_sums;
  WalkTuning tuning;

  // Multistart. `step` is then the number of the round, in which tuning.lag is measured too, and
  // tuning.thin the steps of a walk.
  std::optional<RoundPart> round;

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
