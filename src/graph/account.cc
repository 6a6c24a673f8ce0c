#include "cliqued/graph/account.h"

#include "base/hash.h"
#include "text/numbers.h"

namespace cliqued {

std::uint64_t HashText(std::string_view text) {
  std::uint64_t hash = Mix(text.size() + 1);
  for (std::size_t start = 0; start < text.size(); start += 8) {
    std::uint64_t word = 0;
    for (const char byte : text.substr(start, 8))
      word = word << 8 | static_cast<std::uint8_t>(byte);
    hash = Mix(hash ^ word) + start;
  }
  return hash;
}

AccountKey KeyOf(std::string_view id) {
  const std::optional<AccountKey> number = ParseCount(id);
  if (number && IsNumericKey(*number) && (id.size() == 1 || id.front() != '0')) return *number;
  return HashText(id) | AccountKey{1} << 63;
}

}  // namespace cliqued
