#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/category.h"

namespace cliqued {

enum class CliqueKind : std::uint8_t { kMaximal, kAll };

struct CountOptions {
  CliqueKind kind = CliqueKind::kMaximal;
  std::uint32_t max_order = 0;  // Count sizes up to this, 0 for all. Maximal stays maximal.
  bool by_composition = false;
  std::uint64_t work_limit = 0;               // Branches of the search in one count, 0 for any.
  const std::atomic<bool>* cancel = nullptr;  // Once true, counts throw Interrupted promptly.
  std::string kernel = "auto";                // Or one of SupportedKernels(). Changes only speed.
  // Branches after which a crawl estimates the cliques of a draw from a sample of its search, 0 for
  // never. CliqueCounter and CountExactly always count.
  std::uint64_t sample_above = 0;
};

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
