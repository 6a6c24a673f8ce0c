#pragma once

#include <cstdint>

#include "cliqued/graph/graph.h"
#include "graph/account_cache.h"
#include "graph/list_source.h"

namespace cliqued {

// The ties that estimate.drop_ties takes for missing. They depend only on the seed and on the ids
// of their ends, so a crawl and a count of the whole graph drop the same.
struct DroppedTies {
  double share = 0;
  std::uint64_t seed = 0;

  bool Has(AccountKey one, AccountKey other) const;
  void RemoveFrom(Graph& graph) const;
};

// A source's lists without those ties. They serve for counting, and have no ids of their entries.
class ThinnedLists final : public ListSource {
 public:
  ThinnedLists(ListSource& lists, DroppedTies dropped);

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override;
  bool symmetric() const override { return lists_.symmetric(); }
  std::vector<ListPtr> PartialLists(AccountKey one_end, AccountKey other_end) override;

 private:
  ListPtr Thinned(const ListPtr& list) const;

  ListSource& lists_;
  DroppedTies dropped_;
  AccountCache<ListPtr> cache_;
};

}  // namespace cliqued
