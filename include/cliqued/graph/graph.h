#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/category.h"

namespace cliqued {

// A node's position in one Adjacency.
using Node = std::uint32_t;

// Compressed rows: for each node, the nodes that it lists, ascending, with no loops or repeats.
struct Adjacency {
  std::vector<std::size_t> offsets = {0};
  std::vector<Node> targets;

  std::size_t size() const { return offsets.size() - 1; }
  std::span<const Node> operator[](std::size_t node) const {
    return {targets.data() + offsets[node], targets.data() + offsets[node + 1]};
  }
};

// Drops loops and repeats. Unless `directed`, each pair goes in both rows.
Adjacency BuildAdjacency(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs,
                         bool directed);

// Turns every link round. The result's rows are ascending even if those of `rows` are not.
Adjacency Transpose(const Adjacency& rows);

// Keeps a link only where it is returned.
Adjacency MutualTies(const Adjacency& lists);

// A whole network in memory.
struct Graph {
  std::vector<std::string> ids;
  Adjacency lists;  // Symmetric unless `directed`.
  bool directed = false;
  std::vector<CategoryId> categories;  // One for each node, or empty without an attribute.
  std::shared_ptr<Categories> category_names = std::make_shared<Categories>();

  std::size_t size() const { return ids.size(); }
};

}  // namespace cliqued
