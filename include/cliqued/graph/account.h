#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace cliqued {

inline constexpr std::size_t kMaxIdBytes = 2048;

// Stands for an account's id. A decimal number below 2^63 with no leading zero is its own key;
// any other id is hashed, with the top bit set. So keys need no dictionary, and do not depend on
// the order in which accounts are met. Stores hold keys: the mapping must never change.
using AccountKey = std::uint64_t;

AccountKey KeyOf(std::string_view id);

constexpr bool IsNumericKey(AccountKey key) { return key >> 63 == 0; }

// Only visible accounts are in the graph. Stores hold these values.
enum class Standing : std::uint8_t {
  kVisible = 0,
  kHidden = 1,
  kGone = 2,
  kOverCap = 3,
  kFailed = 4,  // Its list kept failing while others worked.
};

}  // namespace cliqued
