#pragma once

#include <span>
#include <string>

#include "cliqued/results/exact_counts.h"
#include "tally/exact/exact_statistics.h"

namespace cliqued {

// Merges what `exact --shard I/K --format json` printed. Throws InputError, naming the file, for
// one that is unreadable, repeated, or from other data or settings, and for missing shards.
ExactCounts MergeShardFiles(std::span<const std::string> paths, const ExactQuestions& questions);

}  // namespace cliqued
