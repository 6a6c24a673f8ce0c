#pragma once

#include <optional>

#include "cliqued/sampling/plan.h"
#include "results/diagnosis.h"
#include "results/summary.h"

// The targets of stop.sizes and stop.margin. Diagnose has the one for the total.

namespace cliqued {

// Throws InputError for targets that no network could meet under this plan.
void ValidateTargets(const CrawlPlan& plan);

// What a stop for precision under this plan means.
StopTarget TargetOf(const CrawlPlan& plan);

// The last cell that the stop rules read.
Cell LastCellWatched(const StopRules& stop);

// Adds to estimate.precision, and to the warnings, how far the targets are. Returns the largest
// ratio of an error to its target, if any is measured.
std::optional<double> CheckTargets(const CrawlPlan& plan, const Summary& summary,
                                   const Evidence& evidence, Estimate& estimate);

// Each gives the intervals that a target watches their StopAllowance: the first after
// FillIntervals, and the second after FillStatistics.
void WidenWatchedCounts(const CrawlPlan& plan, const Summary& summary, Estimate& estimate);
void WidenWatchedShares(const CrawlPlan& plan, const Summary& summary, Estimate& estimate);

// Whether a target is about cliques that the crawl has long failed to find, and the others either
// hold or are about cliques nearly as rare.
bool TargetsAreUnreachable(const Estimate& estimate);

}  // namespace cliqued
