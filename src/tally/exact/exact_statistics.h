#pragma once

#include <span>
#include <vector>

#include "cliqued/cliques/exact.h"

namespace cliqued {

struct ExactQuestions {
  std::vector<SizeRange> groups;  // Empty for the default ones.
  std::uint32_t least_size = 1;   // Smaller cliques are left out.
  Assumptions assumptions;        // Any ties must have been dropped already.
  const Graph* joint = nullptr;   // For estimate.within: the graph with each node's JointCategory.
  bool top_accounts = false;
};

// CountExactly, with the statistics that an estimate has, through the same arithmetic. A shard gets
// only population_by_category, and what its merge needs.
ExactCounts CountWithStatistics(const Graph& graph, ExactOptions options,
                                const ExactQuestions& questions);

// MergeShards for the shards of such a count, with all its statistics but top_account_share.
// With an empty baseline it takes that of the shards.
ExactCounts MergeWithStatistics(std::span<const NamedShard> shards,
                                const ExactQuestions& questions);

}  // namespace cliqued
