#pragma once

#include <cstddef>
#include <string_view>

#include "graph/neighbor_list.h"

namespace cliqued {

// Where walks and counts get lists: a graph in memory, a store, or a store filled from the
// network. An account's list never changes once given. Safe to share between threads.
class ListSource {
 public:
  virtual ~ListSource() = default;

  // The account's list if it is at hand. Otherwise null, and the list is on its way: asking again
  // costs no second request. Never waits for the network.
  virtual ListPtr Request(std::string_view id) = 0;

  // The same for the account at `index` of `list`.
  virtual ListPtr RequestListed(const NeighborList& list, std::size_t index) {
    return Request(list.IdAt(index));
  }

  // The list of an account that was requested, in this run or an earlier one. Waits for it if it
  // is still on its way, and throws Interrupted if the crawl stops meanwhile. Never null.
  virtual ListPtr Get(AccountKey key) = 0;

  // True if every listed account is sure to be visible and to list back. It only saves time.
  virtual bool symmetric() const { return false; }
};

}  // namespace cliqued
