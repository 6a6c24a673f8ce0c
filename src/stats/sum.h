#pragma once

#include <algorithm>
#include <numeric>
#include <span>

namespace cliqued::inline estimation {

inline double Sum(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// Whether enough groups have draws for their spread to show an error: all of a few, or 16 of many.
inline bool ShowsSpread(std::span<const double> draws_by_group) {
  const auto drawn = std::ranges::count_if(draws_by_group, [](double draws) { return draws > 0; });
  return drawn >= std::min<std::ptrdiff_t>(std::ssize(draws_by_group), 16);
}

}  // namespace cliqued::inline estimation
