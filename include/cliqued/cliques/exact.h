#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include "cliqued/base/error.h"
#include "cliqued/graph/clique_counts.h"
#include "cliqued/graph/graph.h"
#include "cliqued/results/exact_counts.h"

namespace cliqued {

struct ExactProgress {
  std::size_t nodes_done = 0;  // Nodes differ vastly in cost, and the hardest tend to come first.
  std::size_t nodes = 0;
  std::uint64_t branches = 0;
  // A forecast of all the branches, from a sample of the search. 0 until the count has proved long.
  double expected_branches = 0;
};

struct ExactOptions {
  CountOptions count;             // by_composition has no effect on a graph without categories.
  unsigned threads = 0;           // 0 means every core.
  bool per_node = true;           // Whether to find largest_clique_by_node.
  std::size_t max_neighbors = 0;  // Nodes with a longer list are left out, 0 for none.
  std::optional<Shard> shard;
  // Called about ten times a second, by one counting thread at a time.
  std::function<void(const ExactProgress&)> progress;
  // With per_node, gets each node and its largest clique, in the order of a shard's
  // largest_by_node.
  std::function<void(Node, std::uint32_t)> each_node;
};

// Counts the cliques of a whole graph, in integers of any size. In a directed graph, only links
// that are returned are ties. Throws WorkLimitError or Interrupted as `options.count` asks.
ExactCounts CountExactly(const Graph& graph, const ExactOptions& options);

// The result of one shard, and what to call it in a message.
struct NamedShard {
  std::string name;
  ExactCounts counts;
};

// What CountExactly gives without a shard. Throws InputError if a shard is missing, repeated, or
// made from other data or settings.
ExactCounts MergeShards(std::span<const NamedShard> shards);

}  // namespace cliqued
