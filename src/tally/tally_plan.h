#pragma once

#include <cstdint>

#include "cliqued/sampling/plan.h"
#include "sampling/turn.h"

namespace cliqued {

// What a crawl's plan asks of the tally.
class TallyPlan {
 public:
  explicit TallyPlan(const CrawlPlan& plan);

  // Errors are measured between groups of draws: a walk's chains, batches of its steps if it has
  // too few chains, or independent draws or rounds dealt in turn. Throws DamagedRecord for
  // another's chain.
  std::uint32_t GroupOf(const Turn& turn) const;

  const DesignTraits& design;
  std::uint32_t chains;  // 0 for draws from a frame.
  std::uint32_t groups;
  bool harvest;
  bool distinct_cliques;  // The sums of CC are kept.
};

}  // namespace cliqued
