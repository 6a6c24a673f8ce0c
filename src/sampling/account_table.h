#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/bytes.h"
#include "cliqued/graph/account.h"
#include "sampling/saved_state.h"

namespace cliqued {

// A small value for each account met, in bounded memory. The table is held whole while it fits;
// after that it is a cache of the saved state. Value has Encode(ByteWriter&) and
// Decode(ByteReader&).
template <typename Value>
class AccountTable {
 public:
  static constexpr std::size_t kCapacity = 1'800'000;  // Just short of a doubling of the map.

  // Its keys in `saved` begin with `prefix`. With a null `saved` it has no bound and no changes.
  AccountTable(std::string prefix, const SavedState* saved, std::size_t capacity = kCapacity)
      : prefix_(std::move(prefix)), saved_(saved), capacity_(capacity) {
    if (saved_ == nullptr) return;
    saved_->Scan(prefix_, prefix_, [&](std::string_view key, std::string_view value) {
      whole_ = values_.size() < capacity_;
      if (whole_) values_[ByteReader(key.substr(prefix_.size())).Fixed()] = Decode(value);
      return whole_;
    });
  }

  std::optional<Value> Find(AccountKey key) {
    if (const auto found = values_.find(key); found != values_.end()) return found->second;
    if (whole_) return std::nullopt;
    const std::optional<std::string> bytes = saved_->Get(KeyFor(key));
    if (!bytes) return std::nullopt;
    MakeRoom();
    return values_[key] = Decode(*bytes);
  }

  void Set(AccountKey key, const Value& value) {
    if (saved_ != nullptr) {
      MakeRoom();
      uncommitted_.push_back({kInProgress, key, value});
    }
    values_[key] = value;
  }

  // Appends what was set during a turn to that turn's changes.
  void EndTurn(std::uint64_t turn, std::vector<StateChange>& changes) {
    if (saved_ == nullptr) return;
    auto entry = uncommitted_.end();
    while (entry != uncommitted_.begin() && std::prev(entry)->turn == kInProgress) --entry;
    for (; entry != uncommitted_.end(); ++entry) {
      entry->turn = turn;
      ByteWriter value;
      entry->value.Encode(value);
      changes.push_back({KeyFor(entry->key), value.Take()});
    }
    const std::uint64_t committed = saved_->committed_turns();
    while (!uncommitted_.empty() && uncommitted_.front().turn < committed) uncommitted_.pop_front();
  }

 private:
  static constexpr std::uint64_t kInProgress = ~std::uint64_t{0};

  struct Uncommitted {
    std::uint64_t turn;
    AccountKey key;
    Value value;
  };

  static Value Decode(std::string_view bytes) {
    ByteReader in(bytes);
    Value value;
    value.Decode(in);
    return value;
  }

  std::string KeyFor(AccountKey key) const { return prefix_ + ByteWriter().Fixed(key).Take(); }

  // Forgets all that the saved state can give back.
  void MakeRoom() {
    if (values_.size() < capacity_ + kept_) return;
    whole_ = false;
    values_.clear();
    for (const Uncommitted& entry : uncommitted_) values_[entry.key] = entry.value;
    kept_ = values_.size() > capacity_ / 2 ? values_.size() : 0;
  }

  std::string prefix_;
  const SavedState* saved_;
  std::size_t capacity_;
  std::size_t kept_ = 0;  // Room beyond the capacity, while much is uncommitted.
  bool whole_ = true;
  absl::flat_hash_map<AccountKey, Value> values_;
  std::deque<Uncommitted> uncommitted_;
};

}  // namespace cliqued
