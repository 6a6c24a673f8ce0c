#pragma once

#include <span>

#include "cliqued/crawl/plan.h"
#include "cliqued/estimate/estimate.h"
#include "common_sums.h"
#include "estimators/design_estimator.h"

namespace cliqued {

// One of several crawls of a network that differ only in their seeds.
struct PoolPart {
  const CrawlPlan& plan;
  const CommonSums& sums;
  bool census;  // No further draw could change it.
  Inference inference;
};

// The part that knows most of the network.
std::size_t LeadingPart(std::span<const PoolPart> parts);

// REQUIRES: the inferences have every cell, by one estimator.
Estimate MakePooledEstimate(std::span<const PoolPart> parts);

}  // namespace cliqued
