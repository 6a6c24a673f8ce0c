#pragma once

#include <string>

#include "cliqued/estimate/diagnosis.h"
#include "sums.h"

namespace cliqued {

// What the running sums say, by the estimator that the plan and the sample call for.
struct Inference {
  Estimator estimator = Estimator::kCds;
  std::string reason;  // Why `auto` chose it.
  Summary summary;
  Evidence evidence;
  bool population_known = false;
};

// These infer the cells up to `last`.
Inference InferFromWalk(const CrawlPlan& plan, const Sums& sums, Cell last);
Inference InferFromIndependentDraws(const CrawlPlan& plan, const Sums& sums, Cell last);

}  // namespace cliqued
