#include "results/composition/visited_categories.h"

#include <algorithm>
#include <map>

#include "stats/sum.h"

namespace cliqued {
namespace {

enum VisitColumn : std::uint8_t { kVisits, kVisitSquares, kFirstVisitGroup };

}  // namespace

VisitedCategories::VisitedCategories(std::uint32_t groups) : rows_(kFirstVisitGroup + groups) {}

void VisitedCategories::Add(Cell category, double accounts, std::uint32_t group) {
  const std::span<double> row = rows_.Edit(category);
  row[kVisits] += 1;
  row[kVisitSquares] += accounts * accounts;
  row[kFirstVisitGroup + group] += accounts;
}

std::span<const double> VisitedCategories::ByGroup(Cell category) const {
  return rows_.Read(category).subspan(kFirstVisitGroup);
}

void VisitedCategories::AddTo(Summary& summary) const {
  std::vector<double> all;
  rows_.ForEach(0, kLastCell, [&](const Ledger::Key&, std::span<const double> row) {
    all.resize(row.size() - kFirstVisitGroup);
    for (std::size_t group = 0; group < all.size(); ++group)
      all[group] += row[kFirstVisitGroup + group];
  });
  if (!(Sum(all) > 0)) return;
  const bool measured = ShowsSpread(all);
  const CellSummary& nodes = summary.at(kNodesCell);
  const LinearizedEstimate whole =
      nodes.count && nodes.spread ? *nodes.spread : LinearizedEstimate::Fixed(1, 0);
  rows_.ForEach(0, kLastCell, [&](const Ledger::Key& key, std::span<const double> row) {
    const std::span<const double> terms = row.subspan(kFirstVisitGroup);
    LinearizedEstimate accounts = whole * LinearizedEstimate::Ratio(terms, all);
    if (!measured) accounts = LinearizedEstimate::Fixed(accounts.value(), 0);
    CellSummary& cell =
        summary[key.first] = {.relative = accounts.value(),
                              .draws = row[kVisits],
                              .effective_draws = Sum(terms) * Sum(terms) / row[kVisitSquares],
                              .spread = accounts};
    if (nodes.count) cell.count = accounts.ToMoments();
  });
}

}  // namespace cliqued
