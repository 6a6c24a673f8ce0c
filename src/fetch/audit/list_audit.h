#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "base/bytes.h"
#include "cliqued/results/estimate.h"
#include "fetch/audit/length_ceiling.h"
#include "fetch/audit/stated_lengths.h"
#include "fetch/paged_list.h"
#include "graph/neighbor_list.h"

namespace cliqued::fetch {

// Watches the lists of a whole crawl for faults that no single reply shows.
class ListAudit {
 public:
  // Throws DamagedRecord. What the bytes lack, as those of an earlier release do, starts empty.
  void Decode(ByteReader& in);
  void Encode(ByteWriter& out) const;

  // A list that was read to its end, and is within the cap.
  void Add(const ListPtr& list, const PagedList& pages);
  // More entries came than source.max_neighbors.
  void NoteOverCap() { ceiling_.NoteOverCap(); }

  StatedLengths& lengths() { return lengths_; }
  std::vector<Notice> Warnings() const;

 private:
  std::optional<AccountKey> NamerOf(AccountKey account) const;

  StatedLengths lengths_;
  LengthCeiling ceiling_;
  // Accounts that were listed lately, each with one that lists it. The first decides the place.
  std::vector<std::pair<AccountKey, AccountKey>> namers_;
};

}  // namespace cliqued::fetch
