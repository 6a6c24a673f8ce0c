#include "report/figures/drawing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/text.h"

namespace cliqued::inline report {
namespace {

// Of the font's size. The reader's own font sets the text, so this allows for a wide one.
constexpr double kLetterWidth = 0.56;

// The least of 1, 2, 5, 10, 20, ... times a power of ten that cuts `span` into at most `parts`.
double RoundStep(double span, double parts) {
  const double power = std::pow(10, std::floor(std::log10(span / parts)));
  for (const double times : {1, 2, 5}) {
    if (span / (times * power) <= parts * (1 + 1e-9)) return times * power;
  }
  return 10 * power;
}

std::string PathThrough(const std::vector<Point>& points) {
  std::string path;
  for (const auto [x, y] : points)
    path += fmt::format("{}{:.2f} {:.2f}", path.empty() ? 'M' : 'L', x, y);
  return path;
}

}  // namespace

Axis Axis::OfValues(double least, double most, int steps) {
  if (!(most > least)) most = least + std::max(1.0, least / 10);
  const double step = RoundStep(most - least, steps);
  const long first = std::lround(std::floor(least / step + 1e-9));
  const long last = std::lround(std::ceil(most / step - 1e-9));
  Axis axis{static_cast<double>(first) * step, static_cast<double>(last) * step};
  for (long i = first; i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    axis.ticks.emplace_back(value, Compact(value));
  }
  return axis;
}

Axis Axis::OfShares(double least, double most, int steps) {
  constexpr double kNarrowest = 1e-4;
  least = std::clamp(least, 0.0, 1 - kNarrowest);
  Axis axis = OfValues(least, std::clamp(most, least + kNarrowest, 1.0), steps);
  for (auto& [value, label] : axis.ticks) label = Level(value);
  return axis;
}

Axis Axis::OfPowers(double least, double most, std::string (*label)(std::optional<double>)) {
  const int first = static_cast<int>(std::floor(std::log10(least)));
  const int last = std::max(first + 1, static_cast<int>(std::ceil(std::log10(most))));
  Axis axis{std::pow(10, first), std::pow(10, last), /*logarithmic=*/true};
  for (int power = last; power >= first; power -= (last - first + 5) / 6) {
    axis.ticks.emplace_back(std::pow(10, power), label(std::pow(10, power)));
  }
  return axis;
}

Axis Axis::OfSizes(std::uint32_t least, std::uint32_t most) {
  const double span = std::max(1.0, static_cast<double>(most - least));
  const auto step = static_cast<std::uint64_t>(std::max(1.0, RoundStep(span, 10)));
  const double margin = std::max(0.5, span / 60);
  Axis axis{least - margin, most + margin};
  for (std::uint64_t size = (least + step - 1) / step * step; size <= most; size += step) {
    axis.ticks.emplace_back(size, std::to_string(size));
  }
  return axis;
}

double Axis::Place(double value) const {
  if (!(value > least)) return 0;
  if (value >= most) return 1;
  return logarithmic ? std::log(value / least) / std::log(most / least)
                     : (value - least) / (most - least);
}

void Drawing::Line(const std::vector<Point>& points, const Pen& pen) {
  if (points.size() < 2) return;
  elements_ +=
      fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)",
                  PathThrough(points), pen.color, pen.width,
                  pen.dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", pen.dashes));
}

void Drawing::Band(const std::vector<Point>& outline) {
  if (outline.empty()) return;
  elements_ += fmt::format(R"(<path d="{}z" fill="{}"/>)", PathThrough(outline), kRule);
}

void Drawing::Bar(Point top_left, Point bottom_right, std::string_view fill) {
  elements_ += fmt::format(
      R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}"/>)", top_left.x,
      top_left.y, bottom_right.x - top_left.x, bottom_right.y - top_left.y, fill);
}

void Drawing::Dot(Point at, double radius, bool filled) {
  elements_ += fmt::format(
      R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" fill="{}" stroke="{}" stroke-width="0.5"/>)",
      at.x, at.y, radius, filled ? kInk : kPaper, kInk);
}

void Drawing::Text(Point at, std::string_view text, const Lettering& lettering) {
  elements_ += fmt::format(R"(<text x="{:.2f}" y="{:.2f}" font-size="{}" fill="{}")", at.x, at.y,
                           lettering.size, lettering.color);
  if (lettering.anchor != "start")
    elements_ += fmt::format(R"( text-anchor="{}")", lettering.anchor);
  if (lettering.bold) elements_ += R"( font-weight="bold")";
  if (lettering.upward)
    elements_ += fmt::format(" transform=\"rotate(-90 {:.2f} {:.2f})\"", at.x, at.y);
  elements_ += ">" + AsMarkupText(text) + "</text>\n";
}

