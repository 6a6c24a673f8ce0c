#pragma once

#include "estimators/inference.h"

namespace cliqued {

// Infers all cells, with their compositions, or only what the total needs.
Inference Infer(const CrawlPlan& plan, const Sums& sums, bool cells);

// The whole estimate of one crawl.
Estimate Describe(const CrawlPlan& plan, const Sums& sums, const Inference& inference, bool cells);

// The estimate of several, from each one's estimate and summary.
Estimate DescribePooled(std::span<const Estimate> parts, std::span<const Summary> summaries);

}  // namespace cliqued
