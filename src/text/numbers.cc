#include "text/numbers.h"

#include <fmt/core.h>

#include <algorithm>

namespace cliqued {

std::optional<double> ParseLocalReal(std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return ParseReal(pointed);
}

std::string GroupDigits(std::string_view digits) {
  std::string grouped;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (i > 0 && (digits.size() - i) % 3 == 0) grouped += ',';
    grouped += digits[i];
  }
  return grouped;
}

std::string Integer(std::uint64_t value) { return GroupDigits(std::to_string(value)); }

std::string Counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", Integer(count), noun, count == 1 ? "" : "s");
}

}  // namespace cliqued
