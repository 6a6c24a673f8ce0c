#pragma once

#include "results/figures/figure.h"
#include "results/summary.h"

namespace cliqued {

// A sum of cells, with its error and what is known of the draws behind it.
class CellSum {
 public:
  CellSum() = default;
  explicit CellSum(const CellSummary& cell) { Add(cell); }

  void Add(const CellSummary& cell, double weight = 1);
  void Add(const CellSum& more);

  // What is left of this without `part`, taken to rest on the same draws.
  CellSum Without(const CellSum& part) const;

  const LinearizedEstimate& spread() const { return spread_; }
  double value() const { return spread_.value(); }
  bool exact() const { return exact_; }
  double unseen() const { return unseen_; }                    // As Moments::unseen.
  double excess_variance() const { return excess_variance_; }  // As Moments::excess_variance.
  double floor() const { return floor_; }
  // One draw can meet several of the cells, so this is a lower bound.
  Support support() const;

 private:
  LinearizedEstimate spread_ = LinearizedEstimate::Fixed(0, 0);
  bool exact_ = true;
  double unseen_ = 0;
  double excess_variance_ = 0;
  double floor_ = 0;
  double draws_ = 0;
  // Over the cells that a draw met: their values, and each over the root of its effective draws.
  double drawn_ = 0;
  double noise_ = 0;
};

// 0 for a cell that the summary lacks.
CellSum SumOf(const Summary& summary, Cell cell);

// Adds `part` over `whole`, unless the whole is 0. `all` is the total, or all the accounts.
void AddShare(const FigureKey& key, const CellSum& part, const CellSum& whole, const CellSum& all,
              Figures& figures);

}  // namespace cliqued
