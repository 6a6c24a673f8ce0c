#include "server/client/live_view.h"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sstream>

#include "report/status/status_words.h"
#include "report/text.h"
#include "report/words.h"

namespace cliqued::inline client {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t kWidestView = 110;
constexpr std::size_t kNarrowestBar = 10;
constexpr std::size_t kFewestBars = 5;
constexpr const char* kBold = "1";
constexpr const char* kDim = "2";
constexpr const char* kYellow = "33";
constexpr const char* kCyan = "36";

struct Glyphs {
  std::string_view full, empty, low, line, point, high;
};
constexpr Glyphs kUnicode = {"█", "░", "├", "─", "●", "┤"};
constexpr Glyphs kAscii = {"#", ".", "[", "-", "o", "]"};

std::string_view Environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool LocaleIsUtf8() {
  for (const char* name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string_view locale = Environment(name);
    if (!locale.empty()) return locale.ends_with("UTF-8") || locale.ends_with("utf8");
  }
  return false;
}

std::string Styled(const std::string& text, const char* style, const Screen& screen) {
  return screen.color ? fmt::format("\x1b[{}m{}\x1b[0m", style, text) : text;
}

Lines Split(const std::string& text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

// A bar up to the interval, then the interval with the estimate in it. Values are shares of
// `width`.
std::string Bar(double low, double estimate, double high, std::size_t width, const Glyphs& glyphs) {
  const auto place = [width](double share) {
    return std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(width - 1));
  };
  std::string bar;
  for (long i = 0; i <= std::max(place(high), place(estimate)); ++i) {
    if (i == place(estimate)) {
      bar += glyphs.point;
    } else if (i == place(high)) {
      bar += high > 1 ? ">" : glyphs.high;
    } else if (i == place(low)) {
      bar += glyphs.low;
    } else {
      bar += i < place(low) ? glyphs.full : glyphs.line;
    }
  }
  return bar;
}

// At most `count` sizes: those with the most cliques, or evenly spaced ones where that would hide
// much of the distribution.
std::vector<CellEstimate> ChooseSizes(std::vector<CellEstimate> cells, std::size_t count) {
  constexpr double kMostCliques = 0.75;
  if (cells.size() <= count) return cells;
  std::vector<CellEstimate> chosen = cells;
  std::ranges::stable_sort(chosen, std::greater(), &CellEstimate::share);
  chosen.resize(count);
  std::ranges::sort(chosen, {}, &CellEstimate::size);
  double share = 0;
  for (const CellEstimate& cell : chosen) share += cell.share.value_or(0);
  if (share >= kMostCliques) return chosen;
  chosen.clear();
  const std::size_t stride = (cells.size() + count - 1) / count;
  for (std::size_t i = 0; i < cells.size(); i += stride) chosen.push_back(cells[i]);
  return chosen;
}

// Until the population is known there are only shares to draw.
Lines Chart(const Estimate& estimate, std::size_t rows, const Screen& screen) {
  constexpr double kRoomForIntervals = 1.6;
  const auto cells = ChooseSizes(estimate.by_size, rows - 1);
  const bool counts = estimate.total.estimate.has_value();
  const auto value = [counts](const CellEstimate& cell) {
    return (counts ? cell.count.estimate : cell.share).value_or(0);
  };
  double largest = 0, highest = 0;
  std::vector<Row> labels = {{"size", counts ? "cliques" : "share"}};
  for (const CellEstimate& cell : cells) {
    largest = std::max(largest, value(cell));
    highest = std::max(highest, cell.count.high.value_or(value(cell)));
    labels.push_back(
        {std::to_string(cell.size), counts ? Number(value(cell)) : Percent(cell.share)});
  }
  const double scale = std::min(highest, kRoomForIntervals * largest);
  if (!(scale > 0)) return {};

  Lines lines = Split(Columns(labels));
  const std::size_t margin = Length(lines[0]) + 2;
  const std::size_t width = std::max(screen.columns, margin + kNarrowestBar + 1) - margin - 1;
  const Glyphs& glyphs = screen.unicode ? kUnicode : kAscii;
  if (counts) {
    lines[0] += fmt::format("  {}{}{} {} interval", glyphs.low, glyphs.point, glyphs.high,
                            Level(estimate.confidence));
  }
  if (cells.size() < estimate.by_size.size()) {
    lines[0] += fmt::format("  ({} of {} sizes)", cells.size(), estimate.by_size.size());
  }
  lines[0] = Styled(lines[0], kDim, screen);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const double point = value(cells[i]);
    const std::string bar = Bar(cells[i].count.low.value_or(point) / scale, point / scale,
                                cells[i].count.high.value_or(point) / scale, width, glyphs);
    lines[i + 1] += "  " + Styled(bar, kCyan, screen);
  }
  return lines;
}

