#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/graph.h"

namespace cliqued {

// The mutual ties among a graph's visible accounts, and the components that they form.
class VisibleGraph {
 public:
  struct Component {
    std::uint64_t nodes = 0;
    std::uint64_t ties = 0;
  };

  // `standings` and `keys` are by node. `graph` must outlive this.
  VisibleGraph(const Graph& graph, std::span<const Standing> standings,
               std::span<const AccountKey> keys);

  const Component& whole() const { return whole_; }

  // Null for an account that is not visible.
  const Component* ComponentOf(Node node) const;

  // In order of key, so that the order of a file's lines does not matter.
  std::span<const Node> LargestComponent() const { return largest_; }

  // One component as a graph of its own, or all of them for null. Accounts that list nobody are in
  // it only `with_empty`.
  Graph Extract(const Component* component, bool with_empty) const;

 private:
  const Adjacency& Mutual() const { return graph_.directed ? mutual_ : graph_.lists; }
  void Explore(Node start, std::span<const Standing> standings);

  const Graph& graph_;
  Adjacency mutual_;  // Of a directed graph.
  std::vector<std::uint32_t> component_of_;
  std::vector<Component> components_;
  Component whole_;
  std::vector<Node> largest_;
};

}  // namespace cliqued
