#include "cliques/ordered_graph.h"

#include <algorithm>
#include <utility>

#include "cliqued/base/error.h"
#include "graph/parallel_adjacency.h"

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

// Empty if no node is over the cap.
std::vector<Role> RolesUnderCap(const Adjacency& lists, std::size_t max_neighbors) {
  std::vector<Role> roles;
  for (Node node = 0; max_neighbors != 0 && node < lists.size(); ++node) {
    if (lists[node].size() <= max_neighbors) continue;
    roles.resize(lists.size(), Role::kMember);
    roles[node] = Role::kAbsent;
  }
  return roles;
}

}  // namespace

OrderedGraph OrderedGraph::Of(const Graph& graph, std::size_t max_neighbors, ThreadPool& pool) {
  const std::vector<Role> roles = RolesUnderCap(graph.lists, max_neighbors);
  if (graph.directed) return {MutualTies(graph.lists), roles, &pool};
  return {graph.lists, roles, &pool};
}

OrderedGraph::OrderedGraph(const Adjacency& ties, std::span<const Role> roles, ThreadPool* pool) {
  if (ties.targets.size() / 2 + ties.size() >= std::size_t{1} << 31 ||
      ties.targets.size() / 2 + kBlock * ties.size() >= kAbsent - kReadAhead) {
    throw InputError("the graph has over 2 billion nodes and ties, more than can be counted");
  }
  Link(ties, Rank(ties, roles), pool);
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
  std::vector<Node> ranks(ties.size(), kAbsent);
  for (const Node node : remaining) ranks[node] = degrees[node];  // Until it has its rank.
  nodes_.resize(present + 1);
  later_starts_.assign(present + 1, 0);
  earlier_starts_.assign(present + 1, 0);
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
      const Node degree = std::exchange(ranks[node], rank);
      earlier_starts_[rank + 1] = earlier_starts_[rank] + degree - degrees[node] + 1;
      most_later_ = std::max<std::size_t>(most_later_, degrees[node]);
      later_starts_[rank + 1] = later_starts_[rank] + degrees[node] + kBlock;
      for (const Node neighbor : ties[node]) {
        if (--degrees[neighbor] == level) queue[queued++] = neighbor;
      }
    }
  }
  nodes_.pop_back();
  return ranks;
}

void OrderedGraph::ListEarlier(const Adjacency& ties, std::span<const Node> ranks, Node rank) {
  PrefetchComing(ties, std::span(nodes_).subspan(rank));
  std::uint32_t* end = &earlier_[earlier_starts_[rank]];
  for (const Node neighbor : ties[nodes_[rank]]) {
    const Node other = *end = ranks[neighbor];
    end += other < rank;
  }
}

// Each part takes a range of ranks, and adds them to the lists of their earlier neighbours, after
// the places that the parts before it need.
void OrderedGraph::Link(const Adjacency& ties, std::span<const Node> ranks, ThreadPool* pool) {
  const std::size_t parts = pool != nullptr ? PartsOfLinks(*pool, size(), this->ties()) : 1;
  const auto for_each_part = [&](const auto& visit) {
    const auto task = [&](std::size_t part) {
      visit(part, FirstRowOf(earlier_starts_, part, parts),
            FirstRowOf(earlier_starts_, part + 1, parts));
    };
    parts == 1 ? task(0) : pool->ForEach(parts, task);
  };
  earlier_.resize(earlier_starts_.back());
  std::vector<std::vector<std::uint32_t>> next(parts);
  for_each_part([&](std::size_t part, Node first, Node end) {
    const bool last = part + 1 == parts;
    if (last) later_.assign(later_starts_.back() + kReadAhead, size());
    next[part].resize(size());
    for (Node rank = first; rank < end; ++rank) {
      ListEarlier(ties, ranks, rank);
      if (last) continue;
      for (const Node earlier : Earlier(rank)) ++next[part][earlier];
    }
  });
  for (Node rank = 0; rank < size(); ++rank) {
    std::uint32_t place = later_starts_[rank];
    for (std::vector<std::uint32_t>& own : next) place += std::exchange(own[rank], place);
  }
  for_each_part([&](std::size_t part, Node first, Node end) {
    std::uint32_t* const places = next[part].data();
    for (Node rank = first; rank < end; ++rank) {
      const std::uint32_t list_end = earlier_starts_[rank + 1] - 1;
      for (std::uint32_t i = earlier_starts_[rank]; i < list_end; ++i) {
        const std::uint32_t place = places[earlier_[i]]++;
        later_[place] = rank;
        earlier_[i] = place + 1;
      }
    }
  });
}

}  // namespace cliqued::inline cliques
