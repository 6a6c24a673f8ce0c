#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "cliqued/graph/category.h"

namespace cliqued {

enum class CliqueKind : std::uint8_t { kMaximal, kAll };

// The cliques around one root. Sizes and compositions include the root. Counts are exact below
// 2^53, and never depend on the number of threads or on timing.
struct CliqueCounts {
  std::vector<double> by_size;                                 // Indexed by size.
  std::vector<std::pair<Composition, double>> by_composition;  // Only those that occur.
  // The largest clique met, 0 for none. With a max_order, max_order + 1 stands for any larger.
  std::uint32_t largest = 0;
  bool sampled = false;  // The counts are unbiased estimates: see CountOptions::sample_above.
};

}  // namespace cliqued
