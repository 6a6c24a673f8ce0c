#include "cliqued/graph/graph.h"

#include <algorithm>
#include <atomic>
#include <functional>
#include <iterator>

#include "graph/parallel_adjacency.h"

namespace cliqued {
namespace {

constexpr std::size_t kLeastLinksInPart = 1 << 16;
constexpr std::size_t kNodesInCache = 1 << 20;

// The parts of a job, on a pool if there are several.
struct Parts {
  std::size_t count = 1;
  ThreadPool* pool = nullptr;

  template <typename Task>
  void ForEach(const Task& task) const {
    count == 1 ? task(0) : pool->ForEach(count, task);
  }
};

// Groups the links that for_each(part, link) yields by their first node, keeping their order.
template <typename ForEachLink>
Adjacency Group(std::size_t nodes, Parts parts, const ForEachLink& for_each) {
  // For each part and node: the number of its links, and then where the next one goes.
  std::vector<std::vector<std::size_t>> places(parts.count);
  parts.ForEach([&](std::size_t part) {
    places[part].resize(nodes);
    for_each(part, [counts = places[part].data()](Node from, Node) { ++counts[from]; });
  });
  Adjacency rows;
  rows.offsets.resize(nodes + 1);
  for (std::size_t node = 0, end = 0; node < nodes; ++node) {
    for (std::vector<std::size_t>& own : places) end += std::exchange(own[node], end);
    rows.offsets[node + 1] = end;
  }
  rows.targets.resize(rows.offsets.back());
  parts.ForEach([&](std::size_t part) {
    for_each(part, [next = places[part].data(), targets = rows.targets.data()](Node from, Node to) {
      targets[next[from]++] = to;
    });
  });
  return rows;
}

Adjacency Transpose(const Adjacency& rows, Parts parts) {
  return Group(rows.size(), parts, [&](std::size_t part, const auto& link) {
    const Node end = FirstRowOf(rows.offsets, part + 1, parts.count);
    for (Node from = FirstRowOf(rows.offsets, part, parts.count); from < end; ++from) {
      for (const Node to : rows[from]) link(to, from);
    }
  });
}

bool IsAscending(const Adjacency& rows, Parts parts) {
  std::atomic<bool> ascending = true;
  parts.ForEach([&](std::size_t part) {
    const Node end = FirstRowOf(rows.offsets, part + 1, parts.count);
    for (Node node = FirstRowOf(rows.offsets, part, parts.count); node < end && ascending; ++node) {
      const std::span<const Node> row = rows[node];
      if (std::ranges::adjacent_find(row, std::greater_equal()) != row.end()) ascending = false;
    }
  });
  return ascending;
}

void SortRows(Adjacency& rows, Parts parts) {
  parts.ForEach([&](std::size_t part) {
    const Node end = FirstRowOf(rows.offsets, part + 1, parts.count);
    for (Node node = FirstRowOf(rows.offsets, part, parts.count); node < end; ++node) {
      Node* const targets = rows.targets.data();
      std::sort(targets + rows.offsets[node], targets + rows.offsets[node + 1]);
    }
  });
}

void DropRepeats(Adjacency& rows) {
  std::size_t kept = 0;
  for (std::size_t node = 0; node < rows.size(); ++node) {
    const std::span<const Node> row = rows[node];
    rows.offsets[node] = kept;
    for (const Node to : row) {
      if (kept == rows.offsets[node] || rows.targets[kept - 1] != to) rows.targets[kept++] = to;
    }
  }
  rows.offsets.back() = kept;
  rows.targets.resize(kept);
}

Adjacency Build(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs, bool directed,
                Parts parts) {
  Adjacency rows = Group(nodes, parts, [&](std::size_t part, const auto& link) {
    const std::size_t end = pairs.size() * (part + 1) / parts.count;
    for (std::size_t i = pairs.size() * part / parts.count; i < end; ++i) {
      const auto [from, to] = pairs[i];
      if (from == to) continue;
      link(to, from);
      if (!directed) link(from, to);
    }
  });
  if (!directed && IsAscending(rows, parts)) return rows;  // As most files are written.
  // Transposing sorts the rows too, and is quicker while its writes stay in the cache.
  if (!directed && nodes > kNodesInCache) {
    SortRows(rows, parts);
  } else {
    rows = Transpose(rows, parts);
  }
  if (!IsAscending(rows, parts)) DropRepeats(rows);
  return rows;
}

}  // namespace

std::size_t PartsOfLinks(const ThreadPool& pool, std::size_t nodes, std::size_t links) {
  return pool.PartsFor(links, std::max(nodes, kLeastLinksInPart));
}

Adjacency Transpose(const Adjacency& rows) { return Transpose(rows, Parts()); }

Adjacency BuildAdjacency(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs,
                         bool directed) {
  return Build(nodes, pairs, directed, Parts());
}

Adjacency BuildAdjacency(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs,
                         bool directed, ThreadPool& pool) {
  return Build(nodes, pairs, directed, {PartsOfLinks(pool, nodes, pairs.size()), &pool});
}

Adjacency MutualTies(const Adjacency& lists) {
  const Adjacency listed_by = Transpose(lists);
  Adjacency ties;
  for (std::size_t node = 0; node < lists.size(); ++node) {
    std::set_intersection(lists[node].begin(), lists[node].end(), listed_by[node].begin(),
                          listed_by[node].end(), std::back_inserter(ties.targets));
    ties.offsets.push_back(ties.targets.size());
  }
  return ties;
}

}  // namespace cliqued
