#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "stats/persistent.h"

namespace cliqued {

// Rows of running sums, all of one width, in order of key. Sums taken in that order come out the
// same to the last bit, however often the ledger was saved and restored.
class Ledger : public Persistent {
 public:
  using Key = std::pair<std::uint64_t, std::uint64_t>;

  explicit Ledger(std::size_t width) : zeros_(width) {}

  // The row, to be changed; zeros if it is new. It stays where it is.
  std::span<double> Edit(std::uint64_t major, std::uint64_t minor = 0);

  // Zeros for a row that is not there.
  std::span<const double> Read(std::uint64_t major, std::uint64_t minor = 0) const;

  // Calls visit(key, row) for the rows whose major part is from `first` to `last`.
  template <typename Visit>
  void ForEach(std::uint64_t first, std::uint64_t last, const Visit& visit) const {
    for (auto row = rows_.lower_bound({first, 0}); row != rows_.end() && row->first.first <= last;
         ++row) {
      visit(row->first, std::span<const double>(row->second.sums));
    }
  }

  void SaveChanges(const Emit& emit) override;
  void Restore(std::string_view key, std::string_view value) override;

 private:
  struct Row {
    std::vector<double> sums;
    bool changed = false;
  };

  std::vector<double> zeros_;
  std::map<Key, Row> rows_;
  std::vector<Key> changed_;
};

}  // namespace cliqued
