#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "graph/list_source.h"
#include "store/store.h"

namespace cliqued::inline store {

// The frame that a source has listed: a range of numbers, or ids that stay on the disk. They are in
// order of key, so neither repeats nor the order of the listing change a draw. Memory holds one key
// for each block of 64 ids.
class ListedFrame final : public AccountFrame {
 public:
  using Range = std::pair<std::uint64_t, std::uint64_t>;  // The first id and the last.

  static void AddIds(Batch& batch, std::span<const std::string> ids);
  static void SetRange(Batch& batch, Range range);
  static void MarkListed(Batch& batch);
  static bool IsListed(const Store& store);

  // Erases ids, whose `keys` must ascend. The frame keeps its size, and gains a dead id for each.
  static void Erase(const Store& store, std::span<const AccountKey> keys, Batch& batch);

  // The first one makes the index. REQUIRES: IsListed, and `store` outlives this.
  explicit ListedFrame(Store& store);

  std::uint64_t size() const override { return size_; }
  std::string IdAt(std::uint64_t position) const override;
  bool Holds(AccountKey key) const override;

 private:
  const Store& store_;
  std::optional<Range> range_;
  std::uint64_t size_ = 0;
  std::vector<AccountKey> blocks_;  // The first key of each.
};

}  // namespace cliqued::inline store
