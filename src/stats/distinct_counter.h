#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "stats/persistent.h"

namespace cliqued {

// Counts distinct hashes in fixed memory: exactly up to 4,096, and beyond that with a standard
// error of about 0.3%, by HyperLogLog with the martingale estimator (Cohen 2014, Ting 2014).
class DistinctCounter : public Persistent {
 public:
  void Add(std::uint64_t hash);

  double count() const { return count_; }

  void SaveChanges(const Emit& emit) override;
  void Restore(std::string_view key, std::string_view value) override;

 private:
  static constexpr std::size_t kExactLimit = 4096;
  static constexpr int kRegisterBits = 16;
  static constexpr int kMaxRank = 47;
  static constexpr std::size_t kRegisters = std::size_t{1} << kRegisterBits;
  static constexpr std::size_t kPageSize = 1024;
  static constexpr std::uint64_t kCertain = std::uint64_t{1} << (kRegisterBits + kMaxRank);

  void SetRank(std::size_t index, std::uint8_t rank);

  double count_ = 0;
  std::vector<std::uint8_t> ranks_ = std::vector<std::uint8_t>(kRegisters);
  std::uint64_t chance_ = kCertain;  // That a new hash raises a rank, out of kCertain.
  std::unordered_set<std::uint64_t> first_hashes_;
  std::vector<std::uint64_t> unsaved_hashes_;
  std::bitset<kRegisters / kPageSize> changed_pages_;
};

}  // namespace cliqued
