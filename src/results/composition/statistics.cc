#include "results/composition/statistics.h"

#include <fmt/format.h>

#include <algorithm>

#include "results/composition/composition_book.h"
#include "results/composition/histogram.h"
#include "results/diagnosis.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

bool HasTermsByCategory(const Summary& summary) {
  return !summary.contains(Term{.kind = Term::kOmitted}.cell());
}

// Makes the figures of composition of one summary.
class Statistics {
 public:
  Statistics(const Summary& summary, const Baseline& baseline, Figures& figures)
      : summary_(summary), figures_(figures), total_(summary.at(kTotalCell)), baseline_(baseline) {
    if (HasTermsByCategory(summary)) ListCategories();
  }

  void AddAccounts() {
    const auto first = summary_.lower_bound(kFirstCategoryCell);
    const auto end = summary_.lower_bound(kFirstTermCell);
    CellSum all;
    for (auto entry = first; entry != end; ++entry) all.Add(entry->second);
    const Figure* const population = Find(figures_, {Quantity::kPopulation});
    for (auto entry = first; entry != end && all.value() > 0; ++entry) {
      if (entry->second.composition.empty()) continue;  // A look at the stop rules has no names.
      const CellSum own(entry->second);
      const FigureKey key{Quantity::kAccounts, 0, 0, entry->second.composition};
      AddShare(key.As(Quantity::kAccountsShare), own, all, all, figures_);
      if (population == nullptr) continue;
      const double scale = own.exact() ? 1 : population->moments.estimate / all.value();
      figures_[key] = {(own.spread() * scale).ToMoments(), own.support(), own.exact()};
      figures_[key].moments.floor = own.floor();
    }
  }

  void AddSizes(const SizeRange& sizes, bool with_members) {
    const GroupTerms terms(summary_, sizes);
    CategorySums members;
    if (with_members || baseline_.of_members) {
      ForEachTerm(summary_, Term::kMembers, sizes, [&](const Term& term, const CellSummary& cell) {
        members[term.category].Add(cell);
      });
    }
    const std::unique_ptr<Chance> own = baseline_.of_members ? IndependentChance(members) : nullptr;
    Chance* const chance = own ? own.get() : baseline_.chance.get();
    const FigureKey key{Quantity::kCliques, sizes.first, sizes.last};
    AddHomogeneity(key, terms, chance);
    if (with_members) AddMembers(key, terms, members, chance);
  }

 private:
  void AddHomogeneity(const FigureKey& key, const GroupTerms& terms, Chance* chance) {
    using enum Quantity;
    AddShare(key.As(kHomogeneous), terms.homogeneous, terms.complete, total_, figures_);
    AddShare(key.As(kMatchingPairs), terms.matching, terms.paired, total_, figures_);
    AddShare(key.As(kWithUnknown), terms.with_unknown, terms.all, total_, figures_);
    const auto single = terms.complete_by_size.find(1);
    const double alone = single == terms.complete_by_size.end() ? 0 : single->second.value();
    AddRest(key.As(kMatchingPairsWithUnknown), terms.complete.value() - alone, terms.paired);
    AddRest(key.As(kMembersWithUnknown), terms.complete.value(), terms.labelled);
    if (chance == nullptr) return;
    if (const std::optional<LinearizedEstimate> expected = chance->Homogeneous(terms)) {
      AddChance(
          key.As(kHomogeneousByChance),
          chance->FigureOf(*expected, chance->LeastAlike(terms.complete_by_size.rbegin()->first)),
          terms.complete);
      AddRatio(key.As(kHomogeneousRatio), terms.homogeneous, terms.complete, *expected);
    }
    const std::optional<LinearizedEstimate> pairs = chance->MatchingPairs(terms);
    if (!pairs) return;
    AddChance(key.As(kMatchingPairsByChance), chance->FigureOf(*pairs, chance->LeastAlike(2)),
              total_);
    AddRatio(key.As(kMatchingPairsRatio), terms.matching, terms.paired, *pairs);
    AddRatio(key.As(kMatchingIndex), terms.paired.Without(terms.matching), terms.paired,
             LinearizedEstimate::Fixed(1, 0) - *pairs);
  }

  void AddMembers(FigureKey key, const GroupTerms& terms, CategorySums& members, Chance* chance) {
    if (!(terms.labelled.value() > 0)) return;
    for (std::size_t rank = 0; const auto& [tag, name] : categories_) {
      key.categories = {{name, 1}};
      AddShare(key.As(Quantity::kMembers), members[tag], terms.labelled, total_, figures_);
      if (chance != nullptr)
        figures_[key.As(Quantity::kMembersByChance)] = {
            .moments = {chance->MemberShare(tag, terms)}};
      if (rank++ < kMostHistograms) AddHistogram(key, terms, chance, total_, figures_);
    }
  }

