#include "results/composition/statistics.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "results/composition/chance.h"
#include "results/composition/composition_book.h"
#include "results/composition/histogram.h"
#include "results/diagnosis.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

constexpr std::size_t kMostHistograms = 6;

// Makes the statistics of one summary.
class Describer {
 public:
  Describer(const Summary& summary, double confidence)
      : summary_(summary),
        confidence_(confidence),
        chance_(summary),
        by_category_(!summary.contains(Term{.kind = Term::kOmitted}.cell())) {
    const auto term = summary.lower_bound(kFirstTermCell);
    composed_ = term != summary.end() && IsTermCell(term->first);
    if (by_category_) ListCategories();
  }

  bool composed() const { return composed_; }
  bool by_category() const { return by_category_; }

  std::vector<CategoryEstimate> Accounts(const Interval& population) const {
    const auto first = summary_.lower_bound(kFirstCategoryCell);
    const auto end = summary_.lower_bound(kFirstTermCell);
    CellSum all;
    for (auto entry = first; entry != end; ++entry) all.Add(entry->second);
    std::vector<CategoryEstimate> rows;
    for (auto entry = first; entry != end && all.value() > 0; ++entry) {
      const CellSum own(entry->second);
      const Statistic share = ShareOf(own, all, confidence_);
      CellEstimate cell{.count = AccountsOf(own, share.interval, population),
                        .share = share.interval.estimate,
                        .draws = static_cast<std::uint64_t>(own.draws()),
                        .few_draws = own.few_draws()};
      SetShareInterval(share, cell);
      rows.push_back({entry->second.composition.at(0).first, std::move(cell)});
    }
    std::sort(rows.begin(), rows.end(), [](const CategoryEstimate& a, const CategoryEstimate& b) {
      return std::tie(b.accounts.share, a.category) < std::tie(a.accounts.share, b.category);
    });
    return rows;
  }

  SizeGroup Group(const SizeRange& sizes, const Estimate& estimate) {
    SizeGroup group{.sizes = sizes, .cliques = CliquesOf(sizes, estimate)};
    if (!composed_) return group;
    const GroupTerms terms(summary_, sizes);
    group.homogeneity = HomogeneityOf(terms);
    if (!(terms.labelled.value() > 0)) return group;
    std::map<CategoryTag, CellSum> members;
    ForEachTerm(summary_, Term::kMembers, sizes, [&](const Term& term, const CellSummary& cell) {
      members[term.category].Add(cell);
    });
    for (const auto& [tag, name] : categories_) {
      const auto p = chance_.empty() ? std::nullopt : std::optional(chance_.ShareOf(tag));
      group.members.push_back({name, ShareOf(members[tag], terms.labelled, confidence_), p});
      if (group.histogram.size() < kMostHistograms)
        group.histogram.push_back({name, HistogramOf(summary_, sizes, terms, tag, p, confidence_)});
    }
    return group;
  }

  Homogeneity HomogeneityOf(const GroupTerms& terms) {
    const auto rest = [&](const CellSum& whole, double complete) -> std::optional<double> {
      if (!(whole.value() > 0)) return std::nullopt;
      return std::clamp(1 - complete / whole.value(), 0.0, 1.0);
    };
    const auto single = terms.complete_by_size.find(1);
    const double alone = single == terms.complete_by_size.end() ? 0 : single->second.value();
    Homogeneity result{
        .homogeneous = ShareOf(terms.homogeneous, terms.complete, confidence_),
        .matching_pairs = ShareOf(terms.matching, terms.paired, confidence_),
        .with_unknown = ShareOf(terms.with_unknown, terms.all, confidence_),
        .matching_pairs_with_unknown = rest(terms.paired, terms.complete.value() - alone),
        .members_with_unknown = rest(terms.labelled, terms.complete.value())};
    if (chance_.empty()) return result;
    if (terms.complete.value() > 0) {
      Spread expected = Spread::Fixed(0, 0);
      for (const auto& [size, cliques] : terms.complete_by_size)
        expected = expected + cliques.spread() / terms.complete.spread() * chance_.AllAlike(size);
      result.homogeneous_by_chance = chance_.Describe(expected, confidence_);
      result.homogeneous_ratio =
          RatioToChance(result.homogeneous, terms.homogeneous.spread() / terms.complete.spread(),
                        result.homogeneous_by_chance, expected);
    }
    result.matching_pairs_by_chance = chance_.Describe(chance_.AllAlike(2), confidence_);
    if (terms.paired.value() > 0) {
      result.matching_pairs_ratio =
          RatioToChance(result.matching_pairs, terms.matching.spread() / terms.paired.spread(),
                        result.matching_pairs_by_chance, chance_.AllAlike(2));
    }
    return result;
  }

