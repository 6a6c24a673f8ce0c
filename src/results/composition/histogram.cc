#include "results/composition/histogram.h"

#include <algorithm>

namespace cliqued {
namespace {

std::uint32_t MixedBinsOf(const SizeRange& sizes) {
  return std::min(sizes.last - 1, kMostMixedBins);
}

// Goes through the same bins as the cliques do, so that the two can be compared bin by bin.
std::vector<double> BinsByChance(const GroupTerms& group, CategoryTag category, Chance& chance,
                                 std::uint32_t mixed) {
  std::vector<double> bins(mixed + 2);
  for (const auto& [known, cliques] : group.by_known_members) {
    const std::vector<double> chances = chance.Members(category, known);
    if (chances.empty()) return {};
    const double share = cliques.value() / group.labelled.value();
    bins.front() += share * chances.front();
    bins.back() += share * chances.back();
    for (std::uint32_t members = 1; members < known; ++members) {
      ForEachMixedBin(members, known, [&](std::uint32_t bin, std::uint32_t of, double weight) {
        Rebin(bin, of, mixed, [&](std::uint32_t to, double part) {
          bins[1 + to] += share * chances[members] * weight * part;
        });
      });
    }
  }
  return bins;
}

}  // namespace

std::vector<CategoryHistogram::Bin> EmptyBins(const SizeRange& sizes) {
  const std::uint32_t mixed = MixedBinsOf(sizes);
  std::vector<CategoryHistogram::Bin> bins = {{0, 0}};
  for (std::uint32_t i = 0; i < mixed; ++i) bins.push_back({1.0 * i / mixed, (i + 1.0) / mixed});
  bins.push_back({1, 1});
  return bins;
}

void AddHistogram(FigureKey key, const GroupTerms& group, Chance* chance, const CellSum& all,
                  Figures& figures) {
  const Summary& summary = group.summary;
  const SizeRange& sizes = group.sizes;
  const CategoryTag category = TagOf(key.categories.at(0).first);
  const std::uint32_t mixed = MixedBinsOf(sizes);
  std::vector<CellSum> sums(mixed + 2);
  CellSum present;
  ForEachTerm(summary, Term::kPure, sizes, [&](const Term& term, const CellSummary& cell) {
    if (term.category != category) return;
    present.Add(cell);
    sums.back().Add(cell);
  });
  ForEachTerm(summary, Term::kMixed, sizes, [&](const Term& term, const CellSummary& cell) {
    if (term.category != category || term.bin >= term.bins) return;
    present.Add(cell);
    Rebin(term.bin, term.bins, mixed,
          [&](std::uint32_t to, double weight) { sums[1 + to].Add(cell, weight); });
  });
  sums.front() = group.labelled.Without(present);

  const std::vector<double> by_chance =
      chance != nullptr ? BinsByChance(group, category, *chance, mixed) : std::vector<double>();
  for (key.bin = 0; key.bin < sums.size(); ++key.bin) {
    AddShare(key.As(Quantity::kHistogram), sums[key.bin], group.labelled, all, figures);
    if (by_chance.empty()) continue;
    figures[key.As(Quantity::kHistogramByChance)] = {.moments = {by_chance[key.bin]},
                                                     .whole = group.labelled.value() / all.value()};
  }
}

}  // namespace cliqued
