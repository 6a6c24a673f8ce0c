#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cliqued/results/estimate.h"

namespace cliqued {

// The total and its interval at one moment of a crawl.
struct HistoryPoint {
  std::uint64_t draws = 0;
  std::uint64_t lists = 0;
  std::uint64_t requests = 0;
  std::optional<double> elapsed_seconds;  // Empty where stored draws were replayed.
  Interval total;
  bool provisional = false;

  bool operator==(const HistoryPoint&) const = default;
};

// In order of draws.
using History = std::vector<HistoryPoint>;

inline constexpr std::size_t kMaxHistoryPoints = 256;

// Appends `point`, in place of the last one if that has the same draws. Past kMaxHistoryPoints it
// drops the point with the closest neighbours, so the rest cover the whole crawl evenly.
inline void AddToHistory(History& history, const HistoryPoint& point) {
  while (!history.empty() && history.back().draws >= point.draws) history.pop_back();
  history.push_back(point);
  if (history.size() <= kMaxHistoryPoints) return;
  const auto gap_without = [&](std::size_t i) {
    return history[i + 1].draws - history[i - 1].draws;
  };
  std::size_t closest = 1;
  for (std::size_t i = 2; i + 1 < history.size(); ++i) {
    if (gap_without(i) < gap_without(closest)) closest = i;
  }
  history.erase(history.begin() + static_cast<std::ptrdiff_t>(closest));
}

}  // namespace cliqued
