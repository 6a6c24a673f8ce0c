#pragma once

#include <optional>

#include "results/figures/figure.h"

namespace cliqued {

// Raises each count to the cliques known to exist, and makes the parts sum to their wholes and the
// shares follow the counts.
Figures Reconciled(Figures figures);

// Gives every figure its interval. All corrections are made here.
class Intervals {
 public:
  // At the estimate's confidence, with the stop's allowance for the figures that its precision's
  // targets watch. REQUIRES: `figures` are reconciled, and outlive this.
  Intervals(const Figures& figures, const Estimate& estimate);

  // Empty for a figure that is not in the table.
  Statistic Of(const FigureKey& key) const;

 private:
  Interval CountInterval(const FigureKey& key, const Figure& count) const;
  Interval ShareInterval(const FigureKey& key, const Figure& share) const;
  bool FollowsShare(const FigureKey& key, const Figure& count) const;
  std::optional<double> TargetOf(const FigureKey& key, const Figure& figure) const;

  const Figures& figures_;
  double confidence_;
  std::optional<double> relative_error_;
  std::optional<double> margin_;
  bool block_model_;
  std::optional<SizeRange> sizes_;
};

}  // namespace cliqued
