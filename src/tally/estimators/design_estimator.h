#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "results/diagnosis.h"
#include "tally/common_sums.h"
#include "tally/draw_counts.h"

namespace cliqued {

// What the running sums say, by the estimator that the plan and the sample call for.
struct Inference {
  Estimator estimator = Estimator::kCds;
  std::string reason;  // Why `auto` chose it.
  Summary summary;
  Evidence evidence;
  bool population_known = false;
  std::optional<WalkSummary> walk;
  std::optional<FrameSummary> frame;
  std::optional<double> known_cliques;
  // The lists that are unread, and the most draws until the crawl reads them all and ends.
  struct Rest {
    double lists = 0;
    double draws = 0;
  };
  std::optional<Rest> rest;
  double error_rate = 0.5;  // The error falls as the draws to this power.
};

// The sums and the inference of one kind of design: chains, multistart or independent draws.
class DesignEstimator {
 public:
  virtual ~DesignEstimator() = default;

  // REQUIRES: the common sums have the turn already.
  virtual void Add(const Turn& turn, const DrawCounts& counts) = 0;

  // Infers the cells up to `last`.
  virtual Inference Infer(Cell last) const = 0;

  // Whether no later turn can need a new list.
  virtual bool AllListsIn() const = 0;
  // Whether no later turn can change the estimate.
  virtual bool Exhausted() const = 0;

  virtual void ListParts(SavedParts& parts) = 0;
};

// `plan` and `common` must outlive the result.
std::unique_ptr<DesignEstimator> MakeEstimator(const CrawlPlan& plan, CommonSums& common);

}  // namespace cliqued
