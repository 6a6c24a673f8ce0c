#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/graph.h"

namespace cliqued {

// Copies of a graph as one network, in the memory of one. A tie that lies in a triangle stays
// inside each copy. Any other link joins copy i of one end to copy i + s of the other, modulo the
// number of copies, with s a hash of the two ids. No triangle is made or lost, so every count of
// cliques is the graph's times the number of copies.
//
// The ids are the numbers from 0: the node's rank by key, times the copies, plus its copy.
class JoinedCopies {
 public:
  static constexpr std::uint64_t kMostCopies = 1'000'000'000;

  // `graph` must outlive this. Throws InputError unless `copies` is from 1 to kMostCopies.
  JoinedCopies(const Graph& graph, std::uint64_t copies);

  std::uint64_t copies() const { return copies_; }
  std::uint64_t accounts() const { return copies_ * graph_.size(); }

  AccountKey KeyOf(Node node, std::uint64_t copy) const { return ranks_[node] * copies_ + copy; }
  // The node that an account is a copy of, if the account exists.
  std::optional<Node> NodeOf(AccountKey key) const;

  // The accounts that it lists, ascending. REQUIRES: the account exists.
  std::vector<AccountKey> Listed(AccountKey key) const;

  // Into how many networks the copies of the component of `start` fall; 1 if they are all joined.
  // Only mutual ties between visible nodes join. Empty `standings` makes every node visible.
  std::uint64_t Parts(Node start, std::span<const Standing> standings = {}) const;

 private:
  struct Link {
    Node rank;
    std::uint32_t shift;
  };

  std::span<const Link> LinksOf(Node node) const;

  const Graph& graph_;
  const std::uint64_t copies_;
  std::vector<Node> nodes_;  // By rank.
  std::vector<Node> ranks_;  // By node.
  std::vector<Link> links_;  // In the graph's rows, each in order of rank.
};

}  // namespace cliqued
