#pragma once

#include <string>

#include "cliqued/sampling/plan.h"
#include "results/cells.h"

// What a plan asks of a stop for precision.

namespace cliqued {

// Throws InputError for targets that no network could meet under this plan.
void ValidateTargets(const CrawlPlan& plan);

// Gives the precision the plan's targets.
void SetTargets(const StopRules& stop, Precision& precision);

// What a stop for precision under this plan means.
StopTarget TargetOf(const CrawlPlan& plan, const std::string& attribute = "");

// The last cell that the stop rules read.
Cell LastCellWatched(const StopRules& stop);

}  // namespace cliqued
