#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "cliqued/sampling/plan.h"
#include "graph/list_source.h"
#include "sampling/saved_state.h"
#include "sampling/turn.h"

namespace cliqued {

// Decides the draws. The turns depend on the sampling plan and the network alone, never on timing.
// It needs no counts, so it can run ahead of the Tally, on another thread.
class Sampler {
 public:
  virtual ~Sampler() = default;

  // The next turn, with all its lists requested. Empty while the sampler waits for a list, and
  // once it is finished. Never waits itself: call again when a list has arrived. Each call also
  // lets the walks run a bounded way ahead. Throws InputError for an unusable start account.
  virtual std::optional<Turn> Next() = 0;

  // True once stop.draws or stop.lists is reached, or nothing is left to draw.
  virtual bool finished() const = 0;

  // Puts each walk at the account that `move` gives for its chain and position, as when accounts
  // are erased, and returns the state to save. REQUIRES: Next has not been called.
  using Move = std::function<AccountKey(std::uint32_t chain, AccountKey position)>;
  virtual std::vector<StateChange> MoveWalks(const Move& /*move*/) { return {}; }
};

// Resumes from `saved`. Null means that nothing is saved, and turns then carry no changes.
std::unique_ptr<Sampler> MakeSampler(const CrawlPlan& plan, ListSource& lists,
                                     const SavedState* saved);

}  // namespace cliqued
