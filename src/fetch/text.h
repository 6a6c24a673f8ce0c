#pragma once

#include <string>
#include <string_view>

namespace cliqued::fetch {

inline std::string Lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

inline std::string_view Trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

// A server's text, cut short and without control characters, for a message.
inline std::string Printable(std::string_view text) {
  constexpr std::size_t kMostBytes = 400;
  std::string shown;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool continuation = (byte & 0xc0) == 0x80;
    if (shown.size() >= kMostBytes + (continuation ? 3 : 0)) return shown + "...";
    if (continuation && byte < 0xa0 && shown.ends_with('\xc2')) {
      shown.back() = ' ';  // U+0080 to U+009F are controls too.
    } else {
      shown += byte < 0x20 || byte == 0x7f ? ' ' : letter;
    }
  }
  return shown;
}

}  // namespace cliqued::fetch
