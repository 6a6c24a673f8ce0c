#include <algorithm>
#include <cmath>

#include "results/figures/layout.h"
#include "stats/student.h"

namespace cliqued {
namespace {

// The term of Moments::unseen that lengthens a side of `quantile` standard errors to `side`. It
// stands for skew as well, since both fall as fast as the draws grow.
double UnseenFor(double side, double error, double quantile) {
  if (side <= quantile * error) return 0;
  const double square = quantile * quantile;
  const double excess = side * side - square * error * error;
  return excess / (side + std::sqrt(side * side + (square - 1) * excess));
}

Figure FigureFrom(Scale scale, const Statistic& shown, double draws, double freedom,
                  double quantile) {
  const Interval& interval = shown.interval;
  const double value = *interval.estimate;
  const Support enough{Support::kLeastDraws, Support::kLeastEffective};
  Figure figure{.moments = {.estimate = value},
                .support = shown.few_draws || draws > 0 ? Support{draws} : enough};
  if (!shown.few_draws) figure.support.effective = enough.effective;
  figure.whole_support = figure.support;
  if (!interval.low || !interval.high) return figure;
  figure.exact = interval.low == interval.high && !shown.few_draws;
  const double below = value - *interval.low;
  const double above = *interval.high - value;
  const double shorter = std::min(below, above) / quantile;
  const double error = std::max(interval.standard_error.value_or(0), shorter);
  Moments& moments = figure.moments;
  moments.variance = error * error;
  moments.freedom = freedom;
  if (scale == Scale::kCount) {
    moments.unseen = UnseenFor(above, error, quantile);
    if (below < quantile * error * (1 - 1e-9) || figure.exact) moments.floor = *interval.low;
  } else if (scale == Scale::kShare) {
    const auto rest = [&](double side) {
      return std::sqrt(std::max(0.0, side * side - std::pow(quantile * error, 2)));
    };
    const double longer = std::max(below, above);
    figure.trials = longer > 0 ? quantile * quantile * (1 / longer - 1) : 0;
    if (error > 0) moments.unseen = rest(above);
    if (error > 0) figure.unseen_below = rest(below);
  }
  return figure;
}

}  // namespace

Figures FiguresFromIntervals(const Estimate& estimate) {
  constexpr double kUsualFreedom = 39;
  const double chains = estimate.walk ? estimate.walk->chains : 0;
  const double freedom = chains >= 4 ? chains - 1 : kUsualFreedom;
  const double quantile = StudentQuantile(freedom, estimate.confidence);
  Figures figures;
  ForEachFigure(estimate, [&](const FigureKey& key, const Statistic& shown, std::uint64_t draws) {
    figures[key] = FigureFrom(InfoOf(key.quantity).scale, shown, static_cast<double>(draws),
                              freedom, quantile);
  });
  for (auto& [key, figure] : figures) {
    if (key.quantity < Quantity::kHomogeneous) continue;
    const Figure* const group = Find(figures, {Quantity::kCliquesShare, key.first, key.last});
    figure.whole = group == nullptr ? 0 : group->moments.estimate;
  }
  for (auto& [key, total] : AllOf(figures, Quantity::kTotal))
    total.moments.floor = std::max(total.moments.floor, estimate.known_cliques.value_or(0));
  return figures;
}

}  // namespace cliqued
