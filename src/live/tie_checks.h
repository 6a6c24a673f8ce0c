#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstddef>
#include <mutex>
#include <optional>

#include "base/cache.h"
#include "cliqued/graph/hash.h"

namespace cliqued::inline live {

// The latest answers to whether one account may list another, and the checks on their way. They are
// not stored, since no result depends on them. Safe to share between threads.
class TieChecks {
 public:
  std::optional<bool> Find(AccountKey account, AccountKey other) {
    return answers_.Find(PairOf(account, other));
  }

  // False if that check is on its way already.
  bool Begin(AccountKey account, AccountKey other) {
    const std::lock_guard lock(mutex_);
    return begun_.insert(PairOf(account, other)).second;
  }

  void End(AccountKey account, AccountKey other, bool may_list) {
    answers_.Put(PairOf(account, other), may_list);
    const std::lock_guard lock(mutex_);
    begun_.erase(PairOf(account, other));
  }

 private:
  static AccountKey PairOf(AccountKey account, AccountKey other) {
    return Mix(Mix(account) + other);
  }

  AccountCache<std::optional<bool>> answers_{
      std::size_t{16} << 20, [](const std::optional<bool>&) -> std::size_t { return 32; }};
  std::mutex mutex_;
  absl::flat_hash_set<AccountKey> begun_;
};

}  // namespace cliqued::inline live
