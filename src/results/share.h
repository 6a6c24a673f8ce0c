#pragma once

#include "results/summary.h"

namespace cliqued {

// A sum of cells, with its error and what is known of the draws behind it.
class CellSum {
 public:
  CellSum() = default;
  explicit CellSum(const CellSummary& cell) { Add(cell); }

  void Add(const CellSummary& cell, double weight = 1);

  // What is left of this without `part`, taken to rest on the same draws.
  CellSum Without(const CellSum& part) const;

  const Spread& spread() const { return spread_; }
  double value() const { return spread_.value(); }
  bool exact() const { return exact_; }
  double unseen() const { return unseen_; }                    // As Moments::unseen.
  double excess_variance() const { return excess_variance_; }  // As Moments::excess_variance.
  // One draw can meet several of the cells, so these two are lower bounds.
  double draws() const { return draws_; }
  double effective_draws() const;
  // Whether they are too few for an interval to be trusted.
  bool few_draws() const;

 private:
  Spread spread_ = Spread::Fixed(0, 0);
  bool exact_ = true;
  double unseen_ = 0;
  double excess_variance_ = 0;
  double draws_ = 0;
  // Over the cells that a draw met: their values, and each over the root of its effective draws.
  double drawn_ = 0;
  double noise_ = 0;
};

// The multiple of a standard error that an interval with so many degrees of freedom spans.
double QuantileOf(double freedom, double confidence);

// `part` over `whole`, within 0 and 1. The interval is Wilson's, for as many independent trials as
// would have the ratio's linearized variance, so it widens on the side away from 0 or 1. Where
// there is no variance, the trials are the effective draws of `whole`. Empty if `whole` is 0.
Statistic ShareOf(const CellSum& part, const CellSum& whole, double confidence);

// Gives `cell` the interval of `share`, widened if need be to hold the share that the cell has.
void SetShareInterval(const Statistic& share, CellEstimate& cell);

}  // namespace cliqued
