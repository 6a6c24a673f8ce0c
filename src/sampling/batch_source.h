#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "graph/list_source.h"

namespace cliqued {

// A ListSource whose service may answer for many accounts in one request.
class BatchSource : public ListSource {
 public:
  // At present. It only decides how far walks look ahead, and never what they draw.
  virtual std::size_t lists_per_request() const = 0;

  // The same throughout a crawl.
  virtual bool checks_ties() const = 0;
  virtual bool checks_accounts() const = 0;
  // False only if the account at `index` of `from` surely does not list it back. Empty while a
  // check is on its way: asking again costs no second one.
  virtual std::optional<bool> MayListBack(const NeighborList& from, std::size_t index) = 0;
};

// What a ListSource also is if it can hold partial lists. One stands in for the list of a common
// neighbour of a drawn tie, and names only its ties to the two ends and their common neighbours.
class PartialListSource {
 public:
  virtual ~PartialListSource() = default;
  virtual std::vector<ListPtr> PartialLists(AccountKey one_end, AccountKey other_end) = 0;
};

}  // namespace cliqued
