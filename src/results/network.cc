#include "results/network.h"

#include <algorithm>
#include <map>

#include "results/share.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

using ByLargest = std::map<std::uint32_t, const CellSummary*>;

// The accounts in the cells from `least` on. No ego is in two, so their draws add up.
CellSum AccountsFrom(const ByLargest& cells, std::uint32_t least) {
  CellSummary sum{.exact = true, .spread = LinearizedEstimate::Fixed(0, 0)};
  for (auto cell = cells.lower_bound(least); cell != cells.end(); ++cell) {
    sum.spread = *sum.spread + CellSum(*cell->second).spread();
    sum.draws += cell->second->draws;
    sum.effective_draws += cell->second->effective_draws;
    sum.exact = sum.exact && cell->second->exact;
  }
  return CellSum(sum);
}

}  // namespace

std::vector<CellCount> CellsOf(const TieSums& sums, CategoryTag category) {
  std::vector<CellCount> cells = {{kTieAccountsCell, 0, sums.accounts},
                                  {kEntriesCell, 0, sums.entries},
                                  {kTiesCell, 0, sums.ties / 2},
                                  {kWedgesCell, 0, sums.wedges},
                                  {kClosedWedgesCell, 0, sums.closed_wedges},
                                  {kKnownTiesCell, 0, sums.known_ties / 2},
                                  {AlikeTiesCell(category), 0, sums.alike_ties / 2}};
  std::erase_if(cells, [](const CellCount& cell) { return cell.share == 0; });
  return cells;
}

void AddNetwork(const Summary& summary, Figures& figures) {
  const CellSum drawn = SumOf(summary, kTieAccountsCell);
  if (!(drawn.value() > 0)) return;
  const auto cell = summary.find(kTiesCell);
  const CellSum ties = SumOf(summary, kTiesCell);
  const bool counted = summary.at(kTieAccountsCell).count && SumOf(summary, kNodesCell).value() > 0;
  if (counted) {
    figures[{Quantity::kTies}] = {cell == summary.end() ? Moments::Exact(0) : *cell->second.count,
                                  ties.support(), drawn.exact()};
  }
  // The population rests on all of a walk's steps, and not only on those that were drawn.
  const CellSum accounts = counted ? SumOf(summary, kNodesCell) : drawn;
  figures[{Quantity::kMeanDegree}] = {(ties.spread() * 2 / accounts.spread()).ToMoments(),
                                      ties.support(), drawn.exact()};
  const CellSum wedges = SumOf(summary, kWedgesCell);
  AddShare({Quantity::kTransitivity}, SumOf(summary, kClosedWedgesCell), wedges, wedges, figures);
  CellSum returned;
  if (cell != summary.end()) returned.Add(cell->second, 2);
  const CellSum entries = SumOf(summary, kEntriesCell);
  AddShare({Quantity::kReciprocity}, returned, entries, entries, figures);
}

void AddTopAccount(const Summary& summary, const SizeRange& sizes, Figures& figures) {
  CellSum cliques;
  ForEachSize(summary, sizes, [&](std::uint32_t, const CellSummary& cell) { cliques.Add(cell); });
  double most = 0;
  for (auto entry = summary.lower_bound(TopCell(sizes.first, 0));
       entry != summary.end() && entry->first < AlikeTiesCell(0); ++entry) {
    if (static_cast<std::uint32_t>(entry->first) <= sizes.last)
      most = std::max(most, entry->second.relative);
  }
  if (most > 0 && cliques.value() > 0)
    figures[{Quantity::kTopAccountShare, sizes.first, sizes.last}] = {
        .moments = {most / cliques.value()}, .exact = true};
}

void AddPeople(const Summary& summary, std::uint32_t max_order, Figures& figures) {
  ByLargest everyone;
  std::map<CategoryTag, ByLargest> by_category;
  for (auto entry = summary.lower_bound(LargestCell(0));
       entry != summary.end() && entry->first < kFirstCategoryCell; ++entry) {
    const Cell cell = entry->first;
    if (IsLargestCell(cell)) everyone[static_cast<std::uint32_t>(cell)] = &entry->second;
    if (IsPeopleCell(cell)) by_category[TagIn(cell >> 24)][cell & 0xffffff] = &entry->second;
  }
  // The accounts in a clique above max_order have no cell among everyone's.
  const CellSum all = SumOf(summary, kNodesCell);
  const CellSum below = AccountsFrom(everyone, 0);
  const double draws = all.support().draws - below.support().draws;
  const CellSummary above{.draws = draws,
                          .effective_draws = draws,
                          .exact = all.exact(),
                          .spread = all.Without(below).spread()};
  const bool has_egos = !everyone.empty() || !by_category.empty() || draws > 0;
  if (has_egos && max_order != 0 && above.spread->value() > 0) everyone[max_order + 1] = &above;
  if (everyone.empty()) return;
  const std::uint32_t largest = everyone.rbegin()->first;
  const std::uint32_t last = max_order == 0 ? largest : std::min(largest, max_order);
  const auto add = [&](FigureKey key, const ByLargest& cells) {
    const CellSum whole = AccountsFrom(cells, 0);
    for (key.first = 2; key.first <= last; ++key.first)
      AddShare(key, AccountsFrom(cells, key.first), whole, all, figures);
  };
  add({Quantity::kPeople, 0, SizeRange::kOpen}, everyone);
  if (summary.contains(Term{.kind = Term::kOmitted}.cell())) return;
  for (const auto& [category, cells] : by_category) {
    const auto named = summary.find(CategoryCell(category));
    if (named != summary.end() && !named->second.composition.empty())
      add({Quantity::kPeopleOfCategory, 0, SizeRange::kOpen, named->second.composition}, cells);
  }
}

}  // namespace cliqued
