#pragma once

#include "estimators/design_estimator.h"

namespace cliqued {

// The whole estimate of one crawl. Without `cells`, only the total is filled in.
Estimate MakeEstimate(const CrawlPlan& plan, const CommonSums& sums, const Inference& inference,
                      bool cells);

// The estimate of several, from each one's estimate and summary. `plan` is that of any.
Estimate MakePooledEstimate(const CrawlPlan& plan, std::span<const Estimate> parts,
                            std::span<const Summary> summaries);

}  // namespace cliqued
