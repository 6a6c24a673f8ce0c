#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <string>
#include <utility>

#include "cliqued/graph/account.h"

namespace cliqued::fetch {

// The latest hints that a plugin gave for listed accounts, in bounded memory.
class Hints {
 public:
  void Put(const std::string& account, std::string hint) {
    if (young_bytes_ > kGenerationBytes) {
      old_ = std::exchange(young_, {});
      young_bytes_ = 0;
    }
    const std::size_t bytes = kEntryBytes + hint.size();
    if (young_.insert_or_assign(KeyOf(account), std::move(hint)).second) young_bytes_ += bytes;
  }

  std::string Find(const std::string& account) const {
    for (const auto* generation : {&young_, &old_}) {
      const auto found = generation->find(KeyOf(account));
      if (found != generation->end()) return found->second;
    }
    return {};
  }

 private:
  static constexpr std::size_t kGenerationBytes = 24 << 20;
  static constexpr std::size_t kEntryBytes = 80;

  absl::flat_hash_map<AccountKey, std::string> young_;
  absl::flat_hash_map<AccountKey, std::string> old_;
  std::size_t young_bytes_ = 0;
};

}  // namespace cliqued::fetch
