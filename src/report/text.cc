#include "report/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cliqued::inline report {

std::string Number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return std::string(kNoFigure);
  if (*value < 0) return "-" + Number(-*value);
  if (*value >= 1e15) return fmt::format("{:.3e}", *value);
  if (*value < 100) return fmt::format("{:.3g}", std::abs(*value));
  return GroupDigits(fmt::format("{:.0f}", *value));
}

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
