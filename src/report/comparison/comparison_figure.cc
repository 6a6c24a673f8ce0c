#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cliqued/base/error.h"
#include "report/comparison/comparison_report.h"
#include "report/figures/drawing.h"
#include "report/text.h"

namespace cliqued {
namespace {

// About 0, and wide enough for the differences that can be trusted.
Axis AxisOfDifferences(const std::vector<ComparedShares>& tables) {
  double reach = 0.01;
  for (const ComparedShares& table : tables) {
    for (const ComparedFigure& group : table.groups) {
      const auto& [estimate, low, high, error] = group.difference.interval;
      if (group.difference.few_draws) continue;
      for (const auto end : {estimate, low, high})
        reach = std::max(reach, std::abs(end.value_or(0)));
    }
  }
  const Axis half = Axis::OfShares(0, reach, 2);
  Axis axis{-half.most, half.most, false, {{0, "0"}}};
  for (const auto& [value, label] : half.ticks) {
    if (value == 0) continue;
    for (const double tick : {-value, value})
      axis.ticks.emplace_back(tick, fmt::format("{:+g}", 100 * tick));
  }
  return axis;
}

}  // namespace

std::string AsSvg(const Comparison& comparison) {
  const std::vector<ComparedShares> tables = SharesOf(comparison);
  if (tables.empty()) throw InputError("the two results have no size group to draw");
  Drawing drawing;
  double top = drawing.Legend(
      2, {{Drawing::Mark::kDot, "A \u2212 B, in points"},
          {Drawing::Mark::kWhisker, Level(comparison.difference.confidence) + " interval"},
          {Drawing::Mark::kRing, "few draws"}});
  const Axis differences = AxisOfDifferences(tables);
  for (const auto& [title, groups] : tables) {
    Panel panel = {{32, top + 20}, kColumnWidth - 38, 64, {-0.5, groups.size() - 0.5}, differences};
    for (std::size_t i = 0; i < groups.size(); ++i) panel.x.ticks.emplace_back(i, groups[i].label);
    drawing.Text({2, panel.corner.y - 7}, title, {.size = 7.5, .bold = true});
    drawing.Frame(panel);
    drawing.Line({panel.At(panel.x.least, 0), panel.At(panel.x.most, 0)}, kDashed);
    for (std::size_t i = 0; i < groups.size(); ++i) {
      const Statistic& difference = groups[i].difference;
      drawing.Whisker(panel, i, difference, 1.5);
      drawing.Dot(panel.At(i, *difference.interval.estimate), 1.6, !difference.few_draws);
    }
    top = panel.corner.y + panel.height + 10;
  }
  top = drawing.Paragraph(top + 1, "Clique size", {.anchor = "middle", .size = 7.5});
  return drawing.Svg(top + 4, HeadingOf(comparison),
                     "The difference between A and B in each size group, in percentage points.");
}

}  // namespace cliqued
