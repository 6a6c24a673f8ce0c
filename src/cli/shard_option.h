#pragma once

#include <optional>

#include "cliqued/graph/exact_counts.h"
#include "framework/command.h"

namespace cliqued {

// The value of --shard I/K, if given. Throws InputError unless 0 <= I < K.
std::optional<Shard> ShardFrom(const Arguments& arguments);

}  // namespace cliqued
