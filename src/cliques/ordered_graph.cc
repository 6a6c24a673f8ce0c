#include "ordered_graph.h"

#include <algorithm>

#include "cliqued/graph/error.h"

namespace cliqued::inline cliques {
namespace {

// Inlined by force, as a call that has no effect would be dropped.
[[gnu::always_inline]] inline void PrefetchComing(const Adjacency& ties,
                                                  std::span<const Node> coming) {
  if (coming.size() <= 8) return;
  __builtin_prefetch(&ties.offsets[coming[8]]);
  const std::span<const Node> row = ties[coming[4]];
  __builtin_prefetch(row.data());
  __builtin_prefetch(row.data() + row.size() / 2);
}

}  // namespace

OrderedGraph::OrderedGraph(const Adjacency& ties, std::span<const Role> roles) {
  if (ties.targets.size() / 2 + ties.size() >= std::size_t{1} << 31) {
    throw InputError("the graph has over 2 billion nodes and ties, more than can be counted");
  }
  Link(ties, Rank(ties, roles));
}

// Peels the graph core by core. A node joins the queue when its degree falls to the current level,
// so a tie costs one decrement. Each level looks at the nodes that remain, all of
// which have at least that degree, so the levels together cost no more than the ties.
std::vector<Node> OrderedGraph::Rank(const Adjacency& ties, std::span<const Role> roles) {
  std::vector<std::int32_t> degrees(ties.size());
  std::vector<Node> remaining;
  remaining.reserve(ties.size());
  for (Node node = 0; node < ties.size(); ++node) degrees[node] = ties[node].size();
  for (Node node = 0; node < ties.size(); ++node) {
    if (roles.empty() || roles[node] != Role::kAbsent) {
      remaining.push_back(node);
      continue;
    }
    degrees[node] = -1;
    for (const Node neighbor : ties[node]) --degrees[neighbor];
  }

  const std::size_t present = remaining.size();
  std::vector<Node> ranks(ties.size(), kEnd);
  nodes_.resize(present + 1);
  later_starts_.assign(present + 1, 0);
  Node* const queue = nodes_.data();
  std::size_t queued = 0;
  for (std::int32_t level = 0, rank = 0; queued < present; ++level) {
    std::size_t kept = 0;
    for (const Node node : remaining) {
      queue[queued] = remaining[kept] = node;
      queued += degrees[node] == level;
      kept += degrees[node] > level;
    }
    remaining.resize(kept);
    for (; static_cast<std::size_t>(rank) < queued; ++rank) {
      const Node node = queue[rank];
      PrefetchComing(ties, {queue + rank, queue + queued});
      ranks[node] = rank;
      most_later_ = std::max<std::size_t>(most_later_, degrees[node]);
      later_starts_[rank + 1] = later_starts_[rank] + degrees[node] + 1;
      for (const Node neighbor : ties[node]) {
        if (--degrees[neighbor] == level) queue[queued++] = neighbor;
      }
    }
  }
  nodes_.pop_back();
  return ranks;
}

void OrderedGraph::Link(const Adjacency& ties, std::span<const Node> ranks) {
  later_.assign(later_starts_.back() + kReadAhead, kEnd);
  earlier_.resize(later_starts_.back() - size() + 1);
  earlier_starts_.assign(size() + 1, 0);
  std::vector<std::uint32_t> filled = later_starts_;
  for (Node rank = 0; rank < size(); ++rank) {
    PrefetchComing(ties, std::span(nodes_).subspan(rank));
    std::uint32_t end = earlier_starts_[rank];
    for (const Node neighbor : ties[nodes_[rank]]) {
      earlier_[end] = ranks[neighbor];
      end += ranks[neighbor] < rank;
    }
    earlier_starts_[rank + 1] = end;
    for (std::uint32_t i = earlier_starts_[rank]; i < end; ++i) {
      const std::uint32_t position = filled[earlier_[i]]++;
      later_[position] = rank;
      earlier_[i] = position + 1;
    }
  }
}

}  // namespace cliqued::inline cliques
