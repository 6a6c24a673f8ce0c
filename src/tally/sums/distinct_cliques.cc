#include "tally/sums/distinct_cliques.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

// After the first two, a column for each group: the cliques whose egos all lie in it.
enum DistinctColumn : std::uint8_t { kCliques, kWeight, kFirstOwnGroup };

}  // namespace

DistinctCliques::DistinctCliques(std::uint32_t groups, bool uniform)
    : uniform_(uniform), bins_(kFirstOwnGroup + groups) {}

std::span<double> DistinctCliques::Row(const WeighedCliques& cliques) {
  return bins_.Edit(cliques.cell, uniform_ ? static_cast<std::uint64_t>(cliques.weight)
                                           : WeightBin(cliques.weight, kCliqueWeightBits));
}

void DistinctCliques::AddNew(std::span<const WeighedCliques> cliques, std::uint32_t group) {
  for (const WeighedCliques& some : cliques) {
    const std::span<double> bin = Row(some);
    bin[kCliques] += some.cliques;
    bin[kWeight] += some.cliques * some.weight;
    bin[kFirstOwnGroup + group] += some.cliques;
  }
}

void DistinctCliques::Share(std::span<const WeighedCliques> cliques, std::uint32_t group) {
  for (const WeighedCliques& some : cliques) Row(some)[kFirstOwnGroup + group] -= some.cliques;
}

void DistinctCliques::AddCells(Cell last, Summary& summary) const {
  bins_.ForEach(SizeCell(0), last, [&](const Ledger::Key& key, std::span<const double> bin) {
    if (bin[kCliques] > 0) summary.try_emplace(key.first, CellSummary{.draws = 1});
  });
}

void DistinctCliques::Replace(const Inclusion& design, std::span<const Inclusion> without,
                              double correction, Summary& summary) const {
  for (auto& [cell, figures] : summary) {
    if (CountsNodes(cell) || IsTieCell(cell)) continue;
    double seen = 0;
    double estimate = 0;
    std::vector<double> others(without.size());
    // The total has no rows of its own: it is all the sizes.
    const Cell first = cell == kTotalCell ? SizeCell(0) : cell;
    const Cell last = cell == kTotalCell ? kLastSizeCell : cell;
    bins_.ForEach(first, last, [&](const Ledger::Key&, std::span<const double> bin) {
      if (bin[kCliques] == 0) return;  // Rounding can put a shared clique in the next bin.
      const double weight = bin[kWeight] / bin[kCliques];
      seen += bin[kCliques];
      estimate += bin[kCliques] / design.Chance(weight);
      for (std::size_t group = 0; group < without.size(); ++group) {
        others[group] +=
            (bin[kCliques] - bin[kFirstOwnGroup + group]) / without[group].Chance(weight);
      }
    });
    const LinearizedEstimate spread = LinearizedEstimate::Jackknife(estimate, others);
    figures.spread = spread.WithErrorTimes(std::sqrt(correction));
    figures.count = spread.ToMoments();
    // Where every group has met every clique that was met, the jackknife shows no error. The
    // number not met still varies, at least as a Poisson count does.
    const double shown = figures.count->variance * correction;
    figures.count->variance = std::max(shown, estimate - seen);
    figures.count->excess_variance = figures.count->variance - shown;
    figures.count->floor = seen;
    figures.relative = estimate;
  }
}

}  // namespace cliqued
