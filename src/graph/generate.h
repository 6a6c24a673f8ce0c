#pragma once

#include <cstddef>
#include <cstdint>

#include "cliqued/graph/graph.h"

namespace cliqued {

struct NetworkShape {
  std::size_t accounts = 20'000;  // From 2 to 2^31.
  std::uint64_t seed = 1;
  double mean_degree = 16;  // Before repeated ties are dropped, so the result is a little lower.
};

// A made-up, connected social network with the ids 0 to accounts - 1. Most ties come from circles,
// which are nearly cliques, within communities of 30 to 3,000. The rest span the network and favour
// hubs, whose degrees follow a power law. The attribute, east or west, leans one way in each
// community and is missing for 5%. The same shape gives the same graph on every machine.
Graph GenerateNetwork(const NetworkShape& shape);

}  // namespace cliqued
