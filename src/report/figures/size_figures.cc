#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/figures/figures.h"
#include "report/questions.h"
#include "report/words.h"

namespace cliqued::inline report {
namespace {

Series Measured(const Findings& findings) {
  return {Drawing::Mark::kDot, findings.confidence ? "estimate" : "exact"};
}

// Until the population is known, an estimate has only shares.
Plot CountPlot(const Findings& findings, std::span<const CellEstimate> cells,
               const std::string& what, TextTable& numbers) {
  const bool counted = std::ranges::any_of(
      cells, [](const CellEstimate& cell) { return cell.count.estimate.has_value(); });
  Plot plot{(counted ? "Number of " : "Share of ") + what, {Measured(findings)}};
  numbers.rows = {{"size", counted ? "number" : "share", "low", "high"}};
  for (const CellEstimate& cell : cells) {
    const Statistic value = counted ? Statistic{cell.count, cell.few_draws} : ShareOf(cell);
    const auto& [estimate, low, high, error] = value.interval;
    if (!(estimate > 0) || !std::isfinite(estimate.value_or(0))) continue;
    plot.series[0].data.push_back({static_cast<double>(cell.size), value});
    const auto words = counted ? Number : FinePercent;
    numbers.rows.push_back({std::to_string(cell.size), words(estimate), words(low), words(high)});
  }
  for (Row& row : numbers.rows) row.resize(findings.confidence ? 4 : 2);
  const auto [least, most] = RangeOf(plot.series, /*positive=*/true);
  plot.y = Axis::OfPowers(
      std::max(least, 1e-300), std::min(most, 1e300),
      counted ? Compact : [](std::optional<double> share) { return Level(share.value_or(0)); });
  return plot;
}

Plot HomogeneityPlot(const Findings& findings, std::string title, Statistic Homogeneity::*value,
                     Statistic Homogeneity::*chance) {
  Plot plot{std::move(title), {Measured(findings), {Drawing::Mark::kDashes, "by chance"}}};
  for (const auto& [size, of] : findings.homogeneity) {
    if (!std::isfinite((of.*value).interval.estimate.value_or(NAN))) continue;
    plot.series[0].data.push_back({static_cast<double>(size), of.*value});
    if (chance != nullptr) plot.series[1].data.push_back({static_cast<double>(size), of.*chance});
  }
  return plot;
}

// The shares of homogeneous cliques and of matching pairs have one scale.
std::vector<Plot> HomogeneityPlots(const Findings& findings) {
  const std::string attribute = Shortened(findings.attribute, kLongestDrawnName);
  std::vector<Plot> plots = {
      HomogeneityPlot(findings, "Cliques all of one " + attribute, &Homogeneity::homogeneous,
                      &Homogeneity::homogeneous_by_chance),
      HomogeneityPlot(findings, "Pairs of the same " + attribute, &Homogeneity::matching_pairs,
                      &Homogeneity::matching_pairs_by_chance)};
  plots[0].y = plots[1].y = Axis::OfShares(
      0, std::max({RangeOf(plots[0].series).second, RangeOf(plots[1].series).second, 0.01}));
  if (!HasUnknown(findings)) return plots;
  plots.push_back(HomogeneityPlot(findings, "Cliques with an unknown member",
                                  &Homogeneity::with_unknown, nullptr));
  plots[2].y = Axis::OfShares(0, std::max(RangeOf(plots[2].series).second, 0.01), 2);
  plots[2].height = 40;
  return plots;
}

void DrawAgainstSize(std::vector<Plot> plots, const std::string& x_title, const Findings& findings,
                     Diagram& figure) {
  std::erase_if(plots, [](const Plot& plot) { return plot.series[0].data.empty(); });
  if (plots.empty()) return;
  std::vector<std::uint32_t> sizes;
  for (const Plot& plot : plots) {
    for (const Series::Datum& datum : plot.series[0].data)
      sizes.push_back(static_cast<std::uint32_t>(datum.x));
  }
  DrawPlots(plots, Axis::OfSizes(std::ranges::min(sizes), std::ranges::max(sizes)), x_title,
            Level(findings.confidence.value_or(0)) + " interval", figure, findings);
}

}  // namespace

Diagram SizesFigure(const Findings& findings, bool counts, bool homogeneity) {
  Diagram figure =
      counts ? Diagram{"sizes", "Cliques by size",
                       Capitalized(findings.cliques) + " by size, on a logarithmic scale."}
             : Diagram{"homogeneity", "Homogeneity against size", "", HomogeneityOfSizes(findings)};
  std::vector<Plot> plots;
  if (counts)
    plots.push_back(CountPlot(findings, findings.by_size, findings.cliques, figure.numbers));
  if (homogeneity && !findings.homogeneity.empty()) {
    std::ranges::copy(HomogeneityPlots(findings), std::back_inserter(plots));
    figure.caption += fmt::format(
        "{3}The share of {0} whose members are all of one {1}, and the mean share of their pairs "
        "of "
        "members that have the same {1}, against size.{2}",
        findings.cliques, findings.attribute,
        HasUnknown(findings) ? " Cliques with an unknown member are left out of the first, and "
                               "only their known members count in the second."
                             : "",
        counts ? " " : "");
  }
  DrawAgainstSize(std::move(plots), "Clique size", findings, figure);
  return figure;
}

Diagram AttributesFigure(const Findings& findings) {
  Diagram figure{"attributes", "Matching index by attribute",
                 "Coleman's index against clique size: 0 where as many pairs of members match as "
                 "by chance, and 1 where all do.",
                 MatchingIndexTable(findings)};
  Axis x{-0.5, static_cast<double>(findings.groups.size()) - 0.5};
  for (const SizeGroup& group : findings.groups)
    x.ticks.emplace_back(x.ticks.size(), group.sizes.text);
  std::vector<Plot> plots;
  std::vector<Series> all;
  const auto add = [&](const std::string& attribute, std::span<const SizeGroup> groups) {
    Series series = Measured(findings);
    for (std::size_t i = 0; i < groups.size(); ++i) {
      const Statistic index = groups[i].homogeneity.value_or(Homogeneity()).matching_index;
      if (std::isfinite(index.interval.estimate.value_or(NAN)))
        series.data.push_back({static_cast<double>(i), index});
    }
    if (series.data.empty()) return;
    all.push_back(series);
    const Series chance = {
        Drawing::Mark::kDashes, "by chance", {{x.least, {{0}}}, {x.most, {{0}}}}};
    plots.push_back(
        {"Matching index of " + Shortened(attribute, kLongestDrawnName), {chance, series}, {}, 56});
  };
  add(findings.attribute, findings.groups);
  for (const AttributeFigures& other : findings.more_attributes)
    add(other.attribute, other.by_size_group);
  if (plots.empty()) return figure;
  const auto [least, most] = RangeOf(all);
  for (Plot& plot : plots)
    plot.y = Axis::OfValues(std::clamp(least, -1.0, 0.0), std::max(most, 0.01), 4);
  DrawPlots(plots, x, "Clique size", Level(findings.confidence.value_or(0)) + " interval", figure,
            findings);
  return figure;
}

Diagram LargestFigure(const Findings& findings, std::span<const CellEstimate> nodes) {
  Diagram figure{"largest-clique", "Largest clique by node",
                 "Nodes by the size of their largest clique, on a logarithmic scale."};
  DrawAgainstSize({CountPlot(findings, nodes, "nodes", figure.numbers)},
                  "Size of the node's largest clique", findings, figure);
  return figure;
}

}  // namespace cliqued::inline report
