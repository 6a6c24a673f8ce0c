#pragma once

#include <cstdint>
#include <string>
#include <unordered_set>

#include "cliqued/graph/account.h"
#include "store/store.h"

namespace cliqued::inline store {

// Stands in for an erased account wherever a frame leads to one. Its list says that it is gone.
inline constexpr const char* kErasedId = "(erased)";

// The accounts that a store must never hold or ask for. It knows each only by a digest, from which
// the id cannot be read, although whoever has an id can test it.
class ErasedAccounts {
 public:
  ErasedAccounts() = default;
  explicit ErasedAccounts(const Store& store);

  bool Has(AccountKey key) const { return !digests_.empty() && digests_.contains(DigestOf(key)); }
  std::size_t size() const { return digests_.size(); }

  void Add(AccountKey key, Batch& batch);

  static std::uint64_t DigestOf(AccountKey key);

 private:
  std::unordered_set<std::uint64_t> digests_;
};

}  // namespace cliqued::inline store
