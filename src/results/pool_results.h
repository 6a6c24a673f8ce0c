#pragma once

#include <span>

#include "cliqued/results/estimate.h"

namespace cliqued {

// Pools the finished estimates of independent crawls of one network, whose sums are not at hand.
// Counts are weighted by the crawls' effort, and a share also by the count that it is a share of.
// Each side of an interval is the root of the sum of the squares of the weighted sides. That keeps
// the parts' skew, and their degrees of freedom, so it is a little wider than Pool's.
// REQUIRES: one part or more, all of the same cliques and categories, at one confidence level.
Estimate PoolResults(std::span<const Estimate> parts);

}  // namespace cliqued
