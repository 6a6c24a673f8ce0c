#include "cliqued/graph/account.h"

#include <charconv>

#include "base/hash.h"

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
  AccountKey number = 0;
  const auto [end, error] = std::from_chars(id.data(), id.data() + id.size(), number);
  const bool whole = error == std::errc() && end == id.data() + id.size();
  if (whole && IsNumericKey(number) && (id.size() == 1 || id.front() != '0')) return number;
  return HashText(id) | AccountKey{1} << 63;
}

}  // namespace cliqued
