#include "stats/ledger.h"

#include "base/bytes.h"

namespace cliqued {

std::span<double> Ledger::Edit(std::uint64_t major, std::uint64_t minor) {
  const auto [row, added] = rows_.try_emplace({major, minor});
  if (added) row->second.sums = zeros_;
  if (!std::exchange(row->second.changed, true)) changed_.push_back(row->first);
  return row->second.sums;
}

std::span<const double> Ledger::Read(std::uint64_t major, std::uint64_t minor) const {
  const auto row = rows_.find({major, minor});
  return row == rows_.end() ? zeros_ : row->second.sums;
}

void Ledger::SaveChanges(const Emit& emit) {
  for (const Key& key : changed_) {
    Row& row = rows_.at(key);
    ByteWriter value;
    for (const double sum : row.sums) value.Real(sum);
    emit(ByteWriter().Fixed(key.first).Fixed(key.second).Take(), value.Take());
    row.changed = false;
  }
  changed_.clear();
}

void Ledger::Restore(std::string_view key, std::string_view value) {
  if (value.size() != zeros_.size() * sizeof(double)) {
    throw DamagedRecord("the stored sums are damaged, or were made with other settings");
  }
  ByteReader key_bytes(key);
  const std::uint64_t major = key_bytes.Fixed();
  std::vector<double>& sums = rows_[{major, key_bytes.Fixed()}].sums;
  sums = zeros_;
  ByteReader value_bytes(value);
  for (double& sum : sums) sum = value_bytes.Real();
}

}  // namespace cliqued
