#pragma once

#include <cstdint>
#include <vector>

#include "cliqued/graph/category.h"
#include "cliqued/graph/graph.h"

namespace cliqued {

// The accounts tied to every member of a root clique, and the ties among them. The root is an ego
// or the two ends of a tie, and is not among the nodes.
struct Neighborhood {
  std::vector<CategoryId> root;        // The category of each member of the root.
  std::vector<CategoryId> categories;  // The category of each node.
  Adjacency ties;                      // Symmetric.
};

// The part that a node of a Neighborhood plays in one count.
enum class Role : std::uint8_t {
  kMember,   // May be in a clique.
  kWanted,   // A member. If there are any, only cliques that hold at least one are counted.
  kBlocker,  // Is in no clique counted, but a clique that it would extend is not maximal.
  kAbsent,   // As if it were not there.
};

}  // namespace cliqued
