#include "stats/stop_allowance.h"

#include <algorithm>
#include <cmath>

#include "stats/moments.h"
#include "stats/student.h"

namespace cliqued {

Interval Widened(Interval interval, const StopAllowance& allowance) {
  if (!interval.low || !(interval.standard_error > 0) || allowance.freedom < 1) return interval;
  const double full = 2 / allowance.freedom * *interval.standard_error *
                      StudentQuantile(allowance.freedom, allowance.confidence);
  const double side = *WiderSide(interval) + full;
  const double nearness = std::min(side, allowance.target) / std::max(side, allowance.target);
  const double added = full * std::pow(nearness, 4);
  interval.low = std::min(*interval.low, std::max(*interval.low - added, allowance.least));
  interval.high = std::max(*interval.high, std::min(*interval.high + added, allowance.most));
  return interval;
}

}  // namespace cliqued
