#pragma once

#include <functional>

#include "cliqued/cliques/exact.h"
#include "cliqued/sampling/plan.h"
#include "results/figures/figure.h"

namespace cliqued {

// Estimates the cliques of a whole graph. It counts those that are cheap to count, and samples the
// rest in rounds until the plan's targets are met. Of the plan, it reads the targets, the seed, the
// confidence and the size groups. The result does not depend on the threads.
// `go_on` is asked after each round that misses a target; false stops with the reason "duration".
Result Approximate(const Graph& graph, const ExactOptions& options, const CrawlPlan& plan,
                   const std::function<bool(const Estimate&)>& go_on);

}  // namespace cliqued
