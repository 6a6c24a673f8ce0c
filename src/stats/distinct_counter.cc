#include "stats/distinct_counter.h"

#include <algorithm>
#include <bit>

#include "base/bytes.h"

namespace cliqued {
namespace {

// A record's key is its kind and a number.
enum Record : std::uint8_t { kCount, kHashes, kPage };

std::string KeyFor(Record record, std::uint64_t number) {
  return ByteWriter().Varint(record).Fixed(number).Take();
}

}  // namespace

void DistinctCounter::Add(std::uint64_t hash) {
  const bool exact = first_hashes_.size() < kExactLimit;
  if (exact) {
    if (!first_hashes_.insert(hash).second) return;
    unsaved_hashes_.push_back(hash);
    count_ += 1;
  }
  const std::size_t index = hash % kRegisters;
  const auto rank = static_cast<std::uint8_t>(std::min(std::countl_zero(hash) + 1, kMaxRank));
  if (rank <= ranks_[index]) return;
  if (!exact) count_ += static_cast<double>(kCertain) / static_cast<double>(chance_);
  SetRank(index, rank);
  changed_pages_.set(index / kPageSize);
}

void DistinctCounter::SetRank(std::size_t index, std::uint8_t rank) {
  chance_ -= std::uint64_t{1} << (kMaxRank - ranks_[index]);
  chance_ += std::uint64_t{1} << (kMaxRank - rank);
  ranks_[index] = rank;
}

void DistinctCounter::SaveChanges(const Emit& emit) {
  if (changed_pages_.none() && unsaved_hashes_.empty()) return;
  emit(KeyFor(kCount, 0), ByteWriter().Real(count_).Take());
  for (const std::uint64_t hash : unsaved_hashes_) emit(KeyFor(kHashes, hash), "");
  unsaved_hashes_.clear();
  for (std::size_t page = 0; page < changed_pages_.size(); ++page) {
    if (!changed_pages_[page]) continue;
    const std::uint8_t* const start = ranks_.data() + page * kPageSize;
    emit(KeyFor(kPage, page), std::string(start, start + kPageSize));
  }
  changed_pages_.reset();
}

void DistinctCounter::Restore(std::string_view key, std::string_view value) {
  ByteReader in(key);
  const std::uint64_t record = in.Varint();
  const std::uint64_t number = in.Fixed();
  const auto is_rank = [](char rank) { return static_cast<std::uint8_t>(rank) <= kMaxRank; };
  if (record == kCount) {
    count_ = ByteReader(value).Real();
  } else if (record == kHashes) {
    first_hashes_.insert(number);
  } else if (number < changed_pages_.size() && value.size() == kPageSize &&
             std::all_of(value.begin(), value.end(), is_rank)) {
    for (std::size_t i = 0; i < kPageSize; ++i) SetRank(number * kPageSize + i, value[i]);
  } else {
    throw DamagedRecord("a stored count of distinct nodes or ties is damaged");
  }
}

}  // namespace cliqued
