#include "graph/circle.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace cliqued {
namespace {

// Finds a circle's accounts in long lists. Most entries of a list are not in the circle, so a
// sparse table first sifts them without a branch.
class CircleIndex {
 public:
  explicit CircleIndex(std::span<const AccountKey> keys)
      : keys_(keys),
        shift_(std::countl_zero(std::bit_ceil(keys.size() * kSlotsPerKey)) + 1),
        slots_(std::size_t{1} << (64 - shift_), kNone) {
    for (Node node = 0; node < keys.size(); ++node) {
      std::size_t slot = Slot(keys[node]);
      while (slots_[slot] != kNone) slot = Following(slot);
      slots_[slot] = node;
    }
  }

  // Appends, ascending, the nodes that are in `listed`.
  void Find(std::span<const AccountKey> listed, std::vector<Node>& found) const {
    if (listed.size() > keys_.size() * kSearchRatio) return Search(listed, found);
    for (std::size_t first = 0; first < listed.size(); first += 64) {
      const auto block = listed.subspan(first, std::min<std::size_t>(64, listed.size() - first));
      std::uint64_t maybe = 0;
      for (auto key = block.rbegin(); key != block.rend(); ++key) {
        maybe = 2 * maybe + (slots_[Slot(*key)] != kNone ? 1 : 0);
      }
      for (; maybe != 0; maybe &= maybe - 1) {
        const AccountKey key = block[std::countr_zero(maybe)];
        std::size_t slot = Slot(key);
        while (slots_[slot] != kNone && keys_[slots_[slot]] != key) slot = Following(slot);
        if (slots_[slot] != kNone) found.push_back(slots_[slot]);
      }
    }
  }

 private:
  static constexpr Node kNone = std::numeric_limits<Node>::max();
  static constexpr std::size_t kSlotsPerKey = 24;
  static constexpr std::size_t kSearchRatio = 48;  // Past it, bisection beats a pass over the list.

  std::size_t Slot(AccountKey key) const { return key * 0x9e3779b97f4a7c15 >> shift_; }
  std::size_t Following(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }

  void Search(std::span<const AccountKey> listed, std::vector<Node>& found) const {
    auto rest = listed.begin();
    for (Node node = 0; node < keys_.size(); ++node) {
      rest = std::lower_bound(rest, listed.end(), keys_[node]);
      if (rest != listed.end() && *rest == keys_[node]) found.push_back(node);
    }
  }

  std::span<const AccountKey> keys_;
  int shift_;
  std::vector<Node> slots_;
};

void Prefetch(std::span<const AccountKey> keys) {
  constexpr std::size_t kKeysPerLine = 8;
  constexpr std::size_t kMostKeys = 256;  // The processor then follows by itself.
  for (std::size_t i = 0; i < std::min(keys.size(), kMostKeys); i += kKeysPerLine) {
    __builtin_prefetch(&keys[i]);
  }
}

Adjacency TiesFrom(const Adjacency& links, const Circle& circle, bool symmetric) {
  const Adjacency listed_by = Transpose(links);
  Adjacency ties;
  ties.offsets.reserve(links.offsets.size());
  ties.targets.reserve(2 * links.targets.size());
  for (Node node = 0; node < links.size(); ++node) {
    const std::span<const Node> listers = listed_by[node];
    if (circle.lists[node] == nullptr || symmetric) {
      const std::span<const Node> row = circle.lists[node] ? links[node] : listers;
      ties.targets.insert(ties.targets.end(), row.begin(), row.end());
    } else {
      auto lister = listers.begin();
      for (const Node listed : links[node]) {
        while (lister != listers.end() && *lister < listed) ++lister;
        const bool returned = lister != listers.end() && *lister == listed;
        if (returned || circle.lists[listed] == nullptr) ties.targets.push_back(listed);
      }
    }
    ties.offsets.push_back(ties.targets.size());
  }
  return ties;
}

}  // namespace

std::vector<AccountKey> ListedByAll(std::span<const ListPtr> root) {
  std::vector<AccountKey> common(root.front()->keys().begin(), root.front()->keys().end());
  for (const ListPtr& member : root.subspan(1)) {
    const std::span<const AccountKey> listed = member->keys();
    std::size_t kept = 0;
    for (std::size_t i = 0, j = 0; i < common.size() && j < listed.size();) {
      const AccountKey ours = common[i];
      const AccountKey theirs = listed[j];
      if (ours == theirs) common[kept++] = ours;
      i += ours <= theirs ? 1 : 0;
      j += ours >= theirs ? 1 : 0;
    }
    common.resize(kept);
  }
  return common;
}

bool ListsBack(const NeighborList& account, std::span<const ListPtr> root) {
  return std::all_of(root.begin(), root.end(),
                     [&](const ListPtr& member) { return account.Lists(member->key()); });
}

Circle TiedCircle(std::vector<ListPtr> root, ListSource& source) {
  Circle circle{.root = std::move(root)};
  const bool symmetric = source.symmetric();
  for (const AccountKey key : ListedByAll(circle.root)) {
    ListPtr list = source.Get(key);
    if (symmetric || ListsBack(*list, circle.root)) circle.Add(key, std::move(list));
  }
  return circle;
}

Adjacency LinksWithin(const Circle& circle) {
  Adjacency links;
  if (circle.keys.empty()) return links;
  const CircleIndex index(circle.keys);
  links.offsets.reserve(circle.keys.size() + 1);
  links.targets.reserve(16 * circle.keys.size());
  // Most of the time would go on waiting for lists to come from memory.
  std::vector<std::span<const AccountKey>> rows;
  rows.reserve(circle.lists.size());
  for (const ListPtr& list : circle.lists) {
    if (list) rows.push_back(list->keys());
  }
  auto row = rows.begin();
  for (const ListPtr& list : circle.lists) {
    if (list) {
      if (rows.end() - row > 2) Prefetch(row[2]);
      index.Find(*row++, links.targets);
    }
    links.offsets.push_back(links.targets.size());
  }
  return links;
}

Neighborhood NeighborhoodOf(const Circle& circle, bool symmetric) {
  Neighborhood neighborhood{.ties = LinksWithin(circle)};
  for (const ListPtr& member : circle.root) neighborhood.root.push_back(member->category());
  neighborhood.categories.reserve(circle.lists.size());
  bool all_read = true;
  for (const ListPtr& list : circle.lists) {
    neighborhood.categories.push_back(list ? list->category() : kUnknownCategory);
    all_read = all_read && list;
  }
  if (!symmetric || !all_read) neighborhood.ties = TiesFrom(neighborhood.ties, circle, symmetric);
  return neighborhood;
}

}  // namespace cliqued
