#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "base/cache.h"
#include "cliqued/graph/list_source.h"
#include "cliqued/live/analysis.h"
#include "cliqued/store/store.h"
#include "composition/recoder.h"

namespace cliqued::inline stored {

// The lists in a store, behind a cache of bounded size. Asking for any other is an Error.
class StoredLists final : public ListSource {
 public:
  // The analysis's table and recoding give every list its category, in place of the stored one.
  StoredLists(Store& store, Categories& categories, const Analysis& analysis,
              std::size_t cache_bytes);

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override {
    return Get(list.keys()[index]);
  }
  ListPtr Get(AccountKey key) override;

  // Null if it is not in the cache.
  ListPtr FindCached(AccountKey key) { return cache_.Find(key); }
  // Null if it is not in the store.
  ListPtr Find(AccountKey key);

  // Writes the list to the store.
  void Add(std::shared_ptr<NeighborList> list);

 private:
  ListPtr Admit(std::shared_ptr<NeighborList> list);

  Store& store_;
  Categories& categories_;
  const std::shared_ptr<const CategoryTable> table_;
  const Recoder recoder_;
  AccountCache<ListPtr> cache_;
};

}  // namespace cliqued::inline stored
