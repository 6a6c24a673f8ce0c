#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/thread_pool.h"
#include "cliqued/graph/graph.h"
#include "graph/neighborhood.h"

namespace cliqued::inline cliques {

// A graph renumbered in degeneracy order, so that every node has few later neighbours. Each clique
// is found from its first node, among that node's later neighbours (Eppstein, Löffler and Strash,
// "Listing All Maximal Cliques in Sparse Graphs in Near-optimal Time", 2010). A node's new number
// is its rank. Takes time and memory in proportion to the ties.
class OrderedGraph {
 public:
  // Each list of later neighbours is followed by size() this many times, to be read in blocks.
  static constexpr std::size_t kBlock = 4;
  // Any list is followed by at least this many ranks, so that it can be prefetched.
  static constexpr std::size_t kReadAhead = 32;

  // Leaves out the nodes whose role is kAbsent. Empty `roles` makes every node a member.
  OrderedGraph(const Adjacency& ties, std::span<const Role> roles, ThreadPool* pool = nullptr);

  // Of the mutual ties among the nodes that list at most `max_neighbors`, unless that is 0.
  static OrderedGraph Of(const Graph& graph, std::size_t max_neighbors, ThreadPool& pool);

  std::size_t size() const { return nodes_.size(); }
  std::size_t ties() const { return earlier_starts_.back() - size(); }
  std::size_t largest_clique_bound() const { return most_later_ + 1; }
  Node node(Node rank) const { return nodes_[rank]; }

  // Ascending ranks.
  std::span<const Node> Later(Node rank) const {
    return {Tail(later_starts_[rank]), Tail(later_starts_[rank + 1] - kBlock)};
  }

  [[gnu::always_inline]] void PrefetchStart(Node rank) const {
    __builtin_prefetch(&later_starts_[rank]);
  }

  // For each earlier neighbour, the Tail of its later neighbours that come after `rank`.
  std::span<const std::uint32_t> Earlier(Node rank) const {
    return {earlier_.data() + earlier_starts_[rank],
            earlier_.data() + earlier_starts_[rank + 1] - 1};
  }

  const Node* Tail(std::uint32_t position) const { return later_.data() + position; }

 private:
  static constexpr Node kAbsent = std::numeric_limits<Node>::max();

  // Fills nodes_ and the lists' starts, and returns each node's rank, kAbsent if it has none.
  std::vector<Node> Rank(const Adjacency& ties, std::span<const Role> roles);
  void Link(const Adjacency& ties, std::span<const Node> ranks, ThreadPool* pool);
  void ListEarlier(const Adjacency& ties, std::span<const Node> ranks, Node rank);

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> later_starts_;
  std::vector<Node> later_;
  std::vector<std::uint32_t> earlier_starts_;
  std::vector<std::uint32_t> earlier_;  // Each list has a spare place after it.
  std::size_t most_later_ = 0;
};

}  // namespace cliqued::inline cliques
