#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <memory>
#include <mutex>
#include <string_view>

#include "cliqued/graph/list_source.h"
#include "cliqued/live/category_table.h"
#include "cliqued/store/store.h"

namespace cliqued::inline live {

// The lists in a store, behind a cache of bounded size. Asking for any other is an Error.
class StoredLists final : public ListSource {
 public:
  // A `table` gives every list its category, in place of the stored one.
  StoredLists(Store& store, Categories& categories, std::shared_ptr<const CategoryTable> table,
              std::size_t cache_bytes);

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override {
    return Get(list.keys()[index]);
  }
  ListPtr Get(AccountKey key) override;

  // Null if it is not in the cache.
  ListPtr FindCached(AccountKey key);
  // Null if it is not in the store.
  ListPtr Find(AccountKey key);

  // Writes the list to the store.
  void Add(std::shared_ptr<NeighborList> list);

 private:
  using Generation = absl::flat_hash_map<AccountKey, ListPtr>;

  ListPtr Admit(std::shared_ptr<NeighborList> list);
  void KeepYoung(const ListPtr& list);

  Store& store_;
  Categories& categories_;
  const std::shared_ptr<const CategoryTable> table_;
  const std::size_t generation_bytes_;

  // When the young generation is full it replaces the old one, so a list is dropped once it has
  // gone unused for a whole generation.
  std::mutex mutex_;
  Generation young_;
  Generation old_;
  std::size_t young_bytes_ = 0;
};

}  // namespace cliqued::inline live
