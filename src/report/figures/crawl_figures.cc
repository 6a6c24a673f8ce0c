#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/figures/figures.h"
#include "report/words.h"

namespace cliqued::inline report {

Diagram HistoryFigure(const Estimate& estimate, const History& history, double confidence) {
  History points = history;
  std::erase_if(points, [&](const HistoryPoint& point) { return point.draws >= estimate.draws; });
  points.push_back({estimate.draws, estimate.lists, estimate.requests, {}, estimate.total});
  if (confidence != estimate.confidence) points.back().total = {estimate.total.estimate};
  std::erase_if(points, [](const HistoryPoint& point) { return !point.total.estimate; });
  if (points.size() < 2) return {};

  Diagram figure{
      "history",
      "The interval so far",
      fmt::format("The total and its {} interval, as the draws came in.", Level(confidence)),
      {.rows = {{"draws", "lists", "estimate", "low", "high"}}}};
  const double last = points.back().total.estimate.value_or(0);
  const auto draws = static_cast<double>(points.back().draws);
  const std::optional<double> target =
      estimate.precision.sizes ? std::nullopt : estimate.precision.target;
  double reach = 1.5 * target.value_or(0.01) * last;
  Plot plot{Capitalized(CliquesInWords(estimate.cliques, estimate.max_order)),
            {{Drawing::Mark::kLine, "estimate"}}};
  for (const HistoryPoint& point : points) {
    const auto& [total, low, high, error] = point.total;
    plot.series[0].data.push_back({static_cast<double>(point.draws), {point.total}});
    figure.numbers.rows.push_back(
        {Integer(point.draws), Integer(point.lists), Number(total), Number(low), Number(high)});
    // The first intervals are far wider than the rest, and would flatten them.
    if (4 * point.draws < points.back().draws) continue;
    for (const auto value : {total, low, high})
      reach = std::max(reach, std::abs(value.value_or(last) - last));
  }
  for (const double side : target ? std::vector{-*target, *target} : std::vector<double>()) {
    const Statistic bound = {{(1 + side) * last}};
    plot.series.push_back(
        {Drawing::Mark::kDashes, "target ±" + Level(std::abs(side)), {{0, bound}, {draws, bound}}});
  }
  plot.y = Axis::OfValues(std::max(0.0, last - reach), last + reach);
  DrawPlots({plot}, Axis::OfValues(0, draws), "Draws", Level(confidence) + " interval", figure);
  return figure;
}

Diagram PaceFigure(const History& history, const Status* status) {
  constexpr double kSteps = 60;
  History moments = history;
  if (status != nullptr)
    moments.push_back({status->draws, status->lists, status->requests, status->elapsed_seconds});
  std::erase_if(moments, [](const HistoryPoint& point) { return !point.elapsed_seconds; });
  if (moments.empty()) return {};
  const double end = moments.back().elapsed_seconds.value_or(0);
  const auto [unit, unit_name] = end > 3 * 86400  ? std::pair(86400, "Days")
                                 : end > 3 * 3600 ? std::pair(3600, "Hours")
                                 : end > 3 * 60   ? std::pair(60, "Minutes")
                                                  : std::pair(1, "Seconds");
  // A crawl of a file makes no requests.
  const bool requests = moments.back().requests > 0;
  const std::string noun = requests ? "requests" : "lists";
  Diagram figure{"pace",
                 Capitalized(noun),
                 "The pace of the " + noun + ".",
                 {.rows = {{"time", noun + " a second"}}}};
  Plot plot{Capitalized(noun) + " a second", {{Drawing::Mark::kLine, noun}}};
  const HistoryPoint* before = &moments.front();
  for (const HistoryPoint& moment : moments) {
    const double from = before->elapsed_seconds.value_or(0),
                 to = moment.elapsed_seconds.value_or(0);
    if (to - from < std::max(0.5, end / kSteps)) continue;
    const auto done = [&](const HistoryPoint& at) {
      return static_cast<double>(requests ? at.requests : at.lists);
    };
    const double rate = std::max(0.0, done(moment) - done(*before)) / (to - from);
    for (const double time : {from, to}) plot.series[0].data.push_back({time / unit, {{rate}}});
    figure.numbers.rows.push_back({Duration(to), Number(rate)});
    before = &moment;
  }
  if (plot.series[0].data.empty()) return {};
  if (status != nullptr && status->state != "stopped") {
    const Statistic allowed = {{status->allowance.requests_per_second}};
    plot.series.push_back(
        {Drawing::Mark::kDashes, "allowed now", {{0, allowed}, {end / unit, allowed}}});
  }
  plot.y = Axis::OfValues(0, 1.05 * RangeOf(plot.series).second);
  DrawPlots({plot}, Axis::OfValues(0, end / unit), unit_name + std::string(" of crawling"), "",
            figure);
  return figure;
}

}  // namespace cliqued::inline report
