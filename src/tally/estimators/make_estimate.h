#pragma once

#include "tally/estimators/design_estimator.h"

namespace cliqued {

// The whole estimate of one crawl. Without `cells`, only the total is filled in.
Estimate MakeEstimate(const CrawlPlan& plan, const CommonSums& sums, const Inference& inference,
                      bool cells);

}  // namespace cliqued
