#include "report/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace cliqued::inline report {
namespace {

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;  // 0 where the text does not start with valid UTF-8.
};

Character FirstCharacter(std::string_view text) {
  constexpr std::array<char32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t bytes = std::countl_one(lead);
  if (bytes == 0) return {lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > text.size()) return {};
  char32_t code = lead & (0x7F >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xC0) != 0x80) return {};
    code = code << 6 | (next & 0x3F);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kSmallest[bytes] || code > 0x10FFFF || surrogate) return {};
  return {code, bytes};
}

bool IsControl(char32_t code) {
  const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  const bool not_in_xml = code == 0xFFFE || code == 0xFFFF;
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || reorders || not_in_xml;
}

std::string Escape(std::string_view text, bool controls) {
  std::string escaped;
  while (!text.empty()) {
    const auto [code, bytes] = FirstCharacter(text);
    if (bytes == 0) {
      escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (controls && IsControl(code)) {
      escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      escaped += text.substr(0, bytes);
    }
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return escaped;
}

}  // namespace

std::string ValidUtf8(std::string_view text) { return Escape(text, /*controls=*/false); }

std::string Printable(std::string_view text) { return Escape(text, /*controls=*/true); }

std::string AsMarkupText(std::string_view text) {
  std::string escaped;
  for (const char& c : text) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string_view(&c, 1);
  }
  return escaped;
}

std::string GroupDigits(std::string_view digits) {
  std::string grouped;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    if (i > 0 && (digits.size() - i) % 3 == 0) grouped += ',';
    grouped += digits[i];
  }
  return grouped;
}

std::string Number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return std::string(kNoFigure);
  if (*value < 0) return "-" + Number(-*value);
  if (*value >= 1e15) return fmt::format("{:.3e}", *value);
  if (*value < 100) return fmt::format("{:.3g}", std::abs(*value));
  return GroupDigits(fmt::format("{:.0f}", *value));
}

std::string Integer(std::uint64_t value) { return GroupDigits(std::to_string(value)); }

std::string Percent(std::optional<double> share) {
  if (!share || !std::isfinite(*share)) return std::string(kNoFigure);
  if (*share > 0 && *share < 0.0005) return "<0.1%";
  if (*share >= 10) return Number(*share * 100) + "%";
  return fmt::format("{:.1f}%", *share * 100);
}

std::string FinePercent(std::optional<double> share) {
  if (!share || !(*share > 0 && *share < 0.00995)) return Percent(share);
  if (*share < 1e-6) return "<0.0001%";
  return fmt::format("{:#.2g}%", *share * 100);
}

std::string Compact(std::optional<double> value) {
  if (!value || !(*value >= 999.5) || !std::isfinite(*value)) return Number(value);
  double scaled = *value;
  for (const char unit : {'k', 'M', 'B', 'T'}) {
    scaled /= 1000;
    if (scaled < 999.5) return fmt::format("{:.3g}{}", scaled, unit);
  }
  return fmt::format("{:.2g}", *value);
}

std::string Level(double share) { return fmt::format("{:g}%", share * 100); }

std::string Duration(double seconds) {
  constexpr std::uint64_t kMinute = 60, kHour = 60 * kMinute, kDay = 24 * kHour;
  if (!(seconds < 1000.0 * kDay)) return Number(seconds / (365.25 * kDay)) + " years";
  const auto whole = static_cast<std::uint64_t>(std::round(std::max(seconds, 0.0)));
  if (whole < kMinute) return fmt::format("{}s", whole);
  if (whole < kHour) return fmt::format("{}m {}s", whole / kMinute, whole % kMinute);
  if (whole < kDay) return fmt::format("{}h {}m", whole / kHour, whole % kHour / kMinute);
  return fmt::format("{}d {}h", whole / kDay, whole % kDay / kHour);
}

std::string Counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", Integer(count), noun, count == 1 ? "" : "s");
}

std::size_t Length(std::string_view utf8) {
  std::size_t length = 0;
  for (const unsigned char byte : utf8) {
    const bool wide = (byte >= 0xE3 && byte <= 0xED) || byte >= 0xF0;
    length += wide ? 2 : (byte & 0xC0) != 0x80 ? 1 : 0;
  }
  return length;
}

std::string Shortened(std::string_view text, std::size_t width) {
  std::string whole = Printable(text);
  if (Length(whole) <= width) return whole;
  const std::string_view all = whole;
  std::size_t head = 0, tail = all.size();
  while (Length(all.substr(0, head + 1)) <= width / 2) ++head;
  while (Length(all.substr(tail - 1)) <= (width - 1) / 2) --tail;
  while (tail < all.size() && (all[tail] & 0xC0) == 0x80) ++tail;
  return fmt::format("{}…{}", all.substr(0, head), all.substr(tail));
}

std::vector<std::string> Wrap(std::string_view text, std::size_t width) {
  std::vector<std::string> lines(1);
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (!lines.back().empty() && Length(lines.back()) + 1 + Length(word) > width) {
      lines.emplace_back();
    }
    if (!lines.back().empty()) lines.back() += ' ';
    lines.back() += word;
  }
  return lines;
}

std::string Columns(const std::vector<Row>& rows, const std::vector<std::size_t>& left) {
  std::vector<std::size_t> widths;
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], Length(Printable(row[i])));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string cell = Printable(row[i]);
      const std::string padding(widths[i] - Length(cell), ' ');
      line += "  ";
      line += std::ranges::count(left, i) > 0 ? cell + padding : padding + cell;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    text += line + '\n';
  }
  return text;
}

std::string Labeled(const std::vector<std::pair<std::string, std::string>>& rows,
                    std::size_t width) {
  constexpr std::size_t kNarrowestText = 20;
  std::size_t indent = 0;
  for (const auto& row : rows) indent = std::max(indent, row.first.size() + 2);
  std::string text;
  for (const auto& [label, value] : rows) {
    std::string_view margin = label;
    for (const auto& line :
         Wrap(Printable(value), std::max(width, indent + kNarrowestText) - indent)) {
      text += fmt::format("{:<{}}{}\n", margin, indent, line);
      margin = "";
    }
  }
  return text;
}

}  // namespace cliqued::inline report
