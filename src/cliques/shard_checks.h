#pragma once

#include <span>

#include "cliqued/cliques/exact.h"

namespace cliqued::inline cliques {

// Throws InputError unless these are all the shards of one count, each once and well formed.
void CheckShards(std::span<const NamedShard> shards);

}  // namespace cliqued::inline cliques
