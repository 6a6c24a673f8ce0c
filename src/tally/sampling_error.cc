#include "tally/sampling_error.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <vector>

namespace cliqued {
namespace {

constexpr int kErrorWeightBits = 3;

// The columns of a bin. Cubes, unlike fourth powers, fit a double.
enum ErrorColumn : std::uint8_t { kEgos, kWeights, kShares, kSquares, kCubes, kFirstGroup };

}  // namespace

SamplingError::SamplingError(std::uint32_t groups) : bins_(kFirstGroup + groups) {}

void SamplingError::AddEgo(std::span<const CellCount> counts, std::span<const CellCount> errors,
                           double weight, std::uint32_t group) {
  const std::uint64_t weight_bin = WeightBin(weight, kErrorWeightBits);
  for (const CellCount& count : counts) {
    const std::span<double> bin = bins_.Edit(count.cell, weight_bin);
    bin[kEgos] += 1;
    bin[kWeights] += weight;
    bin[kShares] += count.share;
  }
  for (const CellCount& error : errors) {
    const std::span<double> bin = bins_.Edit(error.cell, weight_bin);
    bin[kSquares] += error.share * error.share;
    bin[kCubes] += std::pow(std::abs(error.share), 3);
    bin[kFirstGroup + group] += error.share;
  }
}

void SamplingError::Widen(const std::optional<Inclusion>& inclusion, std::uint32_t groups,
                          Summary& summary) const {
  bool any = false;
  bins_.ForEach(kTotalCell, kTotalCell, [&](const auto&, const auto&) { any = true; });
  if (!any) return;
  for (auto& [cell, figures] : summary) {
    Moments error;
    double egos = 0;
    double shares = 0;
    double cubes = 0;
    std::vector<double> by_group(groups);
    bins_.ForEach(cell, cell, [&](const Ledger::Key&, std::span<const double> bin) {
      const double chance = inclusion ? inclusion->Chance(bin[kWeights] / bin[kEgos]) : 1;
      const double factor = 1 / std::sqrt(chance);
      egos += bin[kEgos];
      shares += bin[kShares];
      error.variance += bin[kSquares] / chance;
      cubes += bin[kCubes] * factor / chance;
      for (std::uint32_t i = 0; i < groups; ++i) by_group[i] += factor * bin[kFirstGroup + i];
    });
    const double mean = std::accumulate(by_group.begin(), by_group.end(), 0.0) / groups;
    for (double& part : by_group) part -= mean;
    if (figures.spread)
      figures.spread = *figures.spread + LinearizedEstimate(0, std::move(by_group));
    if (egos == 0 || !figures.count) continue;

    // With n alike normal errors, (squares)^3 / (cubes)^2 is about n pi / 8. With one it is 1.
    const double alike = cubes > 0 ? std::pow(std::pow(error.variance, 1.5) / cubes, 2) : 1;
    error.freedom = std::clamp(1 + (alike - 1) * 8 / std::numbers::pi, 1.0, egos);
    Moments& count = *figures.count;
    Moments widened = Blend(std::array{count, error}, std::array{1.0, 1.0});
    widened.floor = std::max(0.0, count.floor - shares);
    if (count.design_variance) widened.design_variance = *count.design_variance + error.variance;
    count = widened;
    if (std::exchange(figures.exact, false))
      figures.draws = figures.effective_draws = std::max(figures.draws, egos);
  }
}

}  // namespace cliqued
