#include "tally/dropped_ties.h"

#include <algorithm>
#include <utility>

#include "base/hash.h"

namespace cliqued {
namespace {

constexpr std::size_t kThinnedCacheBytes = std::size_t{64} << 20;

}  // namespace

bool DroppedTies::Has(AccountKey one, AccountKey other) const {
  const auto [low, high] = std::minmax(one, other);
  return static_cast<double>(Mix(Mix(Mix(~seed) + low) + high)) < share * 0x1p64;
}

void DroppedTies::RemoveFrom(Graph& graph) const {
  if (share == 0) return;
  std::vector<AccountKey> keys(graph.size());
  std::ranges::transform(graph.ids, keys.begin(), KeyOf);
  Adjacency kept;
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node other : graph.lists[node]) {
      if (!Has(keys[node], keys[other])) kept.targets.push_back(other);
    }
    kept.offsets.push_back(kept.targets.size());
  }
  graph.lists = std::move(kept);
}

ThinnedLists::ThinnedLists(ListSource& lists, DroppedTies dropped)
    : lists_(lists),
      dropped_(dropped),
      cache_(kThinnedCacheBytes, [](const ListPtr& list) { return list->MemoryBytes(); }) {}

ListPtr ThinnedLists::Get(AccountKey key) {
  const ListPtr cached = cache_.Find(key);
  return cached ? cached : cache_.Put(key, Thinned(lists_.Get(key)));
}

std::vector<ListPtr> ThinnedLists::PartialLists(AccountKey one_end, AccountKey other_end) {
  std::vector<ListPtr> lists = lists_.PartialLists(one_end, other_end);
  for (ListPtr& list : lists) list = Thinned(list);
  return lists;
}

ListPtr ThinnedLists::Thinned(const ListPtr& list) const {
  if (list->size() == 0) return list;
  std::vector<AccountKey> kept(list->keys().begin(), list->keys().end());
  std::erase_if(kept, [&](AccountKey key) { return dropped_.Has(list->key(), key); });
  return std::make_shared<const NeighborList>(list->id(), list->category(), std::move(kept));
}

}  // namespace cliqued
