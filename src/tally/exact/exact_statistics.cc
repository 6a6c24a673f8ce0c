#include "tally/exact/exact_statistics.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>

#include "results/composition/composition_book.h"
#include "results/composition/strata.h"
#include "results/figures/from_summary.h"
#include "results/figures/layout.h"
#include "results/network.h"
#include "results/size_groups.h"
#include "tally/exact/bounded_count.h"
#include "tally/exact/graph_sums.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// Counts can pass the range of a double. Their shares survive a common factor.
constexpr long double kLargestExactFigure = 1e300L;

constexpr long double kMostCliquesListed = 3e7L;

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
  ExactTerms(const ExactQuestions& questions, std::size_t categories,
             const Strata* strata = nullptr)
      : questions_(questions),
        strata_(strata),
        by_category_(categories <= kMostCategoriesInCliques) {}

  void Add(std::span<const ExactCounts::CompositionCell> cells) {
    std::vector<KnownMembers> known;
    std::vector<CellAmount> terms;
    for (const auto& [size, composition, count] : cells) {
      if (size < questions_.least_size) continue;
      known.clear();
      terms.clear();
      for (const auto& [category, members] : composition) {
        if (category != "unknown")
          known.push_back(
              {strata_ != nullptr ? strata_->CodeOf(category) : TagOf(category), members});
      }
      if (strata_ != nullptr) {
        strata_->AddTerms(size, known, terms);
      } else {
        AddTerms(SizeOf(composition), known, by_category_, terms);
      }
      const long double cliques = ValueOfDigits(count);
      for (const auto& [term, amount] : terms) sums_[term] += cliques * amount;
    }
  }

  // Cells that count no cliques, or only those of one node.
  void AddCells(const std::map<Cell, double>& cells) { others_.insert(cells.begin(), cells.end()); }

  // A count without an attribute has no `categories`.
  void AddPeople(std::span<const std::uint32_t> largest, std::span<const CategoryTag> categories,
                 std::uint32_t max_order) {
    for (std::size_t node = 0; node < largest.size(); ++node) {
      if (max_order == 0 || largest[node] <= max_order) ++others_[LargestCell(largest[node])];
      if (node < categories.size()) ++others_[PeopleCell(categories[node], largest[node])];
    }
  }

  // `within` has the terms of the same count by joint category.
  void Describe(ExactCounts& counts, const ExactTerms* within = nullptr) const {
    const long double total = ValueOfDigits(counts.total);
    const long double scale = total > kLargestExactFigure ? kLargestExactFigure / total : 1;
    const Summary summary = Summarize(counts, scale);
    Estimate figures{.max_order = counts.max_order, .assumptions = counts.assumptions};
    Figures table = FiguresOf(summary, questions_.groups, figures);
    if (within != nullptr)
      within->strata_->Replace(within->Summarize(counts, scale),
                               GroupsFor(summary, questions_.groups), table);
    LayOut(std::move(table), figures);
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
    counts.network = figures.network;
    counts.people = std::move(figures.people);
  }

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
    for (const auto& [cell, sum] : others_) set(cell, sum);
    if (!by_category_) set(Term{.kind = Term::kOmitted}.cell(), 0);
    return summary;
  }

 private:
  const ExactQuestions& questions_;
  const Strata* strata_;
  bool by_category_;
  std::map<Cell, double> others_;
  absl::flat_hash_map<Cell, long double> sums_;
};

}  // namespace

ExactCounts CountWithStatistics(const Graph& graph, ExactOptions options,
                                const ExactQuestions& questions) {
  std::vector<CategoryEstimate> accounts;
  if (options.count.by_composition) accounts = CountCategories(graph, options.max_neighbors);
  std::vector<std::uint32_t> largest;
  std::vector<CategoryTag> categories;
  options.each_node = [&](Node node, std::uint32_t size) {
    largest.push_back(size);
    if (!accounts.empty())
      categories.push_back(TagOf(graph.category_names->Name(graph.categories[node])));
  };
  ExactTerms terms(questions, accounts.size());
  ExactCounts counts = CountInBoundedMemory(graph, options, accounts.size(),
                                            [&](const auto& cells) { terms.Add(cells); });
  const auto is_small = [&](const auto& cell) { return cell.size < questions.least_size; };
  std::erase_if(counts.by_composition, is_small);
  if (std::erase_if(counts.by_size, is_small) > 0) {
    counts.total.assign(1, '0');
    for (const auto& cell : counts.by_size) counts.total = SumOfDigits(counts.total, cell.count);
  }
  counts.population_by_category = std::move(accounts);
  counts.assumptions = questions.assumptions;
  const std::map<Cell, double> ties = TieCellsOf(graph, options);
  if (counts.part) {
    counts.part->category_by_node = std::move(categories);
    for (const auto& [cell, sum] : ties) {
      counts.part->tie_cells.push_back(cell);
      counts.part->tie_sums.push_back(sum);
    }
    return counts;
  }
  terms.AddCells(ties);
  terms.AddPeople(largest, categories, counts.max_order);
  const bool listable = counts.kind == CliqueKind::kAll
                            ? ValueOfDigits(counts.total) < kLargestExactFigure
                            : ValueOfDigits(counts.total) <= kMostCliquesListed;
  if (questions.top_accounts && listable)
    terms.AddCells(TopCellsOf(graph, options,
                              questions.groups.empty() ? DefaultSizeGroups() : questions.groups));
  if (questions.joint == nullptr) {
    terms.Describe(counts);
    return counts;
  }
  const ExactCounts joint{.population_by_category =
                              CountCategories(*questions.joint, options.max_neighbors)};
  const Strata strata(*questions.joint->category_names,
                      ExactTerms(questions, 0).Summarize(joint, 1));
  ExactTerms within(questions, counts.population_by_category.size(), &strata);
  options.per_node = false;
  CountInBoundedMemory(*questions.joint, options, joint.population_by_category.size(),
                       [&](const auto& cells) { within.Add(cells); });
  terms.Describe(counts, &within);
  return counts;
}

ExactCounts MergeWithStatistics(std::span<const NamedShard> shards,
                                const ExactQuestions& questions) {
  ExactCounts counts = MergeShards(shards);
  if (!questions.assumptions.baseline.empty())
    counts.assumptions.baseline = questions.assumptions.baseline;
  ExactTerms terms(questions, counts.population_by_category.size());
  terms.Add(counts.by_composition);
  ExactCounts::Part whole = shards.front().counts.part.value();
  for (const NamedShard& shard : shards)
    std::ranges::transform(whole.largest_by_node, shard.counts.part->largest_by_node,
                           whole.largest_by_node.begin(), std::ranges::max);
  terms.AddPeople(whole.largest_by_node, whole.category_by_node, counts.max_order);
  for (std::size_t i = 0; i < std::min(whole.tie_cells.size(), whole.tie_sums.size()); ++i) {
    if (IsTieCell(whole.tie_cells[i])) terms.AddCells({{whole.tie_cells[i], whole.tie_sums[i]}});
  }
  terms.Describe(counts);
  return counts;
}

}  // namespace cliqued
