#pragma once

#include <map>
#include <optional>
#include <span>

#include "cliqued/results/estimate.h"
#include "results/cells.h"
#include "stats/moments.h"

namespace cliqued {

struct CellSummary {
  std::optional<Moments> count;  // Empty while the size of the network is unknown.
  double relative = 0;           // The count up to a factor that a table's cells have in common.
  double draws = 0;              // That met the cell.
  double effective_draws = 0;    // Fewer, where some of them outweigh the rest.
  bool exact = false;
  NamedComposition composition;
  // The count, or `relative` while there is none, with each group's part in its error. The cells of
  // a summary have the same groups, so that any smooth function of them has an interval. A spread
  // with no groups has no measured error: it is exact only if the cell is.
  std::optional<Spread> spread;
};

// What an estimator makes of its sums. kNodesCell holds the population.
using Summary = std::map<Cell, CellSummary>;

// Pools the summaries of independent crawls. The weights sum to 1.
Summary Blend(std::span<const Summary> parts, std::span<const double> weights);

// Fills in the population, the total and, if `tables`, the cells, at estimate.confidence.
void FillIntervals(const Summary& summary, bool tables, Estimate& estimate);

}  // namespace cliqued
