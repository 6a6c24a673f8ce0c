#pragma once

#include <absl/container/flat_hash_map.h>

#include "cliqued/graph/egonet.h"
#include "graph/list_source.h"

namespace cliqued {

// The lists of one imported egonet, cut down to that egonet.
class EgonetLists : public ListSource {
 public:
  EgonetLists(const Egonet& egonet, bool labeled, Categories& categories);

  AccountKey ego() const { return ego_; }

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override { return lists_.at(key); }
  bool symmetric() const override { return true; }

 private:
  AccountKey ego_;
  absl::flat_hash_map<AccountKey, ListPtr> lists_;
};

}  // namespace cliqued
