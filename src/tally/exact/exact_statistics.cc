#include "tally/exact/exact_statistics.h"

#include <absl/container/flat_hash_map.h>

#include <map>

#include "results/composition/composition_book.h"
#include "results/figures/from_summary.h"
#include "results/figures/layout.h"
#include "results/size_groups.h"
#include "tally/exact/bounded_count.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// Counts can pass the range of a double. Their shares survive a common factor.
constexpr long double kLargestExactFigure = 1e300L;

long double ValueOfDigits(const std::string& digits) {
  return ParseNumber<long double>(digits).value_or(HUGE_VALL);
}

// The nodes of each category, without those that list more than `max_neighbors`, if that is not 0.
std::vector<CategoryEstimate> CountCategories(const Graph& graph, std::size_t max_neighbors) {
  std::map<CategoryId, double> nodes;
  for (Node node = 0; node < graph.categories.size(); ++node) {
    if (max_neighbors == 0 || graph.lists[node].size() <= max_neighbors)
      ++nodes[graph.categories[node]];
  }
  std::map<std::string, double> by_name;
  for (const auto& [category, count] : nodes) by_name[graph.category_names->Name(category)] = count;
  std::vector<CategoryEstimate> rows;
  rows.reserve(by_name.size());
  for (const auto& [name, count] : by_name)
    rows.push_back({name, {.count = {count, count, count, 0}}});
  return rows;
}

// The terms of a whole count, and the statistics that they give.
class ExactTerms {
 public:
  explicit ExactTerms(std::size_t categories)
      : by_category_(categories <= kMostCategoriesInCliques) {}

  void Add(std::span<const ExactCounts::CompositionCell> cells, std::uint32_t least_size = 1) {
    std::vector<KnownMembers> known;
    std::vector<CellAmount> terms;
    for (const auto& [size, composition, count] : cells) {
      if (size < least_size) continue;
      known.clear();
      terms.clear();
      for (const auto& [category, members] : composition) {
        if (category != "unknown") known.push_back({TagOf(category), members});
      }
      AddTerms(SizeOf(composition), known, by_category_, terms);
      const long double cliques = ValueOfDigits(count);
      for (const auto& [term, amount] : terms) sums_[term] += cliques * amount;
    }
  }

  void Describe(std::span<const SizeRange> groups, ExactCounts& counts) const {
    const long double total = ValueOfDigits(counts.total);
    const long double scale = total > kLargestExactFigure ? kLargestExactFigure / total : 1;
    const Summary summary = Summarize(counts, scale);
    Estimate figures;
    LayOut(FiguresOf(summary, groups, figures), figures);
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

 private:
  Summary Summarize(const ExactCounts& counts, long double scale) const {
    Summary summary;
    const auto set = [&](Cell cell, long double figure) -> CellSummary& {
      const auto value = static_cast<double>(figure);
      return summary[cell] = {.count = Moments::Exact(value), .relative = value, .exact = true};
    };
    set(kNodesCell, static_cast<long double>(counts.nodes));
    set(kTotalCell, ValueOfDigits(counts.total) * scale);
    for (const auto& [size, count] : counts.by_size)
      set(SizeCell(size), ValueOfDigits(count) * scale);
    for (const auto& [name, accounts] : counts.population_by_category)
      set(CategoryCell(TagOf(name)), accounts.count.estimate.value_or(0)).composition = {{name, 1}};
    for (const auto& [term, sum] : sums_) set(term, sum * scale);
    if (!by_category_) set(Term{.kind = Term::kOmitted}.cell(), 0);
    return summary;
  }

  bool by_category_;
  absl::flat_hash_map<Cell, long double> sums_;
};

}  // namespace

ExactCounts CountWithStatistics(const Graph& graph, const ExactOptions& options,
                                std::span<const SizeRange> groups, std::uint32_t least_size) {
  std::vector<CategoryEstimate> accounts;
  if (options.count.by_composition) accounts = CountCategories(graph, options.max_neighbors);
  ExactTerms terms(accounts.size());
  ExactCounts counts = CountInBoundedMemory(
      graph, options, accounts.size(), [&](const auto& cells) { terms.Add(cells, least_size); });
  const auto is_small = [&](const auto& cell) { return cell.size < least_size; };
  std::erase_if(counts.by_composition, is_small);
  if (std::erase_if(counts.by_size, is_small) > 0) {
    counts.total.assign(1, '0');
    for (const auto& cell : counts.by_size) counts.total = SumOfDigits(counts.total, cell.count);
  }
  counts.population_by_category = std::move(accounts);
  if (!counts.part) terms.Describe(groups, counts);
  return counts;
}

void FillStatistics(std::span<const SizeRange> groups, ExactCounts& counts) {
  ExactTerms terms(counts.population_by_category.size());
  terms.Add(counts.by_composition);
  terms.Describe(groups, counts);
}

}  // namespace cliqued
