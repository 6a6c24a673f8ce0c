#pragma once

#include <optional>

#include "cliqued/sampling/plan.h"
#include "tally/running_totals.h"
#include "tally/sums/degree_sums.h"

namespace cliqued {

// Whether independent draws can reach every account that the estimate is to stand for.
bool FrameIsPopulation(const CrawlPlan& plan, const RunningTotals& totals);

// The egos' chances of inclusion. Empty without draws, and where they need an N that is not given.
std::optional<DegreeSums::Design> DesignOf(const CrawlPlan& plan, const RunningTotals& totals,
                                           const DegreeSums& sums);

}  // namespace cliqued
