#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cliqued::kit {

// Stands for text that was not Unicode. It is the noncharacter U+FFFF.
inline constexpr std::string_view kBadText = "\xef\xbf\xbf";

// simdjson refuses a whole document for one bad value, which is seldom one that a plugin reads.
// This replaces invalid UTF-8, half a surrogate pair, unknown escapes and bare control characters
// by kBadText, quotes integers beyond 64 bits, and makes null of numbers that are not
// finite. The structure stays as it is, so a reply that was cut short is still refused.
std::string RepairValues(std::string_view json);

// About how many values a document holds, without parsing it.
std::size_t CountValues(std::string_view json);

}  // namespace cliqued::kit
