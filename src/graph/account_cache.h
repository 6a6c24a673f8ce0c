#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <mutex>
#include <utility>

#include "cliqued/graph/account.h"

namespace cliqued::inline base {

// A value for each account used lately, in bounded memory. When the young generation is full it
// replaces the old one, so a value is dropped once it has gone unused for a whole generation.
// Safe to share between threads.
template <typename Value>
class AccountCache {
 public:
  // Gives a value's memory, with its share of the cache's own.
  using BytesOf = std::size_t (*)(const Value&);

  AccountCache(std::size_t bytes, BytesOf bytes_of)
      : generation_bytes_(bytes / 2), bytes_of_(bytes_of) {}

  // An empty value if there is none.
  Value Find(AccountKey key) {
    const std::lock_guard lock(mutex_);
    if (const auto found = young_.find(key); found != young_.end()) return found->second;
    const auto found = old_.find(key);
    return found == old_.end() ? Value() : KeepYoung(key, found->second);
  }

  // Returns `value`.
  Value Put(AccountKey key, Value value) {
    const std::lock_guard lock(mutex_);
    return KeepYoung(key, std::move(value));
  }

 private:
  using Generation = absl::flat_hash_map<AccountKey, Value>;

  Value KeepYoung(AccountKey key, Value value) {
    if (young_bytes_ > generation_bytes_) {
      old_ = std::exchange(young_, {});
      young_bytes_ = 0;
    }
    if (young_.insert_or_assign(key, value).second) young_bytes_ += bytes_of_(value);
    return value;
  }

  const std::size_t generation_bytes_;
  const BytesOf bytes_of_;
  std::mutex mutex_;
  Generation young_;
  Generation old_;
  std::size_t young_bytes_ = 0;
};

}  // namespace cliqued::inline base