std::string ProgressBar(double progress, const Screen& screen) {
  const Glyphs& glyphs = screen.unicode ? kUnicode : kAscii;
  const std::size_t width = std::clamp<std::size_t>(screen.columns / 2, kNarrowestBar, 40);
  std::string bar;
  for (std::size_t i = 1; i <= width; ++i) {
    bar += static_cast<double>(i) <= progress * static_cast<double>(width) ? glyphs.full
                                                                           : glyphs.empty;
  }
  return fmt::format("{} {:.0f}%", bar, std::floor(progress * 100));
}

Lines Overview(const Status& status, const Estimate& estimate, const Screen& screen) {
  Lines lines = {fmt::format("{}  {}",
                             Styled(Printable(Capitalized(StateInWords(status))), kBold, screen),
                             Styled(Printable(status.source), kDim, screen))};
  const std::string total = Capitalized(CliquesInWords(estimate.cliques, estimate.max_order)) +
                            ": " + IntervalInWords(estimate.total, estimate.confidence);
  for (const std::string& line : Wrap(total, screen.columns))
    lines.push_back(Styled(line, kBold, screen));
  auto rows = StatusInWords(status);
  if (const auto progress = ProgressOf(status)) {
    rows.emplace(rows.begin(), "Progress", ProgressBar(progress->share, screen));
  }
  for (const Notice& warning : estimate.warnings) {
    const auto says_it = [&](const auto& row) {
      return row.second.find(warning.message) != std::string::npos;
    };
    if (std::ranges::none_of(rows, says_it)) rows.emplace_back("Warning", warning.message);
  }
  bool urgent = false;
  for (const std::string& line : Split(Labeled(rows, screen.columns))) {
    if (!line.starts_with(' '))
      urgent =
          line.starts_with("Warning") || line.starts_with("Waiting") || line.starts_with("Error");
    lines.push_back(urgent ? Styled(line, kYellow, screen) : line);
  }
  return lines;
}

}  // namespace

std::optional<Screen> ScreenOf(int descriptor) {
  if (isatty(descriptor) == 0 || Environment("TERM") == "dumb") return std::nullopt;
  Screen screen{.color = Environment("NO_COLOR").empty(), .unicode = LocaleIsUtf8()};
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
    screen.columns = std::min<std::size_t>(size.ws_col, kWidestView);
    screen.rows = size.ws_row;
  }
  return screen;
}

Lines LiveView(const Status& status, const Estimate& estimate, const Screen& screen) {
  constexpr std::size_t kShortestChart = kFewestBars + 2;  // With a blank line and a heading.
  Lines lines = Overview(status, estimate, screen);
  // Long warnings give way to the chart, unless the screen is tiny.
  const bool chart = !estimate.by_size.empty() && screen.rows >= 2 * kShortestChart;
  const std::size_t room = screen.rows - (chart ? kShortestChart : 0);
  if (lines.size() > room) {
    lines.resize(room);
    if (chart)
      lines.back() = Styled("... more in `cliqued status` and `cliqued estimate`", kDim, screen);
  }
  if (!chart) return lines;
  lines.emplace_back();
  std::ranges::move(Chart(estimate, screen.rows - lines.size(), screen), std::back_inserter(lines));
  return lines;
}

std::string DrawLines(const Lines& lines) {
  std::string bytes = "\x1b[?7l";  // A long line is cut, not wrapped, so that rows can be counted.
  for (const std::string& line : lines) bytes += "\x1b[2K" + line + "\n";
  return bytes + "\x1b[J\x1b[?7h";
}

}  // namespace cliqued::inline client
