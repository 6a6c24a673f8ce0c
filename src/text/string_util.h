#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

namespace cliqued {

constexpr bool IsDigit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool IsBlank(char byte) { return byte == ' ' || byte == '\t'; }
inline bool IsDigits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, IsDigit);
}

inline bool IsOneOf(std::string_view text, std::span<const std::string_view> choices) {
  return std::ranges::find(choices, text) != choices.end();
}

// Without the blanks, line ends and no-break spaces around it.
std::string_view Trim(std::string_view text);

// Removes the first line from `text` and returns it without its line end.
std::string_view TakeLine(std::string_view& text);

// Users' text as a message may show it: Printable, cut short, and in quotes.
std::string Quote(std::string_view text);
std::string QuoteAll(std::span<const std::string> texts);

}  // namespace cliqued
