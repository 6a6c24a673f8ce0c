#include "formats/text/strings.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "cliqued/graph/account.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kNoBreakSpace = "\u00a0";
constexpr utf8proc_int32_t kReplacement = 0xfffd;

bool IsControl(char byte) { return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7f; }

utf8proc_int32_t TakeCodePoint(std::string_view& text) {
  utf8proc_int32_t point = 0;
  const auto size = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                     std::ssize(text), &point);
  text.remove_prefix(size < 0 ? 1 : size);
  return size < 0 ? kReplacement : point;
}

// Putting a run of combining marks in order takes time in its square, so the text is cut inside a
// run longer than any language has, as in Unicode's stream-safe format. Some modifier letters
// decompose into marks.
std::string_view TakeStreamSafe(std::string_view& text) {
  constexpr int kLongestRun = 30;
  const std::string_view whole = text;
  for (int run = 0; !text.empty() && run < kLongestRun;) {
    const utf8proc_category_t kind = utf8proc_category(TakeCodePoint(text));
    run =
        kind == UTF8PROC_CATEGORY_MN || kind == UTF8PROC_CATEGORY_MC || kind == UTF8PROC_CATEGORY_LM
            ? run + 1
            : 0;
  }
  return whole.substr(0, whole.size() - text.size());
}

// Text that is not UTF-8 stays as it is.
std::string MapUnicode(std::string_view text, int options) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) {
    return std::string(text);
  }
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view piece = TakeStreamSafe(rest);
    utf8proc_uint8_t* mapped = nullptr;
    const auto size = utf8proc_map(
        reinterpret_cast<const utf8proc_uint8_t*>(piece.data()), std::ssize(piece), &mapped,
        static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<void, decltype(&std::free)> owner(mapped, std::free);
    if (size < 0) return std::string(text);
    result.append(mapped, mapped + size);
  }
  return result;
}

template <typename Number>
std::optional<Number> ParseWhole(std::string_view text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace

bool IsDigits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, IsDigit); }

std::string_view Trim(std::string_view text) {
  while (!text.empty()) {
    if (IsBlank(text.front()) || text.front() == '\n') {
      text.remove_prefix(1);
    } else if (IsBlank(text.back()) || text.back() == '\n') {
      text.remove_suffix(1);
    } else if (text.starts_with(kNoBreakSpace)) {
      text.remove_prefix(kNoBreakSpace.size());
    } else if (text.ends_with(kNoBreakSpace)) {
      text.remove_suffix(kNoBreakSpace.size());
    } else {
      break;
    }
  }
  return text;
}

std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string Compose(std::string_view text) {
  std::string composed;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    composed += MapUnicode(line, 0);
    rest.remove_prefix(line.size());
  }
  return composed;
}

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
    const utf8proc_int32_t point = TakeCodePoint(rest);
    const utf8proc_category_t kind = utf8proc_category(point);
    if (kind >= UTF8PROC_CATEGORY_LU && kind <= UTF8PROC_CATEGORY_LO) {
      letters += static_cast<char32_t>(point);
    }
  }
  return letters;
}

void AppendCodePoint(char32_t point, std::string& text) {
  utf8proc_uint8_t bytes[4];
  const auto code = static_cast<utf8proc_int32_t>(point);
  const bool valid = code > 0 && utf8proc_codepoint_valid(code);
  text.append(bytes, bytes + utf8proc_encode_char(valid ? code : kReplacement, bytes));
}

bool LooksLikeFormula(std::string_view cell) {
  const std::size_t start = cell.find_first_not_of('\'');
  return start != std::string_view::npos && cell.find_first_of("=+-@") == start;
}

bool IsOneOf(std::string_view text, std::span<const std::string_view> choices) {
  return std::ranges::find(choices, text) != choices.end();
}

std::optional<std::uint64_t> ParseCount(std::string_view text) {
  return ParseWhole<std::uint64_t>(text);
}

std::optional<double> ParseReal(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> number = ParseWhole<double>(text);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<double> ParseLocalReal(std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return ParseReal(pointed);
}

std::string Quote(std::string_view text) {
  constexpr std::size_t kShownBytes = 60;
  std::string quoted = "\"";
  while (!text.empty() && quoted.size() <= kShownBytes) {
    const utf8proc_int32_t point = TakeCodePoint(text);
    if (utf8proc_category(point) == UTF8PROC_CATEGORY_CC) {
      quoted += fmt::format("\\x{:02x}", point);
    } else {
      AppendCodePoint(point, quoted);
    }
  }
  return quoted + (text.empty() ? "\"" : "...\"");
}

std::string QuoteAll(std::span<const std::string> texts) {
  constexpr std::size_t kShown = 12;
  std::string list;
  for (const std::string& text : texts.first(std::min(texts.size(), kShown))) {
    list += (list.empty() ? "" : ", ") + Quote(text);
  }
  return texts.size() > kShown ? fmt::format("{} and {} more", list, texts.size() - kShown) : list;
}

std::string Counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::string> IdFault(std::string_view id) {
  if (id.empty()) return "an id is empty";
  if (id.size() > kMaxIdBytes) {
    return fmt::format("the id {} is longer than the limit of {} bytes", Quote(id), kMaxIdBytes);
  }
  if (std::ranges::any_of(id, IsControl)) {
    return fmt::format("the id {} holds a control character", Quote(id));
  }
  return std::nullopt;
}

std::optional<std::string> CategoryFault(std::string_view category) {
  if (category.size() <= kMaxIdBytes) return std::nullopt;
  return fmt::format("the category {} is longer than the limit of {} bytes", Quote(category),
                     kMaxIdBytes);
}

}  // namespace cliqued::inline formats
