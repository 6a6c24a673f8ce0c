#pragma once

#include <map>
#include <optional>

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
  std::optional<LinearizedEstimate> spread;
};

// What an estimator makes of its sums. kNodesCell holds the population.
using Summary = std::map<Cell, CellSummary>;

}  // namespace cliqued
