#pragma once

#include <numeric>
#include <span>

namespace cliqued::inline estimation {

inline double Sum(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace cliqued::inline estimation
