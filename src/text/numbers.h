#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace cliqued {

// Removes the number that starts `text`, whatever the locale. Empty if there is none, if it does
// not fit, and for infinity or NaN. `base` is for integers.
template <typename Number>
std::optional<Number> TakeNumber(std::string_view& text, [[maybe_unused]] int base = 10) {
  Number number = 0;
  std::from_chars_result parsed{};
  if constexpr (std::is_integral_v<Number>) {
    parsed = std::from_chars(text.begin(), text.end(), number, base);
  } else {
    parsed = std::from_chars(text.begin() + (text.starts_with('+') ? 1 : 0), text.end(), number);
    if (!std::isfinite(number)) return std::nullopt;
  }
  if (parsed.ec != std::errc()) return std::nullopt;
  text = {parsed.ptr, text.end()};
  return number;
}

// The same for a number that is all of `text`.
template <typename Number>
std::optional<Number> ParseNumber(std::string_view text, int base = 10) {
  const std::optional<Number> number = TakeNumber<Number>(text, base);
  return text.empty() ? number : std::nullopt;
}

inline std::optional<std::uint64_t> ParseCount(std::string_view text) {
  return ParseNumber<std::uint64_t>(text);
}
inline std::optional<double> ParseReal(std::string_view text) { return ParseNumber<double>(text); }
// Also takes a decimal comma.
std::optional<double> ParseLocalReal(std::string_view text);

// An exact count of any length, rounded. Infinite if it is too large for a double.
inline double RoundedCount(std::string_view digits) { return ParseReal(digits).value_or(HUGE_VAL); }

// "1234567" as "1,234,567".
std::string GroupDigits(std::string_view digits);
std::string Integer(std::uint64_t value);
// "1 draw", "2,000 draws".
std::string Counted(std::uint64_t count, std::string_view noun);

}  // namespace cliqued
