#include "cliqued/graph/graph.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cliqued {
namespace {

// Groups the links that `for_each` yields by their first node, keeping their order.
template <typename ForEachLink>
Adjacency Group(std::size_t nodes, const ForEachLink& for_each) {
  Adjacency rows;
  rows.offsets.assign(nodes + 2, 0);
  for_each([&](Node from, Node) { ++rows.offsets[from + 2]; });
  std::partial_sum(rows.offsets.begin(), rows.offsets.end(), rows.offsets.begin());
  rows.targets.resize(rows.offsets.back());
  for_each([&](Node from, Node to) { rows.targets[rows.offsets[from + 1]++] = to; });
  rows.offsets.pop_back();
  return rows;
}

bool IsAscending(const Adjacency& rows) {
  for (std::size_t node = 0; node < rows.size(); ++node) {
    if (std::ranges::adjacent_find(rows[node], std::greater_equal()) != rows[node].end())
      return false;
  }
  return true;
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

}  // namespace

Adjacency Transpose(const Adjacency& rows) {
  return Group(rows.size(), [&](const auto& link) {
    for (Node from = 0; from < rows.size(); ++from) {
      for (const Node to : rows[from]) link(to, from);
    }
  });
}

Adjacency BuildAdjacency(std::size_t nodes, std::span<const std::pair<Node, Node>> pairs,
                         bool directed) {
  Adjacency rows = Group(nodes, [&](const auto& link) {
    for (const auto& [from, to] : pairs) {
      if (from == to) continue;
      link(to, from);
      if (!directed) link(from, to);
    }
  });
  if (!directed && IsAscending(rows)) return rows;  // As most files are written.
  rows = Transpose(rows);
  DropRepeats(rows);
  return rows;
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
