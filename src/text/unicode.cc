#include "text/unicode.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "text/string_util.h"

namespace cliqued {
namespace {

const utf8proc_uint8_t* BytesOf(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t CategoryOfPoint(char32_t point) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(point));
}

// Putting a run of combining marks in order takes time in its square, so the text is cut inside a
// run longer than any language has, as in Unicode's stream-safe format. Some modifier letters
// decompose into marks. It is also cut after each line, so that lines of ASCII need no work.
std::string_view TakeStreamSafe(std::string_view& text) {
  constexpr int kLongestRun = 30;
  const std::string_view whole = text;
  for (int run = 0; !text.empty() && run < kLongestRun;) {
    const char32_t point = TakeCodePoint(text).value_or(0);
    if (point == '\n') break;
    const utf8proc_category_t kind = CategoryOfPoint(point);
    const bool mark = kind >= UTF8PROC_CATEGORY_MN && kind <= UTF8PROC_CATEGORY_MC;
    run = mark || kind == UTF8PROC_CATEGORY_LM ? run + 1 : 0;
  }
  return whole.substr(0, whole.size() - text.size());
}

// Text that is not UTF-8 stays as it is.
std::string MapUnicode(std::string_view text, int options) {
  if (IsAscii(text)) return std::string(text);
  std::string result;
  while (!text.empty()) {
    const std::string_view piece = TakeStreamSafe(text);
    utf8proc_uint8_t* mapped = nullptr;
    const auto all = static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    const auto size =
        IsAscii(piece) ? -1 : utf8proc_map(BytesOf(piece), std::ssize(piece), &mapped, all);
    const std::unique_ptr<void, decltype(&std::free)> owner(mapped, std::free);
    size < 0 ? result.append(piece) : result.append(mapped, mapped + size);
  }
  return result;
}

bool IsControl(char32_t point) {
  const bool reorders =
      (point >= 0x2028 && point <= 0x202E) || (point >= 0x2066 && point <= 0x2069);
  const bool not_in_xml = point == 0xFFFE || point == 0xFFFF;
  return CategoryOfPoint(point) == UTF8PROC_CATEGORY_CC || reorders || not_in_xml;
}

std::string Escape(std::string_view text, bool controls) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view before = text;
    const std::optional<char32_t> point = TakeCodePoint(text);
    if (!point) {
      escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(before.front()));
    } else if (controls && IsControl(*point)) {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(*point));
    } else {
      escaped += before.substr(0, before.size() - text.size());
    }
  }
  return escaped;
}

// Removes a character, and returns its width.
std::size_t TakeColumns(std::string_view& text) {
  return utf8proc_charwidth(static_cast<utf8proc_int32_t>(TakeCodePoint(text).value_or('?')));
}

}  // namespace

std::optional<char32_t> TakeCodePoint(std::string_view& text) {
  utf8proc_int32_t point = 0;
  const auto size = utf8proc_iterate(BytesOf(text), std::ssize(text), &point);
  text.remove_prefix(size < 0 ? 1 : size);
  return size < 0 ? std::nullopt : std::optional<char32_t>(point);
}

void AppendCodePoint(char32_t point, std::string& text) {
  utf8proc_uint8_t bytes[4];
  const auto code = static_cast<utf8proc_int32_t>(point);
  const bool valid = code > 0 && utf8proc_codepoint_valid(code);
  text.append(bytes, bytes + utf8proc_encode_char(valid ? code : 0xfffd, bytes));
}

bool IsAscii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const unsigned char byte : text) bits |= byte;
  return (bits & 0x8080808080808080) == 0;
}

bool IsLetter(char32_t point) {
  const utf8proc_category_t kind = CategoryOfPoint(point);
  return kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_MC;
}

std::string Compose(std::string_view text) { return MapUnicode(text, 0); }

std::string LowerCase(std::string_view text) {
  std::string lower = MapUnicode(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT);
  for (char& byte : lower) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return lower;
}

std::string Fold(std::string_view name) {
  std::string folded = LowerCase(name);
  std::erase_if(folded, [](unsigned char byte) {
    return byte < 0x80 && !IsDigit(static_cast<char>(byte)) && (byte < 'a' || byte > 'z');
  });
  return folded;
}

std::u32string PlainLetters(std::string_view text) {
  const std::string plain = MapUnicode(Fold(text), UTF8PROC_STRIPMARK);
  std::u32string letters;
  for (std::string_view rest = plain; !rest.empty();) {
    if (const char32_t point = TakeCodePoint(rest).value_or(0); IsLetter(point)) letters += point;
  }
  return letters;
}

std::string ValidUtf8(std::string_view text) { return Escape(text, /*controls=*/false); }

std::string Printable(std::string_view text) { return Escape(text, /*controls=*/true); }

std::string Excerpt(std::string_view text, std::size_t characters) {
  std::string_view rest = text;
  for (; characters > 0 && !rest.empty(); --characters) TakeCodePoint(rest);
  return Printable(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "" : "...");
}

std::string AsMarkupText(std::string_view text) {
  std::string escaped;
  for (const char byte : Printable(text)) {
    const std::size_t special = std::string_view("&<>\"").find(byte);
    constexpr const char* kEntities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    special == std::string_view::npos ? escaped += byte : escaped += kEntities[special];
  }
  return escaped;
}

std::size_t Length(std::string_view text) {
  std::size_t length = 0;
  while (!text.empty()) length += TakeColumns(text);
  return length;
}

std::string Shortened(std::string_view text, std::size_t width) {
  std::string whole = Printable(text);
  const std::size_t length = Length(whole);
  if (length <= width) return whole;
  std::string_view tail = whole;
  std::size_t head = 0;
  for (std::size_t passed = 0; length - passed > (width - 1) / 2;) {
    passed += TakeColumns(tail);
    if (passed <= width / 2) head = whole.size() - tail.size();
  }
  return fmt::format("{}…{}", whole.substr(0, head), tail);
}

}  // namespace cliqued
