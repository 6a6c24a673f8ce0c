#include "report/figures/plot.h"

#include <algorithm>
#include <cmath>

#include "report/words.h"

namespace cliqued::inline report {
namespace {

bool HasWidth(const Interval& interval) {
  return interval.low && interval.high && interval.low != interval.high;
}

bool IsPoints(const Series& series) {
  return series.mark == Drawing::Mark::kDot || series.mark == Drawing::Mark::kRing;
}

// A single datum gets a short stretch of line.
std::vector<Point> Trace(const Panel& panel, const Series& series,
                         std::optional<double> Interval::*value) {
  std::vector<Point> points;
  for (const auto& [x, y] : series.data) {
    if (value != &Interval::estimate && !HasWidth(y.interval)) continue;
    if (const std::optional<double> height = y.interval.*value)
      points.push_back(panel.At(x, *height));
  }
  if (points.size() == 1) points = {{points[0].x - 6, points[0].y}, {points[0].x + 6, points[0].y}};
  return points;
}

void DrawPlot(Drawing& drawing, const Panel& panel, const Plot& plot) {
  drawing.Text({2, panel.corner.y - 7}, plot.title, kPanelTitle);
  for (const Series& series : plot.series) {
    if (IsPoints(series)) continue;
    std::vector<Point> band = Trace(panel, series, &Interval::low);
    std::ranges::reverse(band);
    std::ranges::copy(Trace(panel, series, &Interval::high), std::back_inserter(band));
    drawing.Band(band);
  }
  drawing.Frame(panel);
  for (const Series& series : plot.series) {
    if (!IsPoints(series)) {
      drawing.Line(Trace(panel, series, &Interval::estimate),
                   series.mark == Drawing::Mark::kLine ? kThick : kDashed);
      continue;
    }
    const double radius =
        std::clamp(panel.width / static_cast<double>(series.data.size() + 1) / 3.5, 0.6, 1.5);
    for (const auto& [x, y] : series.data) {
      if (!y.interval.estimate) continue;
      drawing.Whisker(panel, x, y, radius);
      drawing.Dot(panel.At(x, *y.interval.estimate), radius,
                  series.mark == Drawing::Mark::kDot && !y.few_draws);
    }
  }
}

Drawing::LegendEntries LegendOf(const std::vector<Plot>& plots, const std::string& whiskers) {
  Drawing::LegendEntries legend;
  const auto add = [&](bool shown, Drawing::Mark mark, const std::string& label) {
    const bool listed =
        std::ranges::any_of(legend, [&](const auto& one) { return one.second == label; });
    if (shown && !listed && !label.empty()) legend.emplace_back(mark, label);
  };
  for (const Plot& plot : plots) {
    for (const Series& series : plot.series) {
      const auto any = [&](const auto& holds) {
        return std::ranges::any_of(series.data, holds, &Series::Datum::y);
      };
      const bool intervals = any([](const Statistic& y) { return HasWidth(y.interval); });
      const bool banded = intervals && series.mark == Drawing::Mark::kDashes;
      add(any([](const Statistic& y) { return y.interval.estimate.has_value(); }),
          banded ? Drawing::Mark::kBand : series.mark, series.label);
      add(intervals && !banded, IsPoints(series) ? Drawing::Mark::kWhisker : Drawing::Mark::kShade,
          whiskers);
      add(IsPoints(series) && any(&Statistic::few_draws), Drawing::Mark::kRing, "few draws");
    }
  }
  return legend;
}

}  // namespace

std::pair<double, double> RangeOf(const std::vector<Series>& series, bool positive) {
  std::vector<double> values;
  const auto add = [&](std::optional<double> value) {
    if (value && std::isfinite(*value) && (!positive || *value > 0)) values.push_back(*value);
  };
  for (const Series& one : series) {
    for (const auto& [x, y] : one.data) {
      add(y.interval.estimate);
      if (y.few_draws) continue;
      add(y.interval.low);
      add(y.interval.high);
    }
  }
  if (values.empty()) return {1, 1};
  return {std::ranges::min(values), std::ranges::max(values)};
}

void DrawPlots(const std::vector<Plot>& plots, const Axis& x, const std::string& x_title,
               const std::string& whiskers, Diagram& figure, const Findings& findings) {
  Drawing drawing;
  double top = drawing.Legend(2, LegendOf(plots, whiskers));
  for (const Plot& plot : plots) {
    const Panel panel = {{32, top + 20}, kColumnWidth - 42, plot.height, x, plot.y};
    DrawPlot(drawing, panel, plot);
    top = panel.corner.y + panel.height + 10;
  }
  figure.svg = Finished(drawing, drawing.Paragraph(top + 1, x_title, kAxisTitle), figure, findings);
}

std::string Finished(Drawing& drawing, double bottom, const Diagram& figure,
                     const Findings& findings) {
  if (!findings.caveat.empty()) {
    bottom =
        drawing.Paragraph(bottom + 2, Capitalized(findings.caveat), {.size = 6, .color = kMuted});
  }
  return drawing.Svg(bottom + 4, findings.cliques.empty() ? figure.title : Heading(findings),
                     figure.caption);
}

}  // namespace cliqued::inline report
