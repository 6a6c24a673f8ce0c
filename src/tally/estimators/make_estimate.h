#pragma once

#include "results/figures/figure.h"
#include "tally/estimators/design_estimator.h"

namespace cliqued {

// The whole result of one crawl. Without `cells`, it has only what the stop rules read.
Result MakeResult(const CrawlPlan& plan, const CommonSums& sums, const Inference& inference,
                  bool cells);

}  // namespace cliqued
