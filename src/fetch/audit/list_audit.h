#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <optional>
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
  // The service answered for one id under another. That is harmless unless both are in use.
  void NoteOtherId(AccountKey asked, AccountKey answered);

  std::uint64_t lists() const { return lengths_.lists(); }
  std::vector<Notice> Warnings() const;
  // An account whose list names this one, if such a list came lately.
  std::optional<AccountKey> NamerOf(AccountKey account) const;

 private:
  StatedLengths lengths_;
  LengthCeiling ceiling_;
  // Accounts that were listed lately, each with one that lists it. The first decides the place.
  std::vector<std::pair<AccountKey, AccountKey>> namers_;
  absl::flat_hash_map<AccountKey, AccountKey> asked_by_answered_;  // The latest of NoteOtherId.
  std::uint64_t accounts_with_two_ids_ = 0;
};

}  // namespace cliqued::fetch
