#pragma once

#include <span>

#include "cliqued/cliques/exact.h"

namespace cliqued {

// CountExactly, with the statistics that an estimate has, through the same arithmetic. Empty
// `groups` are the default ones. A shard gets only population_by_category. Cliques below
// `least_size` are left out.
ExactCounts CountWithStatistics(const Graph& graph, const ExactOptions& options,
                                std::span<const SizeRange> groups, std::uint32_t least_size = 1);

// Adds the statistics to the merged shards of such a count.
void FillStatistics(std::span<const SizeRange> groups, ExactCounts& counts);

}  // namespace cliqued
