#pragma once

#include <cstddef>
#include <optional>

#include "cliqued/graph/list_source.h"

namespace cliqued {

// A ListSource whose service may answer for many accounts in one request.
class BatchSource : public ListSource {
 public:
  // At present. It only decides how far walks look ahead, and never what they draw.
  virtual std::size_t lists_per_request() const = 0;

  // The same throughout a crawl.
  virtual bool checks_ties() const = 0;
  // False only if the account at `index` of `from` surely does not list it back. Empty while a
  // check is on its way: asking again costs no second one.
  virtual std::optional<bool> MayListBack(const NeighborList& from, std::size_t index) = 0;
};

}  // namespace cliqued
