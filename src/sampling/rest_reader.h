#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <deque>
#include <utility>
#include <vector>

#include "sampling/needed_lists.h"

namespace cliqued {

// Reads the lists that a sample has not needed yet, where so few are left that drawing on would
// cost more. It searches outward from some accounts along mutual ties, and fetches the unread
// accounts that it meets layer by layer, unless a layer would take it past a limit.
class RestReader {
 public:
  // The lists of `seeds` must have been requested. Those that were not needed count as read here.
  RestReader(ListSource& lists, NeededLists& needed, std::span<const AccountKey> seeds,
             std::size_t most_lists);

  // Returns true once the search has ended. Never waits: call again when a list has arrived.
  bool Advance();

  // Adds the lists that were read to the turn's new ones.
  void AddTo(Turn& turn) const;

  // Whether no account that the seeds reach lists one that is unread.
  bool complete() const { return complete_; }
  // The seeds, and the accounts tied to them however remotely.
  const std::vector<AccountKey>& reached() const { return reached_; }

 private:
  void Reach(AccountKey key);
  bool Scan(const ListPtr& list);
  void RequestLayer();

  ListSource& lists_;
  NeededLists& needed_;
  std::size_t lists_left_;
  bool complete_ = true;
  std::vector<AccountKey> reached_;
  absl::flat_hash_set<AccountKey> is_reached_;
  std::vector<AccountKey> read_;
  absl::flat_hash_set<AccountKey> is_read_;
  std::deque<AccountKey> to_scan_;
  // The unread accounts met since the last layer, each as an entry of a list, and all the accounts
  // that list any of them.
  std::vector<std::pair<ListPtr, std::size_t>> layer_;
  absl::flat_hash_set<AccountKey> in_layer_;
  std::vector<AccountKey> to_scan_again_;
};

}  // namespace cliqued
