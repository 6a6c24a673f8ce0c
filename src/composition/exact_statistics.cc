#include "exact_statistics.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "composition_book.h"
#include "estimate/size_groups.h"
#include "statistics.h"

namespace cliqued {
namespace {

// Counts can pass the range of a double. Their shares survive a common factor.
constexpr long double kLargestExactFigure = 1e300L;

long double ValueOfDigits(const std::string& digits) {
  return std::strtold(digits.c_str(), nullptr);
}

std::string SumOfDigits(std::string sum, const std::string& more) {
  sum.insert(0, std::max(sum.size(), more.size()) + 1 - sum.size(), '0');
  int carry = 0;
  for (std::size_t place = 1; place <= sum.size(); ++place) {
    char& digit = sum[sum.size() - place];
    carry += digit - '0' + (place <= more.size() ? more[more.size() - place] - '0' : 0);
    digit = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  return sum.substr(std::min(sum.find_first_not_of('0'), sum.size() - 1));
}

CellSummary ExactCell(double value, NamedComposition name = {}) {
  return {.count = Moments::Exact(value),
          .relative = value,
          .exact = true,
          .composition = std::move(name),
          .spread = Spread::Fixed(value, 0)};
}

void AddExactTerms(const ExactCounts& counts, long double scale, Summary& summary) {
  const bool by_category = counts.population_by_category.size() <= kMostCategoriesInCliques;
  if (!by_category) summary[Term{.kind = Term::kOmitted}.cell()] = ExactCell(0);
  absl::flat_hash_map<Cell, double> sums;
  std::vector<KnownMembers> known;
  std::vector<CellAmount> terms;
  for (const ExactCounts::CompositionCell& cell : counts.by_composition) {
    known.clear();
    terms.clear();
    for (const auto& [category, members] : cell.composition) {
      if (category != "unknown") known.push_back({TagOf(category), members});
    }
    AddTerms(SizeOf(cell.composition), known, by_category, terms);
    const auto cliques = static_cast<double>(ValueOfDigits(cell.count) * scale);
    for (const auto& [term, amount] : terms) sums[term] += cliques * amount;
  }
  for (const auto& [term, sum] : sums) summary[term] = ExactCell(sum);
}

// The nodes of each category, without those that list more than `max_neighbors`, if that is not 0.
std::vector<CategoryEstimate> CountCategories(const Graph& graph, std::size_t max_neighbors) {
  std::map<CategoryId, double> nodes;
  for (Node node = 0; node < graph.categories.size(); ++node) {
    if (max_neighbors == 0 || graph.lists[node].size() <= max_neighbors)
      ++nodes[graph.categories[node]];
  }
  std::vector<CategoryEstimate> rows;
  rows.reserve(nodes.size());
  for (const auto& [category, count] : nodes)
    rows.push_back({graph.category_names->Name(category), {.count = {count, count, count, 0}}});
  return rows;
}

}  // namespace

ExactCounts CountWithStatistics(const Graph& graph, const ExactOptions& options,
                                std::span<const SizeRange> groups) {
  ExactCounts counts = CountExactly(graph, options);
  if (options.count.by_composition)
    counts.population_by_category = CountCategories(graph, options.max_neighbors);
  FillStatistics(groups, counts);
  return counts;
}

void FillStatistics(std::span<const SizeRange> groups, ExactCounts& counts) {
  if (counts.part) return;
  const long double total = ValueOfDigits(counts.total);
  const long double scale = total > kLargestExactFigure ? kLargestExactFigure / total : 1;
  Summary summary = {{kNodesCell, ExactCell(static_cast<double>(counts.nodes))},
                     {kTotalCell, ExactCell(static_cast<double>(total * scale))}};
  for (const auto& [size, count] : counts.by_size)
    summary[SizeCell(size)] = ExactCell(static_cast<double>(ValueOfDigits(count) * scale));
  for (const auto& [category, accounts] : counts.population_by_category) {
    summary[CategoryCell(TagOf(category))] =
        ExactCell(accounts.count.estimate.value_or(0), {{category, 1}});
  }
  AddExactTerms(counts, scale, summary);

  Estimate figures;
  FillIntervals(summary, /*tables=*/true, figures);
  FillStatistics(summary, groups, figures);
  for (SizeGroup& group : figures.by_size_group) {
    group.count.assign(1, '0');
    for (const auto& [size, count] : counts.by_size) {
      if (Contains(group.sizes, {"", size, size})) group.count = SumOfDigits(group.count, count);
    }
    if (scale != 1) group.cliques.count = {};
  }
  counts.by_size_group = std::move(figures.by_size_group);
  counts.population_by_category = std::move(figures.population_by_category);
  counts.homogeneity_by_size = std::move(figures.homogeneity_by_size);
}

}  // namespace cliqued