void Drawing::Frame(const Panel& panel) {
  for (const auto& [value, label] : panel.y.ticks) {
    const Point left = panel.At(panel.x.least, value);
    Line({left, panel.At(panel.x.most, value)}, {kRule, 0.5});
    Text({left.x - 2.5, left.y + 2.4}, label, {"end"});
  }
  Line({panel.At(panel.x.least, panel.y.least), panel.At(panel.x.most, panel.y.least)});
  for (const auto& [value, label] : panel.x.ticks) {
    const Point foot = panel.At(value, panel.y.least);
    Line({foot, {foot.x, foot.y + 2.5}});
    Text({foot.x, foot.y + 9.5}, label, {"middle"});
  }
}

void Drawing::Whisker(const Panel& panel, double along, const Statistic& statistic, double cap) {
  const auto& [estimate, low, high, error] = statistic.interval;
  if (!low || !high || low == high) return;
  // An interval that leaves the panel has no caps, so that it does not seem to end there.
  const bool whole = *low >= panel.y.least && *high <= panel.y.most;
  Stem(panel.At(along, *low), panel.At(along, *high), whole ? cap : 0, statistic.few_draws);
}

void Drawing::Stem(Point from, Point to, double cap, bool dotted) {
  Line({from, to}, {.dashes = dotted ? "0.7 1" : ""});
  if (cap == 0 || dotted) return;
  for (const Point end : {from, to}) Line({{end.x - cap, end.y}, {end.x + cap, end.y}});
}

double Drawing::Legend(double top, const LegendEntries& entries) {
  constexpr double kMarkWidth = 11, kGap = 4;
  Point pen = {2, top + kTextLine / 2};
  for (const auto& [mark, label] : entries) {
    const double width =
        kMarkWidth + kLetterWidth * Lettering{}.size * static_cast<double>(Length(label));
    if (pen.x + width > kColumnWidth) pen = {2, pen.y + kTextLine + 1};
    const auto at = [&pen](double x, double y) { return Point{pen.x + 4 + x, pen.y + y}; };
    switch (mark) {
      case Mark::kDarkBar:
      case Mark::kLightBar:
        Bar(at(-3, -3), at(3, 3), mark == Mark::kDarkBar ? kDark : kLight);
        break;
      case Mark::kDot:
      case Mark::kRing:
        Dot(at(0, 0), 1.5, mark == Mark::kDot);
        break;
      case Mark::kSteps:
        Line({at(-4, 2.5), at(-1.5, 2.5), at(-1.5, -2.5), at(2, -2.5), at(2, 0.5), at(4.5, 0.5)},
             kThin);
        break;
      case Mark::kWhisker:
      case Mark::kDottedWhisker:
        Stem(at(0, -3), at(0, 3), 1.5, mark == Mark::kDottedWhisker);
        break;
      case Mark::kLine:
        Line({at(-3.5, 0), at(4, 0)}, kThick);
        break;
      case Mark::kShade:
        Bar(at(-4, -2.5), at(4, 2.5), kRule);
        break;
      case Mark::kBand:
        Bar(at(-4, -2.5), at(4, 2.5), kRule);
        [[fallthrough]];
      case Mark::kDashes:
        Line({at(-3.5, 0), at(4, 0)}, kDashed);
        break;
    }
    Text({pen.x + kMarkWidth, pen.y + 2.4}, label);
    pen.x += width + kGap;
  }
  return pen.y + kTextLine / 2;
}

double Drawing::Paragraph(double top, std::string_view text, const Lettering& lettering) {
  const auto letters =
      static_cast<std::size_t>((kColumnWidth - 4) / (kLetterWidth * lettering.size));
  for (const std::string& line : Wrap(Printable(text), letters)) {
    top += lettering.size * 1.25;
    Text({lettering.anchor == "middle" ? kColumnWidth / 2 : 2, top}, Shortened(line, letters),
         lettering);
  }
  return top;
}

std::string Drawing::Svg(double height, std::string_view title,
                         std::string_view description) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}pt" height="{1:.0f}pt" viewBox="0 0 {0} {1:.0f}" )"
      R"(font-family="Helvetica, Arial, sans-serif">
<title>{2}</title>
<desc>{3}</desc>
<rect width="{0}" height="{1:.0f}" fill="{4}"/>
{5}</svg>
)",
      kColumnWidth, height, AsMarkupText(title), AsMarkupText(description), kPaper, elements_);
}

}  // namespace cliqued::inline report
