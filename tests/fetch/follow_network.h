#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "cliqued/graph/graph.h"
#include "sampling/graph_source/joined_copies.h"

namespace cliqued {

// A network too large to cache: joined copies of a graph as its mutual follows, and
// twice as many one-way follows. One account in a hundred follows 500 to 16,000 more. Some are
// organizations, which follow nobody, or are gone; only one-way follows lead to either.
class FollowNetwork {
 public:
  explicit FollowNetwork(Graph graph, std::uint64_t copies = 1000);

  std::uint64_t start() const { return start_; }
  std::uint64_t users() const { return copies_.accounts(); }
  bool IsUser(std::uint64_t account) const { return account < users(); }
  bool IsOrganization(std::uint64_t account) const { return !IsUser(account) && account % 2 == 0; }
  std::vector<std::uint64_t> Follows(std::uint64_t account) const;

 private:
  Graph graph_;
  JoinedCopies copies_;
  std::uint64_t start_;
};

}  // namespace cliqued
