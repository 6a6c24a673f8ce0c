#pragma once

#include <optional>

#include "cli/framework/command.h"
#include "cliqued/results/exact_counts.h"

namespace cliqued {

// The value of --shard I/K, if given. Throws InputError unless 0 <= I < K.
std::optional<Shard> ShardFrom(const Arguments& arguments);

}  // namespace cliqued
