#include "results/forecast.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace cliqued {
namespace {

// By what factor the draws must grow. An interval's side is a multiple of the standard error, which
// falls as the draws to the power of `rate`, and an allowance for skew, which falls as its square.
// One draw of a hub can make the second the larger.
double GrowthToTarget(double error, double target, double rate, const Estimate& estimate) {
  constexpr double kStandardErrors = 2.4;  // Student's 95% point for eight chains.
  const Interval& total = estimate.total;
  double steady = error;
  const bool is_totals = !estimate.precision.sizes &&
                         std::abs(error - estimate.precision.relative_error.value_or(0)) < 1e-9;
  if (is_totals && estimate.confidence <= 0.95 && total.standard_error && total.estimate > 0) {
    steady = std::min(error, kStandardErrors * *total.standard_error / *total.estimate);
  }
  const double root = std::sqrt(steady * steady + 4 * (error - steady) * target);
  return std::pow((steady + root) / (2 * target), 1 / rate);
}

}  // namespace

void Forecast::Add(std::uint64_t draws, std::uint64_t lists) {
  if (std::has_single_bit(draws)) lists_.Edit(draws)[0] = static_cast<double>(lists);
}

void Forecast::Fill(double error, double rate, double least_draws, Estimate& estimate) const {
  constexpr std::uint64_t kLeastDraws = 16;
  constexpr double kLeastGrowth = 1.05;  // While any condition of a stop is missing.
  Precision& precision = estimate.precision;
  const std::optional<double> target =
      precision.target ? precision.target : precision.target_margin;
  if (!target || estimate.draws < kLeastDraws) return;
  const auto draws = static_cast<double>(estimate.draws);
  const auto lists = static_cast<double>(estimate.lists);
  double growth =
      std::max({1.0, GrowthToTarget(error, *target, rate, estimate), least_draws / draws});
  growth = precision.missing.empty() ? 1 : std::max(growth, kLeastGrowth);
  precision.draws_to_go = std::ceil(draws * (growth - 1));

  // Lists grow as a power of the draws, which falls from 1 as more of them are already in.
  const std::uint64_t earlier = std::bit_floor(estimate.draws) / 2;
  const double earlier_lists = lists_.Read(earlier)[0];
  if (earlier_lists == 0) return;
  const double power =
      std::log(lists / earlier_lists) / std::log(draws / static_cast<double>(earlier));
  double more = lists * (std::pow(growth, std::min(power, 1.0)) - 1);
  if (const std::optional<double> population = estimate.population.estimate; population > lists) {
    more = (*population - lists) * -std::expm1(-more / (*population - lists));
  }
  precision.lists_to_go = std::ceil(more);
}

}  // namespace cliqued