 private:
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
    std::sort(categories_.begin(), categories_.end(), [&](const auto& a, const auto& b) {
      const double one = chance_.ShareOf(a.first);
      const double other = chance_.ShareOf(b.first);
      return one != other ? one > other : a.second < b.second;
    });
  }

  // The share of the population, so that the categories add up to it.
  Interval AccountsOf(const CellSum& own, const Interval& share, const Interval& population) const {
    if (!population.estimate) return {};
    const double all = *population.estimate;
    if (own.exact()) return {own.value(), own.value(), own.value(), 0};
    if (!share.low || !population.low) return {.estimate = *share.estimate * all};
    if (population.low == population.high)
      return {*share.estimate * all, *share.low * all, *share.high * all,
              *share.standard_error * all};
    return IntervalOf((own.spread() * (*share.estimate * all / own.value())).ToMoments(),
                      confidence_);
  }

  CellEstimate CliquesOf(const SizeRange& sizes, const Estimate& estimate) const {
    std::vector<CellEstimate> rows;
    std::copy_if(estimate.by_size.begin(), estimate.by_size.end(), std::back_inserter(rows),
                 [&](const CellEstimate& row) {
                   return Contains(sizes, {"", row.size, row.size});
                 });
    if (rows.size() == 1) {
      rows.front().size = 0;
      return rows.front();
    }
    const auto total = summary_.find(kTotalCell);
    if (total == summary_.end()) return {.few_draws = true};
    const CellSum all(total->second);
    CellSum sum;
    double floor = 0;
    ForEachSize(summary_, sizes, [&](std::uint32_t, const CellSummary& cell) {
      sum.Add(cell);
      if (cell.count) floor += cell.count->floor;
    });
    CellEstimate group{.draws = static_cast<std::uint64_t>(sum.draws()),
                       .few_draws = rows.empty() ? !all.exact() : sum.few_draws()};
    double count = 0;
    double share = 0;
    for (const CellEstimate& row : rows) {
      count += row.count.estimate.value_or(0);
      share += row.share.value_or(0);
    }
    if (all.value() > 0) group.share = std::min(share, 1.0);
    SetShareInterval(ShareOf(sum, all, confidence_), group);
    if (!estimate.total.estimate) return group;
    if (rows.empty() && group.share_high && estimate.total.high) {
      group.count = {0, 0, *group.share_high * *estimate.total.high, 0};
      return group;
    }
    Moments moments = all.exact() ? Moments::Exact(count) : sum.spread().ToMoments();
    moments.unseen = sum.unseen();
    moments.variance += sum.excess_variance();
    moments.estimate = count;
    if (!all.exact()) moments.floor = std::min(floor, count);
    group.count = IntervalOf(moments, confidence_);
    return group;
  }

  const Summary& summary_;
  const double confidence_;
  Chance chance_;
  const bool by_category_;
  bool composed_ = false;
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

void NoteOmissions(const Summary& summary, bool by_category, Estimate& estimate) {
  std::vector<std::uint32_t>& sizes = estimate.compositions_omitted;
  ForEachTerm(summary, Term::kOmitted, {},
              [&](const Term& term, const CellSummary&) { sizes.push_back(term.size); });
  std::erase_if(estimate.by_composition, [&](const CellEstimate& cell) {
    return std::binary_search(sizes.begin(), sizes.end(), cell.size);
  });
  std::vector<std::string> parts;
  if (!sizes.empty()) {
    parts.push_back(fmt::format(
        "With so many categories, sizes {} have too many compositions to keep, and by_composition "
        "leaves them out.",
        RunsOf(sizes)));
  }
  if (!by_category) {
    estimate.population_by_category.resize(
        std::min(estimate.population_by_category.size(), kMostCategoriesInCliques));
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

}  // namespace

void FillStatistics(const Summary& summary, std::span<const SizeRange> groups, Estimate& estimate) {
  Describer describer(summary, estimate.confidence);
  for (const SizeRange& sizes : GroupsFor(summary, groups))
    estimate.by_size_group.push_back(describer.Group(sizes, estimate));
  if (!describer.composed()) return;
  estimate.population_by_category = describer.Accounts(estimate.population);
  ForEachSize(summary, {.first = 2}, [&](std::uint32_t size, const CellSummary&) {
    estimate.homogeneity_by_size.push_back(
        {size, describer.HomogeneityOf(GroupTerms(summary, {"", size, size}))});
  });
  NoteOmissions(summary, describer.by_category(), estimate);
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
  for (SizeGroup& group : estimate.by_size_group) group = {group.sizes, group.cliques};
  Withdraw(estimate, Warning::kManyCategories);
  WarnOfFewDraws(estimate);
}

}  // namespace cliqued
