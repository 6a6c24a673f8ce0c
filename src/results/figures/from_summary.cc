#include "results/figures/from_summary.h"

#include <algorithm>

#include "base/bytes.h"
#include "results/composition/statistics.h"
#include "results/network.h"
#include "results/share.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

Figure CountOf(const CellSummary& cell) {
  return {*cell.count, {cell.draws, cell.effective_draws}, cell.exact};
}

// The count and the share of a group of sizes.
void AddGroup(const Summary& summary, const SizeRange& sizes, Figures& figures) {
  const FigureKey key{Quantity::kCliques, sizes.first, sizes.last};
  const auto total = summary.find(kTotalCell);
  if (total == summary.end() || figures.contains(key.As(Quantity::kCliquesShare))) return;
  const CellSum all(total->second);
  CellSum sum;
  std::vector<Moments> counts;
  ForEachSize(summary, sizes, [&](std::uint32_t, const CellSummary& cell) {
    sum.Add(cell);
    if (cell.count) counts.push_back(*cell.count);
  });
  AddShare(key.As(Quantity::kCliquesShare), sum, all, all, figures);
  if (!total->second.count) return;
  Figure& count = figures[key] = {sum.spread().ToMoments(), sum.support(),
                                  counts.empty() ? all.exact() : sum.exact()};
  count.moments.unseen = sum.unseen();
  count.moments.variance += sum.excess_variance();
  count.moments.freedom = total->second.count->freedom;
  count.moments.estimate = 0;
  for (const Moments& size : counts) count.moments.estimate += size.estimate;
  if (counts.size() == 1) count.moments = counts.front();
}

void AddCells(const Summary& summary, Figures& figures) {
  const CellSum nodes = SumOf(summary, kNodesCell);
  const CellSum cliques = SumOf(summary, kTotalCell);
  for (const auto& [cell, sums] : summary) {
    if (!(sums.draws >= 0 && sums.draws < 0x1p64)) throw DamagedRecord();
    if (cell <= kEmptyAccountsCell || (cell >= kFirstTieCell && !IsCompositionCell(cell))) continue;
    const auto size =
        IsCompositionCell(cell) ? SizeOf(sums.composition) : static_cast<std::uint32_t>(cell);
    const FigureKey key{IsSizeCell(cell)      ? Quantity::kCliques
                        : IsLargestCell(cell) ? Quantity::kLargest
                                              : Quantity::kComposition,
                        size, size, sums.composition};
    if (sums.count) figures[key] = CountOf(sums);
    const CellSum& whole = CountsNodes(cell) ? nodes : cliques;
    AddShare(key.As(*InfoOf(key.quantity).of), CellSum(sums), whole, whole, figures);
  }
}

}  // namespace

Figures CountsOf(const Summary& summary) {
  Figures figures;
  double sizes = 0;
  for (const auto& [cell, sums] : summary) {
    if (cell > kLastSizeCell) break;
    if (!sums.count) continue;
    const auto size = static_cast<std::uint32_t>(cell);
    figures[cell == kNodesCell           ? FigureKey{Quantity::kPopulation}
            : cell == kEmptyAccountsCell ? FigureKey{Quantity::kEmptyAccounts}
            : cell == kTotalCell         ? FigureKey{Quantity::kTotal}
                                 : FigureKey{Quantity::kCliques, size, size}] = CountOf(sums);
    if (IsSizeCell(cell)) sizes += sums.count->estimate;
  }
  for (auto& [key, total] : AllOf(figures, Quantity::kTotal)) total.moments.estimate = sizes;
  return figures;
}

Figures FiguresOf(const Summary& summary, std::span<const SizeRange> groups, Estimate& estimate) {
  Figures figures = CountsOf(summary);
  AddCells(summary, figures);
  const std::vector<SizeRange> ranges = GroupsFor(summary, groups);
  for (const SizeRange& sizes : ranges) {
    AddGroup(summary, sizes, figures);
    AddTopAccount(summary, sizes, figures);
    estimate.by_size_group.push_back({sizes});
  }
  AddNetwork(summary, figures);
  // A dropped tie is no entry that was not returned.
  if (estimate.assumptions.drop_ties > 0) figures.erase({Quantity::kReciprocity});
  AddPeople(summary, estimate.max_order, figures);
  AddStatistics(summary, ranges, BaselineNamed(estimate.assumptions.baseline, summary), figures);
  NoteOmissions(summary, estimate);
  return figures;
}

}  // namespace cliqued
