#include <algorithm>

#include "results/figures/intervals.h"

namespace cliqued {
namespace {

// Sizes that are raised to what is known of them raise their groups and the total too.
void RaiseSums(Figures& figures) {
  const auto raise = [&](Moments& sum, std::uint32_t first, std::uint32_t last) {
    double floor = 0;
    for (const auto& [key, size] : AllOf(figures, Quantity::kCliques)) {
      if (key.first != key.last || key.first < first || key.last > last) continue;
      sum.estimate += std::max(0.0, size.moments.floor - size.moments.estimate);
      floor += size.moments.floor;
    }
    sum.floor = std::min(std::max(sum.floor, floor), sum.estimate);
  };
  for (auto& [key, total] : AllOf(figures, Quantity::kTotal))
    raise(total.moments, 1, SizeRange::kOpen);
  for (auto& [key, group] : AllOf(figures, Quantity::kCliques)) {
    if (key.first != key.last) raise(group.moments, key.first, key.last);
  }
}

// Parts that were raised to their floors can add up to more than their whole. The excess comes off
// those with room above their floors, and only then off all.
void FitToWhole(const auto& parts, double whole) {
  double sum = 0;
  double room = 0;
  for (const auto& [key, part] : parts) {
    sum += part.moments.estimate;
    room += part.moments.estimate - part.moments.floor;
  }
  if (sum <= whole * (1 + 1e-12)) return;
  const double taken = std::min(sum - whole, room);
  for (auto& [key, part] : parts) {
    Moments& count = part.moments;
    if (room > 0) count.estimate -= taken * (count.estimate - count.floor) / room;
    count.estimate *= whole / (sum - taken);
    count.floor = std::min(count.floor, count.estimate);
  }
}

// A table of accounts divides the population by its shares.
void DividePopulation(Figures& figures, Quantity table, std::uint32_t attribute,
                      double population) {
  for (auto& [key, count] : AllOf(figures, table, attribute)) {
    const Figure* const share = Find(figures, key.As(*InfoOf(table).of));
    if (count.exact || share == nullptr) continue;
    count.moments.estimate = std::max(share->moments.estimate * population, count.moments.floor);
  }
  FitToWhole(AllOf(figures, table, attribute), population);
}

}  // namespace

Figures Reconciled(Figures figures) {
  RaiseSums(figures);
  for (auto& [key, figure] : figures)
    figure.moments.estimate = std::max(figure.moments.estimate, figure.moments.floor);
  for (const auto& [key, size] : AllOf(figures, Quantity::kCliques)) {
    if (key.first != key.last) continue;
    FitToWhole(AllOf(figures, Quantity::kComposition, key.first, key.last), size.moments.estimate);
  }
  if (const Figure* const population = Find(figures, {Quantity::kPopulation})) {
    DividePopulation(figures, Quantity::kLargest, 0, population->moments.estimate);
    for (std::uint32_t attribute = 0; attribute <= figures.rbegin()->first.attribute; ++attribute)
      DividePopulation(figures, Quantity::kAccounts, attribute, population->moments.estimate);
  }
  for (auto& [key, figure] : figures) {
    const QuantityInfo& info = InfoOf(key.quantity);
    if (info.scale != Scale::kShare && info.scale != Scale::kChance) continue;
    double& share = figure.moments.estimate;
    if (info.of) {
      const Figure* const count = Find(figures, key.As(*info.of));
      const Figure* const whole = Find(figures, key.As(*info.over));
      if (count != nullptr && whole != nullptr && whole->moments.estimate > 0)
        share = count->moments.estimate / whole->moments.estimate;
    }
    share = std::min(share, 1.0);
  }
  return figures;
}

}  // namespace cliqued
