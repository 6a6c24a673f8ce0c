#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "cliqued/crawl/saved_state.h"
#include "cliqued/graph/account.h"

namespace cliqued {

// One chain's steps up to its next draw, or one independent draw. Turns commit in order of index.
struct Turn {
  std::uint64_t index = 0;
  std::optional<AccountKey> ego;      // Empty in a burn-in, and for an id that was rejected.
  double weight = 1;                  // Proportional to the ego's chance of being drawn.
  std::vector<AccountKey> new_lists;  // The lists that no earlier turn needed.
  std::vector<StateChange> changes;   // The sampler's state after this turn. Not in the record.
};

// Visits the saved turns from `first` on, in order, until `visit` returns false.
void ReadTurns(const SavedState& saved, std::uint64_t first,
               const std::function<bool(Turn)>& visit);

}  // namespace cliqued
