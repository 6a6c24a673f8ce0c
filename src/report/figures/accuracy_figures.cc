#include <algorithm>

#include "report/figures/figures.h"
#include "report/words.h"

namespace cliqued::inline report {
namespace {

using AccuracyPoints = std::vector<const AccuracyPoint*>;

// Where the stop rules held, there is no budget, and the median of the draws stands in.
double SampleSize(const AccuracyPoint& point) {
  return std::max(1.0,
                  point.budget_size ? static_cast<double>(*point.budget_size) : point.draws.median);
}

std::string SampleUnit(const AccuracyPoints& points) {
  return points.front()->budget_size ? points.front()->budget : "draws";
}

Statistic WithQuartiles(const std::optional<Quartiles>& of) {
  return of ? Statistic{{of->median, of->q1, of->q3}} : Statistic{};
}

Axis SampleAxis(const AccuracyPoints& points) {
  std::vector<double> sizes;
  for (const AccuracyPoint* point : points) sizes.push_back(SampleSize(*point));
  Axis axis{std::ranges::min(sizes) / 1.3, std::ranges::max(sizes) * 1.3, /*logarithmic=*/true};
  for (std::size_t i = 0; i < sizes.size(); i += sizes.size() / 9 + 1)
    axis.ticks.emplace_back(sizes[i], Compact(sizes[i]));
  return axis;
}

}  // namespace

Diagram ErrorFigure(const AccuracyPoints& points) {
  if (std::ranges::none_of(
          points, [](const AccuracyPoint* point) { return point->nmae_by_size.has_value(); }))
    return {};
  Diagram figure{"error-by-" + SampleUnit(points),
                 "Error against " + SampleUnit(points),
                 "The replicates' median of the normalized mean absolute error (NMAE).",
                 {.rows = {{SampleUnit(points), "lists", "by size", "by composition", "bias"}}}};
  Plot plot{"NMAE", {{Drawing::Mark::kRing, "by composition"}, {Drawing::Mark::kDot, "by size"}}};
  for (const AccuracyPoint* point : points) {
    const Statistic compositions = WithQuartiles(point->nmae_by_composition),
                    sizes = WithQuartiles(point->nmae_by_size);
    plot.series[0].data.push_back({SampleSize(*point), {{compositions.interval.estimate}}});
    plot.series[1].data.push_back({SampleSize(*point), sizes});
    figure.numbers.rows.push_back({Number(SampleSize(*point)), Number(point->lists.median),
                                   Number(sizes.interval.estimate),
                                   Number(compositions.interval.estimate), Percent(point->bias)});
  }
  const auto [least, most] = RangeOf(plot.series);
  plot.y = least > 1e-6 ? Axis::OfPowers(least, most, Number) : Axis::OfValues(0, most);
  DrawPlots({plot}, SampleAxis(points), Capitalized(SampleUnit(points)), "quartiles", figure);
  return figure;
}

Diagram CoverageFigure(const AccuracyPoints& points, double confidence) {
  if (std::ranges::none_of(points,
                           [](const AccuracyPoint* point) { return point->coverage.has_value(); }))
    return {};
  Diagram figure{"coverage-by-" + SampleUnit(points),
                 "Coverage against " + SampleUnit(points),
                 "The share of replicates whose interval held the truth.",
                 {.rows = {{SampleUnit(points), "total", "main sizes", "their shares",
                            "compositions", "population"}}}};
  const Axis x = SampleAxis(points);
  Plot plot{"Coverage",
            {{Drawing::Mark::kRing, "main sizes"},
             {Drawing::Mark::kDot, "total"},
             {Drawing::Mark::kDashes,
              Level(confidence),
              {{x.least, {{confidence}}}, {x.most, {{confidence}}}}}}};
  for (const AccuracyPoint* point : points) {
    plot.series[0].data.push_back({SampleSize(*point), {{point->coverage_by_size}}});
    plot.series[1].data.push_back({SampleSize(*point), {{point->coverage}}});
    figure.numbers.rows.push_back(
        {Number(SampleSize(*point)), Percent(point->coverage), Percent(point->coverage_by_size),
         Percent(point->coverage_of_shares), Percent(point->coverage_by_composition),
         Percent(point->population_coverage)});
  }
  plot.y = Axis::OfShares(std::min(RangeOf(plot.series).first, confidence - 0.15), 1);
  DrawPlots({plot}, x, Capitalized(SampleUnit(points)), "", figure);
  return figure;
}

Diagram TruthFigure(const AccuracyPoint& point) {
  Diagram figure{"truth",
                 "Estimates beside the truth",
                 "The replicates' median at each size, on a logarithmic scale.",
                 {.rows = {{"size", "truth", "mean", "median", "coverage"}}}};
  Plot plot{"Number of cliques",
            {{Drawing::Mark::kDashes, "truth"}, {Drawing::Mark::kDot, "median estimate"}}};
  for (const SizeAccuracy& size : point.by_size) {
    if (size.truth == 0) continue;
    const auto x = static_cast<double>(size.size);
    plot.series[0].data.push_back({x, {{size.truth}}});
    if (size.estimate.median > 0) plot.series[1].data.push_back({x, WithQuartiles(size.estimate)});
    figure.numbers.rows.push_back({std::to_string(size.size), Number(size.truth), Number(size.mean),
                                   Number(size.estimate.median), Percent(size.coverage)});
  }
  if (plot.series[0].data.empty()) return {};
  const auto [least, most] = RangeOf(plot.series, /*positive=*/true);
  plot.y = Axis::OfPowers(least, most, Compact);
  DrawPlots({plot}, Axis::OfSizes(point.by_size.front().size, point.by_size.back().size),
            "Clique size", "quartiles", figure);
  return figure;
}

}  // namespace cliqued::inline report
