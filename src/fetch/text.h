#pragma once

#include <absl/strings/ascii.h>

#include <string>
#include <string_view>

namespace cliqued::fetch {

// Debian's Abseil has a string_view of its own, which does not convert.
inline std::string Lower(std::string_view text) {
  return absl::AsciiStrToLower({text.data(), text.size()});
}

inline std::string_view Trimmed(std::string_view text) {
  const absl::string_view trimmed = absl::StripAsciiWhitespace({text.data(), text.size()});
  return {trimmed.data(), trimmed.size()};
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
