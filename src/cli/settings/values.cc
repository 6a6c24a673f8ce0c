#include "cli/settings/values.h"

#include <absl/strings/ascii.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "cli/settings/suggest.h"
#include "cliqued/base/error.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr double kLargestExactInteger = 0x1p53;
constexpr double kDay = 86400;
constexpr double kLongestDuration = 36500 * kDay;  // Well inside what the clocks can add.

template <typename T>
std::optional<T> ParseWhole(std::string_view text) {
  std::string digits(text);
  absl::StripAsciiWhitespace(&digits);
  std::erase(digits, '_');
  return ParseNumber<T>(digits);
}

std::optional<double> SecondsIn(std::string_view unit) {
  struct Unit {
    double seconds;
    std::array<std::string_view, 4> spellings;
  };
  static constexpr std::array<Unit, 6> kUnits = {{{0.001, {"ms"}},
                                                  {1, {"s", "sec", "second", "seconds"}},
                                                  {60, {"m", "min", "minute", "minutes"}},
                                                  {3600, {"h", "hr", "hour", "hours"}},
                                                  {kDay, {"d", "day", "days"}},
                                                  {7 * kDay, {"w", "week", "weeks"}}}};
  for (const auto& [seconds, spellings] : kUnits) {
    if (!unit.empty() && std::count(spellings.begin(), spellings.end(), unit) > 0) return seconds;
  }
  return std::nullopt;
}

// Removes the leading run of `characters` from `text`, and the spaces after it.
std::string_view TakeRun(std::string_view& text, std::string_view characters) {
  const std::string_view run = text.substr(0, text.find_first_not_of(characters));
  text.remove_prefix(run.size());
  while (text.starts_with(' ')) text.remove_prefix(1);
  return run;
}

bool InRange(const Key& key, double value) {
  return key.exclusive ? key.min < value && value < key.max : key.min <= value && value <= key.max;
}

std::string DescribeRange(const Key& key, std::string_view unit = "") {
  const std::string min = fmt::format("{}{}", key.min, unit);
  const std::string max = fmt::format("{}{}", key.max, unit);
  if (std::isinf(key.max)) return key.exclusive ? " above " + min : " from " + min;
  return key.exclusive ? " above " + min + " and below " + max : " from " + min + " to " + max;
}

std::string DescribeType(const Key& key) {
  switch (key.type) {
    case KeyType::kBool:
      return "true or false";
    case KeyType::kInteger:
      return "a whole number" + DescribeRange(key);
    case KeyType::kNumber:
      return "a number" + DescribeRange(key);
    case KeyType::kText:
      return key.choices.empty() ? "text" : "";
    case KeyType::kPath:
      return "a path";
    case KeyType::kDuration:
      return R"(a duration such as "90s", "12h" or "7d")" +
             (key.min > 0 || key.exclusive || !std::isinf(key.max) ? "," + DescribeRange(key, "s")
                                                                   : "");
    case KeyType::kList:
      return "an array of texts";
    case KeyType::kRange:
      return "[first, last], two whole numbers in order";
  }
  return "";
}

std::optional<std::string> PlainSpelling(const Key& key, const std::string& text) {
  const std::string lower = absl::AsciiStrToLower(text);
  if (std::count(key.choices.begin(), key.choices.end(), lower) > 0) return lower;
  switch (key.type) {
    case KeyType::kBool:
      if (lower == "true" || lower == "yes" || lower == "on" || lower == "1") return "true";
      if (lower == "false" || lower == "no" || lower == "off" || lower == "0") return "false";
      break;
    case KeyType::kInteger:
    case KeyType::kRange:
      if (const auto value = ParseInteger(text);
          value && InRange(key, static_cast<double>(*value))) {
        return std::to_string(*value);
      }
      break;
    case KeyType::kNumber:
      if (const auto value = ParseNumber(text); value && InRange(key, *value)) {
        return fmt::format("{}", *value);
      }
      break;
    case KeyType::kDuration:
      if (const auto value = ParseSeconds(text); value && InRange(key, *value)) return text;
      break;
    case KeyType::kPath:
      // Beside choices, a bare word is a misspelt choice rather than a file.
      if (key.choices.empty() || text.find_first_of("/.") != std::string::npos) return text;
      break;
    case KeyType::kText:
    case KeyType::kList:
      if (key.choices.empty()) return text;
      break;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> ParseNumber(std::string_view text) {
  const std::optional<double> value = ParseWhole<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::uint64_t> ParseInteger(std::string_view text) {
  if (const auto value = ParseWhole<std::uint64_t>(text)) return value;
  // "10.000" is ten thousand in much of the world, so a point counts only before an exponent.
  if (text.find_first_of("eE") == std::string_view::npos) return std::nullopt;
  const std::optional<double> value = ParseNumber(text);
  if (!value || *value < 0 || *value > kLargestExactInteger || *value != std::floor(*value)) {
    return std::nullopt;
  }
  return static_cast<std::uint64_t>(*value);
}

std::optional<double> ParseSeconds(std::string_view text) {
  std::optional<double> total = ParseNumber(text);
  if (!total) {
    total = 0;
    do {
      const auto count = ParseNumber(TakeRun(text, "0123456789."));
      const auto unit = SecondsIn(TakeRun(text, "abcdefghijklmnopqrstuvwxyz"));
      if (!count || !unit) return std::nullopt;
      *total += *count * *unit;
    } while (!text.empty());
  }
  return *total <= kLongestDuration ? total : std::nullopt;
}

std::string CheckItem(const Key& key, const std::string& text) {
  if (text.find('\0') != std::string::npos) throw InputError("must not hold a NUL character");
  if (auto plain = PlainSpelling(key, text)) return *std::move(plain);
  throw InputError(fmt::format("must be {}, not {}{}", DescribeValues(key), QuoteTyped(text),
                               Suggestion(text, key.choices)));
}

std::string CheckArgument(const Key& key, const std::string& text) {
  try {
    return CheckItem(key, text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} {}", key.name, error.what()));
  }
}

std::string DescribeValues(const Key& key) {
  std::vector<std::string_view> alternatives = key.choices;
  const std::string type = DescribeType(key);
  if (!type.empty()) alternatives.emplace_back(type);
  return JoinAlternatives(alternatives);
}

std::string JoinAlternatives(const std::vector<std::string_view>& words) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() ? " or " : ", ";
    text += words[i];
  }
  return text;
}

}  // namespace cliqued
