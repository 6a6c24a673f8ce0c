#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "cliqued/sampling/plan.h"
#include "tally/account_marks.h"
#include "tally/distinct/weighing.h"
#include "tally/tally_plan.h"

namespace cliqued {

// How a draw changes the distinct cliques that CC has met. A clique is new exactly when it holds no
// earlier ego, so no clique is ever stored.
struct DistinctCliqueDelta {
  std::vector<Weighed> fresh;
  // By group: the cliques whose egos all lay in it, and now do not.
  std::vector<std::pair<std::uint32_t, std::vector<Weighed>>> shared;

  // For a draw in `group`. `marks` are as they were before it.
  static DistinctCliqueDelta Of(const EgoNetwork& network, std::uint32_t group,
                                const SamplingPlan& plan, const TallyPlan& tally, MarksTable& marks,
                                BoundedCounter& counter);
};

}  // namespace cliqued
