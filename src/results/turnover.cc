#include "results/turnover.h"

#include <algorithm>
#include <cmath>

#include "results/warnings.h"
#include "stats/moments.h"

namespace cliqued {

void AllowForChange(Estimate& estimate) {
  const std::vector<Notice>& warnings = estimate.warnings;
  const bool changed = std::count(warnings.begin(), warnings.end(), Warning::kNetworkChanged) > 0;
  if (!changed || !estimate.turnover || RelativeError(estimate.total) != 0) return;
  const double kept = 1 - estimate.turnover->high.value_or(0) / 2;
  const auto widened = [&](std::uint32_t size, double count) {
    const double whole = std::pow(kept, std::max(1.0, size * (size - 1.0) / 2));
    return Interval{count, count * whole, count / whole};
  };
  const auto sum_over = [&](std::uint32_t first, std::uint32_t last, Interval& sum) {
    sum = {sum.estimate, 0, 0};
    for (const CellEstimate& cell : estimate.by_size) {
      if (cell.size < first || cell.size > last) continue;
      *sum.low += *cell.count.low;
      *sum.high += *cell.count.high;
    }
  };
  for (auto* const table : {&estimate.by_size, &estimate.by_composition}) {
    for (CellEstimate& cell : *table)
      cell.count = widened(cell.size, cell.count.estimate.value_or(0));
  }
  for (SizeGroup& group : estimate.by_size_group)
    sum_over(group.sizes.first, group.sizes.last, group.cliques.count);
  if (!estimate.by_size.empty()) sum_over(1, SizeRange::kOpen, estimate.total);
  estimate.known_cliques.reset();
  estimate.precision.relative_error.reset();
}

}  // namespace cliqued
