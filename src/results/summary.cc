#include "results/summary.h"

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "base/bytes.h"
#include "results/share.h"

namespace cliqued {
namespace {

double RelativeOf(const Summary& summary, Cell cell) {
  const auto found = summary.find(cell);
  return found == summary.end() ? 0 : found->second.relative;
}

// The cell's part of all cliques or of all nodes.
std::optional<double> ShareOf(const Summary& summary, Cell cell) {
  const double whole = RelativeOf(summary, CountsNodes(cell) ? kNodesCell : kTotalCell);
  if (whole <= 0) return std::nullopt;
  return RelativeOf(summary, cell) / whole;
}

CellEstimate Describe(const Summary& summary, Cell cell, const CellSummary& figures,
                      double confidence) {
  if (!(figures.draws >= 0 && figures.draws < 0x1p64)) throw DamagedRecord();
  const CellSum own(figures);
  CellEstimate row{.size = IsCompositionCell(cell) ? SizeOf(figures.composition)
                                                   : static_cast<std::uint32_t>(cell),
                   .composition = figures.composition,
                   .share = ShareOf(summary, cell),
                   .draws = static_cast<std::uint64_t>(figures.draws),
                   .few_draws = own.few_draws()};
  if (figures.count) row.count = IntervalOf(*figures.count, confidence);
  if (!row.share) return row;
  const CellSum whole(summary.at(CountsNodes(cell) ? kNodesCell : kTotalCell));
  SetShareInterval(ShareOf(own, whole, confidence), row);
  return row;
}

// Sizes that are raised to what is known of them raise the total too.
std::optional<Moments> TotalOf(const Summary& summary) {
  const auto found = summary.find(kTotalCell);
  if (found == summary.end() || !found->second.count) return std::nullopt;
  Moments total = *found->second.count;
  total.estimate = 0;
  for (const auto& [cell, figures] : summary) {
    if (cell > kLastSizeCell) break;
    if (IsSizeCell(cell)) total.estimate += std::max(figures.count->estimate, figures.count->floor);
  }
  total.floor = std::min(total.floor, total.estimate);
  return total;
}

// Compositions are raised to what is known of each, which can add up to more than their size has.
// The excess comes off those with room above their lower bound, and only then off all.
void FitToSize(std::span<CellEstimate> compositions, double size) {
  double sum = 0;
  double room = 0;
  for (const CellEstimate& cell : compositions) {
    sum += *cell.count.estimate;
    room += *cell.count.estimate - cell.count.low.value_or(0);
  }
  if (sum <= size * (1 + 1e-12)) return;
  const double taken = std::min(sum - size, room);
  for (CellEstimate& cell : compositions) {
    double& estimate = *cell.count.estimate;
    if (room > 0) estimate -= taken * (estimate - cell.count.low.value_or(0)) / room;
    estimate *= size / (sum - taken);
    if (cell.count.low) cell.count.low = std::min(*cell.count.low, estimate);
  }
}

void FitCompositionsToSizes(Estimate& estimate) {
  auto first = estimate.by_composition.begin();
  for (const CellEstimate& size : estimate.by_size) {
    const auto end = std::find_if(first, estimate.by_composition.end(),
                                  [&](const CellEstimate& cell) { return cell.size != size.size; });
    FitToSize({std::exchange(first, end), end}, *size.count.estimate);
  }
}

CellSummary BlendCell(Cell cell, std::span<const Summary> parts, std::span<const double> weights) {
  CellSummary blend{.exact = true};
  std::vector<Moments> counts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    blend.relative += weights[i] * ShareOf(parts[i], cell).value_or(0);
    const auto found = parts[i].find(cell);
    if (found == parts[i].end()) {
      counts.push_back(Moments::Exact(0));
      continue;
    }
    if (found->second.count) counts.push_back(*found->second.count);
    blend.draws += found->second.draws;
    blend.effective_draws += found->second.effective_draws;
    blend.exact = blend.exact && found->second.exact;
    blend.composition = found->second.composition;
  }
  if (counts.size() == parts.size()) blend.count = Blend(counts, weights);
  return blend;
}

// The cell's spread in each part, with the part's groups even where it lacks the cell. Unless the
// parts are `scaled` to counts, only their shares can be pooled.
std::optional<Spread> BlendSpreads(Cell cell, std::span<const Summary> parts,
                                   std::span<const double> weights, bool scaled) {
  std::vector<Spread> spreads;
  for (const Summary& part : parts) {
    const auto whole = part.find(CountsNodes(cell) ? kNodesCell : kTotalCell);
    if (whole == part.end() || !whole->second.spread) return std::nullopt;
    const Spread& all = *whole->second.spread;
    const auto found = part.find(cell);
    const Spread own = found != part.end() && found->second.spread ? *found->second.spread
                                                                   : Spread::Fixed(0, all.groups());
    spreads.push_back(scaled || all.value() == 0 ? own : own / all);
  }
  return Spread::Pooled(spreads, weights);
}

}  // namespace

Summary Blend(std::span<const Summary> parts, std::span<const double> weights) {
  Summary blend;
  for (const Summary& part : parts) {
    for (const auto& [cell, figures] : part) {
      if (!blend.contains(cell)) blend[cell] = BlendCell(cell, parts, weights);
    }
  }
  const bool scaled = std::all_of(blend.begin(), blend.end(), [](const auto& entry) {
    return entry.first == kNodesCell || entry.second.count;
  });
  for (auto& [cell, figures] : blend) {
    if (!scaled && cell != kNodesCell) figures.count.reset();
    if (scaled && figures.count) figures.relative = figures.count->estimate;
    figures.spread = BlendSpreads(cell, parts, weights, scaled);
  }
  return blend;
}

void FillIntervals(const Summary& summary, bool tables, Estimate& estimate) {
  if (const auto nodes = summary.find(kNodesCell); nodes != summary.end() && nodes->second.count) {
    estimate.population = IntervalOf(*nodes->second.count, estimate.confidence);
  }
  if (const auto total = TotalOf(summary)) estimate.total = IntervalOf(*total, estimate.confidence);
  if (!tables) return;
  for (const auto& [cell, figures] : summary) {
    if (cell <= kTotalCell || IsCategoryCell(cell) || IsTermCell(cell)) continue;
    std::vector<CellEstimate>& table = IsSizeCell(cell)      ? estimate.by_size
                                       : IsLargestCell(cell) ? estimate.largest_clique_by_node
                                                             : estimate.by_composition;
    table.push_back(Describe(summary, cell, figures, estimate.confidence));
  }
  std::sort(estimate.by_composition.begin(), estimate.by_composition.end(),
            [](const CellEstimate& a, const CellEstimate& b) {
              return std::tie(a.size, a.composition) < std::tie(b.size, b.composition);
            });
  if (!(estimate.total.estimate > 0)) return;
  FitCompositionsToSizes(estimate);
  for (auto* const table : {&estimate.by_size, &estimate.by_composition}) {
    for (CellEstimate& cell : *table) {
      cell.share = std::min(*cell.count.estimate / *estimate.total.estimate, 1.0);
      const bool exact = cell.share_low && cell.share_low == cell.share_high;
      SetShareInterval({{.low = exact ? cell.share : cell.share_low,
                         .high = exact ? cell.share : cell.share_high}},
                       cell);
    }
  }
}

}  // namespace cliqued
