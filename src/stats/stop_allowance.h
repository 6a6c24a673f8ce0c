#pragma once

#include "cliqued/stats/interval.h"

namespace cliqued {

// A crawl stops just when its groups agree by chance, and with 8 chains a 95% interval then holds
// the truth 90% of the time. So a watched interval is widened, by 2 / freedom of Student's
// half-width where its wider side meets `target`, and by ever less away from that.
struct StopAllowance {
  double target = 0;  // In the interval's own units.
  double freedom = 0;
  double confidence = 0;
  double least = 0;  // The bounds that the interval keeps to.
  double most = 0;
};

Interval Widened(Interval interval, const StopAllowance& allowance);

}  // namespace cliqued
