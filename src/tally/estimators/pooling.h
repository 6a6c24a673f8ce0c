#pragma once

#include <span>

#include "cliqued/results/estimate.h"
#include "cliqued/sampling/plan.h"
#include "tally/common_sums.h"
#include "tally/estimators/design_estimator.h"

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
