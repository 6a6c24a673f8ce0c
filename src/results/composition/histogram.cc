#include "results/composition/histogram.h"

#include <algorithm>

#include "results/composition/chance.h"

namespace cliqued {
namespace {

// Goes through the same bins as the cliques do, so that the two can be compared bin by bin.
std::vector<double> BinsByChance(const GroupTerms& group, double p, std::uint32_t mixed) {
  std::vector<double> bins(mixed + 2);
  for (const auto& [known, cliques] : group.by_known_members) {
    const std::vector<double> chances = Binomial(known, p);
    const double share = cliques / group.labelled.value();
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

std::vector<CategoryHistogram::Bin> HistogramOf(const Summary& summary, const SizeRange& sizes,
                                                const GroupTerms& group, CategoryTag category,
                                                std::optional<double> p, double confidence) {
  const std::uint32_t mixed = std::min(sizes.last - 1, kMostMixedBins);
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

  const std::vector<double> by_chance = p ? BinsByChance(group, *p, mixed) : std::vector<double>();
  std::vector<CategoryHistogram::Bin> bins(sums.size());
  for (std::uint32_t i = 0; i < bins.size(); ++i) {
    if (i > mixed) {
      bins[i].from = bins[i].to = 1;
    } else if (i > 0) {
      bins[i].from = (i - 1.0) / mixed;
      bins[i].to = 1.0 * i / mixed;
    }
    bins[i].share = ShareOf(sums[i], group.labelled, confidence);
    if (p) bins[i].by_chance = by_chance[i];
  }
  return bins;
}

}  // namespace cliqued
