#include "tally/harvest/census.h"

#include <algorithm>

namespace cliqued {
namespace {

// Of the sizes whose compositions do not fit, only the terms of the statistics are kept.
void AddCompositions(const CliqueCounts& cliques, CompositionBook& scratch, Census::Count& count) {
  CliqueCounts omitted;
  for (const auto& cell : cliques.by_composition) {
    if (SizeOf(cell.first) < count.first_omitted) {
      count.by_composition[cell.first] += cell.second;
    } else {
      omitted.by_composition.push_back(cell);
    }
  }
  while (count.by_composition.size() > kMostCompositionsInCount) {
    count.first_omitted = std::min<std::size_t>(count.first_omitted, count.by_size.size()) - 1;
    std::erase_if(count.by_composition, [&](const auto& cell) {
      if (SizeOf(cell.first) < count.first_omitted) return false;
      omitted.by_composition.emplace_back(cell);
      return true;
    });
  }
  for (const CellCount& cell : scratch.Split(omitted, 1, 1)) {
    if (IsTermCell(cell.cell)) count.omitted_terms[cell.cell] += cell.share;
  }
}

// Raises most[first][last] to one account's cliques of each range of sizes.
void RaiseRanges(std::span<const double> by_size, std::vector<std::vector<double>>& most) {
  most.resize(std::max(most.size(), by_size.size()));
  for (std::size_t first = 1; first < by_size.size(); ++first) {
    if (by_size[first] == 0) continue;
    most[first].resize(std::max(most[first].size(), by_size.size()));
    double sum = 0;
    for (std::size_t last = first; last < by_size.size(); ++last) {
      sum += by_size[last];
      if (by_size[last] > 0) most[first][last] = std::max(most[first][last], sum);
    }
  }
}

}  // namespace

Census::Count Census::Take(std::span<const AccountKey> accounts,
                           const std::function<Entry(AccountKey)>& count_egonet,
                           CliqueCounter& counter, const Categories& categories,
                           const Strata* strata) {
  constexpr std::size_t kBatch = 256;
  const std::uint32_t max_order = counter.options().max_order;
  Count count{.accounts = static_cast<double>(accounts.size())};
  CompositionBook scratch(categories, strata);
  std::vector<std::vector<double>> most;
  for (std::size_t first = 0; first < accounts.size(); first += kBatch) {
    std::vector<Entry> batch(std::min(kBatch, accounts.size() - first));
    counter.ForEach(batch.size(),
                    [&](std::size_t i) { batch[i] = count_egonet(accounts[first + i]); });
    for (auto& [facts, estimate] : batch) {
      const CliqueCounts& cliques = estimate ? estimate->cliques : facts->cliques;
      count.by_size.resize(std::max(count.by_size.size(), cliques.by_size.size()));
      for (std::size_t size = 0; size < cliques.by_size.size(); ++size) {
        count.by_size[size] += cliques.by_size[size];
      }
      AddCompositions(cliques, scratch, count);
      RaiseRanges(cliques.by_size, most);
      if (counter.options().by_composition) count.by_category[facts->category] += 1;
      const std::uint32_t largest = facts->cliques.largest;
      if (max_order == 0 || largest <= max_order) count.by_largest[largest] += 1;
      const CategoryTag tag = TagIn(scratch.CellOf(facts->category));
      if (counter.options().by_composition) count.others[PeopleCell(tag, largest)] += 1;
      for (const CellCount& cell : CellsOf(facts->ties, tag)) count.others[cell.cell] += cell.share;
      count.unproved_largest += facts->largest_proved ? 0 : 1;
      if (estimate) count.sampled.push_back(std::move(*estimate));
    }
  }
  for (std::uint32_t first = 0; first < most.size() && count.sampled.empty(); ++first) {
    for (std::uint32_t last = first; last < most[first].size(); ++last) {
      if (most[first][last] > 0) count.others[TopCell(first, last)] = most[first][last];
    }
  }
  return count;
}

void Census::Keep(const Count& count, std::uint32_t least_size, CompositionBook& book) {
  const CliqueCounts appearances{count.by_size,
                                 {count.by_composition.begin(), count.by_composition.end()}};
  cells_.Edit(kTotalCell);
  for (const CellCount& cell : book.Split(appearances, 1, least_size))
    cells_.Edit(cell.cell)[0] = cell.share;
  for (const auto& [term, sum] : count.omitted_terms) cells_.Edit(term)[0] = sum;
  for (std::uint32_t size = count.first_omitted; size < count.by_size.size(); ++size) {
    if (count.by_size[size] > 0) book.Omit(size);
  }
  for (const auto& [size, nodes] : count.by_largest) cells_.Edit(LargestCell(size))[0] = nodes;
  for (const auto& [category, nodes] : count.by_category)
    cells_.Edit(book.CellOf(category))[0] = nodes;
  for (const auto& [cell, sum] : count.others) cells_.Edit(cell)[0] = sum;
  cells_.Edit(kNodesCell)[0] = count.accounts;
  for (std::size_t i = 0; i < count.sampled.size(); ++i) {
    const auto& [cliques, error] = count.sampled[i];
    error_.AddEgo(book.Split(cliques, 1, 1), book.Split(error, 1, 1), 1, i % kErrorGroups);
  }
}

Summary Census::Summarize() const {
  Summary summary;
  cells_.ForEach(kNodesCell, kLastCell, [&](const Ledger::Key& key, std::span<const double> row) {
    summary[key.first] = {.count = Moments::Exact(row[0]),
                          .relative = row[0],
                          .exact = true,
                          .spread = LinearizedEstimate::Fixed(row[0], 0)};
  });
  error_.Widen(std::nullopt, kErrorGroups, summary);
  return summary;
}

}  // namespace cliqued
