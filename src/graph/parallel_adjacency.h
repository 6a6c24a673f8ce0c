#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "base/thread_pool.h"
#include "cliqued/graph/graph.h"

namespace cliqued {

// Into how many parts to cut a pass over links in which each part keeps a number for every node.
std::size_t PartsOfLinks(const ThreadPool& pool, std::size_t nodes, std::size_t links);

// The first row of one of `parts` that have about as many entries. `offsets` has each row's start,
// and then the end.
template <typename Offsets>
Node FirstRowOf(const Offsets& offsets, std::size_t part, std::size_t parts) {
  if (part == parts) return offsets.size() - 1;
  return std::ranges::lower_bound(offsets, offsets.back() / parts * part) - offsets.begin();
}

// The same result as without a pool.
Adjacency BuildAdjacency(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs,
                         bool directed, ThreadPool& pool);

}  // namespace cliqued
