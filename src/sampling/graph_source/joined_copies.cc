#include "sampling/graph_source/joined_copies.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "base/hash.h"
#include "cliqued/base/error.h"

namespace cliqued {
namespace {

bool Holds(std::span<const Node> row, Node node) {
  return std::binary_search(row.begin(), row.end(), node);
}

bool LiesInTriangle(const Adjacency& ties, Node one, Node other) {
  if (ties[one].size() > ties[other].size()) std::swap(one, other);
  return Holds(ties[one], other) &&
         std::ranges::any_of(ties[one], [&](Node third) { return Holds(ties[other], third); });
}

}  // namespace

JoinedCopies::JoinedCopies(const Graph& graph, std::uint64_t copies)
    : graph_(graph), copies_(copies), nodes_(graph.size()), ranks_(graph.size()) {
  if (copies == 0 || copies > kMostCopies)
    throw InputError(fmt::format("the number of copies must be from 1 to {}", kMostCopies));
  std::vector<AccountKey> keys(graph.size());
  std::ranges::transform(graph.ids, keys.begin(), cliqued::KeyOf);
  std::iota(nodes_.begin(), nodes_.end(), 0);
  std::ranges::sort(nodes_, {}, [&](Node node) { return keys[node]; });
  for (Node rank = 0; rank < graph.size(); ++rank) ranks_[nodes_[rank]] = rank;

  const Adjacency mutual = graph.directed ? MutualTies(graph.lists) : Adjacency();
  const Adjacency& ties = graph.directed ? mutual : graph.lists;
  // The shifts of a link's two directions add up to 0.
  const auto shift = [&](Node from, Node to) -> std::uint64_t {
    if (LiesInTriangle(ties, from, to)) return 0;
    const auto [low, high] = std::minmax(keys[from], keys[to]);
    const std::uint64_t upward = Mix(Mix(~low) + high) % copies;
    return keys[from] == low ? upward : (copies - upward) % copies;
  };
  links_.reserve(graph.lists.targets.size());
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node listed : graph.lists[node])
      links_.push_back({ranks_[listed], static_cast<std::uint32_t>(shift(node, listed))});
    std::ranges::sort(std::span(links_).last(graph.lists[node].size()), {}, &Link::rank);
  }
}

std::optional<Node> JoinedCopies::NodeOf(AccountKey key) const {
  return key < accounts() ? std::optional(nodes_[key / copies_]) : std::nullopt;
}

std::vector<AccountKey> JoinedCopies::Listed(AccountKey key) const {
  const std::uint64_t copy = key % copies_;
  const std::span<const Link> links = LinksOf(nodes_[key / copies_]);
  std::vector<AccountKey> listed(links.size());
  std::ranges::transform(links, listed.begin(), [&](const Link& link) {
    const std::uint64_t moved = copy + link.shift;
    return link.rank * copies_ + (moved < copies_ ? moved : moved - copies_);
  });
  return listed;
}

// Each cycle leads from a copy to one that is its summed shifts further on, so a walk reaches the
// copies that differ by a multiple of the greatest common divisor of those sums.
std::uint64_t JoinedCopies::Parts(Node start, std::span<const Standing> standings) const {
  constexpr std::uint64_t kUnreached = std::numeric_limits<std::uint64_t>::max();
  std::vector<std::uint64_t> copy_of(graph_.size(), kUnreached);
  std::vector<Node> reached = {start};
  copy_of[start] = 0;
  std::uint64_t parts = copies_;
  for (std::size_t next = 0; next < reached.size() && parts > 1; ++next) {
    const Node node = reached[next];
    for (const Link& link : LinksOf(node)) {
      const Node other = nodes_[link.rank];
      if (!standings.empty() && standings[other] != Standing::kVisible) continue;
      if (graph_.directed && !Holds(graph_.lists[other], node)) continue;
      const std::uint64_t copy = (copy_of[node] + link.shift) % copies_;
      if (copy_of[other] == kUnreached) {
        copy_of[other] = copy;
        reached.push_back(other);
      }
      parts = std::gcd(parts, copy + copies_ - copy_of[other]);
    }
  }
  return parts;
}

std::span<const JoinedCopies::Link> JoinedCopies::LinksOf(Node node) const {
  return std::span(links_).subspan(graph_.lists.offsets[node], graph_.lists[node].size());
}

}  // namespace cliqued