  // Those met among the accounts or in cliques, commonest first.
  void ListCategories() {
    std::map<CategoryTag, std::string> names;
    for (auto entry = summary_.lower_bound(kFirstCategoryCell);
         entry != summary_.end() && !IsCompositionCell(entry->first); ++entry) {
      const NamedComposition& name = entry->second.composition;
      if (!name.empty()) names.try_emplace(TagIn(entry->first), name.front().first);
    }
    names.erase(TagOf("unknown"));
    categories_.assign(names.begin(), names.end());
    CategorySums accounts = KnownAccountsOf(summary_);
    std::sort(categories_.begin(), categories_.end(), [&](const auto& a, const auto& b) {
      const double one = accounts[a.first].value();
      const double other = accounts[b.first].value();
      return one != other ? one > other : a.second < b.second;
    });
  }

  // The share of `whole` that is not `part`.
  void AddRest(const FigureKey& key, double part, const CellSum& whole) {
    if (!(whole.value() > 0)) return;
    figures_[key] = {.moments = {std::clamp(1 - part / whole.value(), 0.0, 1.0)},
                     .whole = whole.value() / total_.value()};
  }

  void AddChance(const FigureKey& key, const Figure& figure, const CellSum& whole) {
    if (!(std::max(figure.moments.estimate, figure.moments.floor) > 0)) return;
    figures_[key] = figure;
    if (total_.value() > 0) figures_[key].whole = whole.value() / total_.value();
  }

  void AddRatio(const FigureKey& key, const CellSum& part, const CellSum& whole,
                const LinearizedEstimate& expected) {
    if (!(whole.value() > 0 && expected.value() > 0)) return;
    figures_[key] = {.moments = (part.spread() / whole.spread() / expected).ToMoments(),
                     .whole = whole.value() / total_.value()};
  }

  const Summary& summary_;
  Figures& figures_;
  const CellSum total_;
  const Baseline& baseline_;
  std::vector<std::pair<CategoryTag, std::string>> categories_;
};

// "2-5, 9".
std::string RunsOf(const std::vector<std::uint32_t>& sizes) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < sizes.size(); first = ++last) {
    while (last + 1 < sizes.size() && sizes[last + 1] == sizes[last] + 1) ++last;
    runs.push_back(first == last ? std::to_string(sizes[first])
                                 : fmt::format("{}-{}", sizes[first], sizes[last]));
  }
  return fmt::to_string(fmt::join(runs, ", "));
}

}  // namespace

Baseline BaselineNamed(std::string_view name, const Summary& summary) {
  if (name == "members") return {.of_members = true};
  return {name == "ties" ? BlockModelChance(summary) : IndependentChance(KnownAccountsOf(summary))};
}

void AddStatistics(const Summary& summary, std::span<const SizeRange> groups,
                   const Baseline& baseline, Figures& figures) {
  const auto term = summary.lower_bound(kFirstTermCell);
  if (term == summary.end() || !IsTermCell(term->first) || !summary.contains(kTotalCell)) return;
  Statistics statistics(summary, baseline, figures);
  statistics.AddAccounts();
  for (const SizeRange& sizes : groups) statistics.AddSizes(sizes, /*with_members=*/true);
  ForEachSize(summary, {.first = 2}, [&](std::uint32_t size, const CellSummary&) {
    statistics.AddSizes({"", size, size}, /*with_members=*/false);
  });
}

void NoteOmissions(const Summary& summary, Estimate& estimate) {
  std::vector<std::uint32_t>& sizes = estimate.compositions_omitted;
  ForEachTerm(summary, Term::kOmitted, {},
              [&](const Term& term, const CellSummary&) { sizes.push_back(term.size); });
  std::vector<std::string> parts;
  if (!sizes.empty()) {
    parts.push_back(fmt::format(
        "With so many categories, sizes {} have too many compositions to keep, and by_composition "
        "leaves them out.",
        RunsOf(sizes)));
  }
  if (!HasTermsByCategory(summary)) {
    parts.push_back(fmt::format(
        "There are over {} categories, so only the commonest are listed, and groups have no "
        "members or histogram.",
        kMostCategoriesInCliques));
  }
  if (parts.empty()) return;
  Warn(estimate, Warning::kManyCategories,
       fmt::format("{} Homogeneity is not affected. estimate.recode pools categories.",
                   fmt::join(parts, " ")));
}

std::set<std::string> CategoriesMet(const Estimate& estimate) {
  std::set<std::string> met;
  for (const CategoryEstimate& row : estimate.population_by_category) met.insert(row.category);
  for (const CellEstimate& cell : estimate.by_composition) {
    for (const auto& [category, members] : cell.composition) met.insert(category);
  }
  for (const SizeGroup& group : estimate.by_size_group) {
    for (const MemberShare& members : group.members) met.insert(members.category);
  }
  met.erase("unknown");
  return met;
}

void DropCompositions(Estimate& estimate) {
  estimate.by_composition.clear();
  estimate.compositions_omitted.clear();
  estimate.population_by_category.clear();
  estimate.homogeneity_by_size.clear();
  std::erase_if(estimate.people, [](const PeopleShare& cell) { return cell.category.has_value(); });
  for (SizeGroup& group : estimate.by_size_group) {
    group.homogeneity.reset();
    group.members.clear();
    group.histogram.clear();
  }
  Withdraw(estimate, Warning::kManyCategories);
  WarnOfFewDraws(estimate);
}

}  // namespace cliqued
