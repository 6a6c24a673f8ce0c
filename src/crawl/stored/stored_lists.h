#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "cliqued/crawl/live_crawl.h"
#include "graph/account_cache.h"
#include "graph/list_source.h"
#include "results/composition/recoder.h"
#include "store/records.h"

namespace cliqued::inline stored {

// The lists in a store, behind a cache of bounded size. Asking for any other is an Error.
class StoredLists final : public ListSource {
 public:
  // The analysis's table and recoding give every list its category, in place of the stored one.
  // With `strata`, that is its JointCategory.
  StoredLists(Store& store, Categories& categories, const Analysis& analysis,
              std::size_t cache_bytes, const CategoryTable* strata = nullptr);

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr RequestListed(const NeighborList& list, std::size_t index) override {
    return Get(list.keys()[index]);
  }
  ListPtr Get(AccountKey key) override;

  // Null if it is not in the cache.
  ListPtr FindCached(AccountKey key) { return cache_.Find(key); }
  // Null if it is not in the store.
  ListPtr Find(AccountKey key);

  // Writes the list to the store, with the attributes that came with it.
  void Add(std::shared_ptr<NeighborList> list, const Attributes& attributes = {});

  std::vector<ListPtr> PartialLists(AccountKey one_end, AccountKey other_end) override;
  // Writes them in place of any that the tie has.
  void AddPartial(AccountKey one_end, AccountKey other_end, std::span<const NeighborList> lists);

 private:
  void Categorize(NeighborList& list);
  ListPtr Admit(std::shared_ptr<NeighborList> list);

  Store& store_;
  Categories& categories_;
  const std::shared_ptr<const CategoryTable> table_;
  const CategoryTable* const strata_;
  const Recoder recoder_;
  AccountCache<ListPtr> cache_;
};

}  // namespace cliqued::inline stored
