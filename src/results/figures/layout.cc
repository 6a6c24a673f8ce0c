#include "results/figures/layout.h"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "results/composition/composition_book.h"
#include "results/composition/histogram.h"
#include "results/figures/intervals.h"
#include "results/turnover.h"

namespace cliqued {
namespace {

// Calls visit(key, statistic, draws) for each place, and if `Document` is not const keeps what the
// visitor leaves in the statistic.
template <typename Document, typename Visit>
class Places {
 public:
  explicit Places(const Visit& visit) : visit_(visit) {}

  void Of(Document& estimate) const {
    using enum Quantity;
    Count({kPopulation}, estimate.population);
    if (estimate.empty_accounts) Count({kEmptyAccounts}, *estimate.empty_accounts);
    Count({kTotal}, estimate.total);
    for (auto& cell : estimate.by_size) Cell({kCliques, cell.size, cell.size}, cell);
    for (auto& cell : estimate.by_composition)
      Cell({kComposition, cell.size, cell.size, cell.composition}, cell);
    for (auto& cell : estimate.largest_clique_by_node) Cell({kLargest, cell.size, cell.size}, cell);
    for (auto& [size, alike] : estimate.homogeneity_by_size) Alike({kCliques, size, size}, alike);
    ForEachNetworkFigure(estimate.network,
                         [&](Quantity quantity, auto& one) { visit_({quantity}, one, 0); });
    for (auto& [size, category, share] : estimate.people) {
      FigureKey key{category ? kPeopleOfCategory : kPeople, size, SizeRange::kOpen};
      if (category) key.categories = {{*category, 1}};
      visit_(key, share, 0);
    }
    OfAttribute(0, estimate);
    for (std::uint32_t index = 0; auto& other : estimate.more_attributes)
      OfAttribute(++index, other);
  }

 private:
  static constexpr bool kKeeps = !std::is_const_v<Document>;

  void OfAttribute(std::uint32_t attribute, auto& tables) const {
    using enum Quantity;
    for (auto& [category, cell] : tables.population_by_category)
      Cell({kAccounts, 0, 0, {{category, 1}}, 0, attribute}, cell);
    for (auto& group : tables.by_size_group) {
      FigureKey key{kMembers, group.sizes.first, group.sizes.last, {}, 0, attribute};
      Cell(key.As(kCliques), group.cliques);
      visit_(key.As(kTopAccountShare), group.top_account_share, 0);
      if (group.homogeneity) Alike(key, *group.homogeneity);
      for (auto& members : group.members) {
        key.categories = {{members.category, 1}};
        visit_(key.As(kMembers), members.share, 0);
        Plain(key.As(kMembersByChance), members.by_chance);
      }
      for (auto& [category, bins] : group.histogram) {
        key.categories = {{category, 1}};
        for (key.bin = 0; key.bin < bins.size(); ++key.bin) {
          visit_(key.As(kHistogram), bins[key.bin].share, 0);
          Plain(key.As(kHistogramByChance), bins[key.bin].by_chance);
        }
      }
    }
  }

  void Count(const FigureKey& key, auto& interval, bool few = false,
             std::uint64_t draws = 0) const {
    Statistic figure{interval, few};
    visit_(key, figure, draws);
    if constexpr (kKeeps) interval = figure.interval;
  }

  void Plain(const FigureKey& key, auto& value) const {
    Statistic figure{{value}};
    visit_(key, figure, 0);
    if constexpr (kKeeps) value = figure.interval.estimate;
  }

  void Cell(const FigureKey& key, auto& cell) const {
    Count(key, cell.count, cell.few_draws, cell.draws);
    Statistic share{{cell.share, cell.share_low, cell.share_high}, cell.few_draws};
    visit_(key.As(*InfoOf(key.quantity).of), share, cell.draws);
    if constexpr (kKeeps) {
      cell.share = share.interval.estimate;
      cell.share_low = share.interval.low;
      cell.share_high = share.interval.high;
      cell.few_draws = share.few_draws || !cell.share;
    }
  }

  void Alike(const FigureKey& key, auto& alike) const {
    ForEachStatistic(alike,
                     [&](Quantity quantity, auto& one) { visit_(key.As(quantity), one, 0); });
    Plain(key.As(Quantity::kMatchingPairsWithUnknown), alike.matching_pairs_with_unknown);
    Plain(key.As(Quantity::kMembersWithUnknown), alike.members_with_unknown);
  }

  const Visit& visit_;
};

CellEstimate EmptyCell(const FigureKey& key, const Figure* share) {
  return {.size = key.first == key.last ? key.first : 0,
          .draws = share == nullptr ? 0 : static_cast<std::uint64_t>(share->support.draws)};
}

// A cell for each figure of one size that was met.
std::vector<CellEstimate> EmptyCells(const Figures& figures, Quantity shares) {
  std::vector<CellEstimate> cells;
  for (const auto& [key, share] : AllOf(figures, shares)) {
    if (key.first != key.last || (share.moments.estimate == 0 && share.support.draws == 0))
      continue;
    cells.emplace_back(EmptyCell(key, &share)).composition = key.categories;
  }
  return cells;
}

// The categories of these figures, commonest among the accounts first.
std::vector<std::string> CategoriesOf(const auto& some, const Figures& figures) {
  std::vector<std::pair<double, std::string>> ranked;
  for (const auto& [key, figure] : some) {
    const Figure* const share =
        Find(figures, {Quantity::kAccountsShare, 0, 0, key.categories, 0, key.attribute});
    ranked.emplace_back(share == nullptr ? 0 : -share->moments.estimate,
                        key.categories.at(0).first);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::string> names;
  names.reserve(ranked.size());
  for (auto& [share, name] : ranked) names.push_back(std::move(name));
  return names;
}

bool HasHistogram(const Figures& figures, const SizeRange& sizes, const std::string& category,
                  std::uint32_t attribute) {
  const auto bins = AllOf(figures, Quantity::kHistogram, sizes.first, sizes.last, attribute);
  return std::any_of(bins.begin(), bins.end(),
                     [&](const auto& bin) { return bin.first.categories.at(0).first == category; });
}

bool IsComposed(const Figures& figures, std::uint32_t attribute) {
  return !AllOf(figures, Quantity::kWithUnknown, attribute).empty() ||
         !AllOf(figures, Quantity::kMatchingPairsByChance, attribute).empty();
}

SizeGroup EmptyGroup(const Figures& figures, const SizeRange& sizes, std::uint32_t attribute) {
  const FigureKey key{Quantity::kCliquesShare, sizes.first, sizes.last};
  SizeGroup group{sizes, EmptyCell({}, Find(figures, key))};
  if (IsComposed(figures, attribute)) group.homogeneity.emplace();
  for (const std::string& category : CategoriesOf(
           AllOf(figures, Quantity::kMembers, sizes.first, sizes.last, attribute), figures)) {
    group.members.push_back({category});
    if (group.histogram.size() < kMostHistograms &&
        HasHistogram(figures, sizes, category, attribute)) {
      group.histogram.push_back({category, EmptyBins(sizes)});
    }
  }
  return group;
}

// For the size groups that `tables` has.
void MakePlacesOfAttribute(const Figures& figures, std::uint32_t attribute, auto& tables) {
  tables.population_by_category.clear();
  for (const std::string& category :
       CategoriesOf(AllOf(figures, Quantity::kAccountsShare, attribute), figures)) {
    if (tables.population_by_category.size() == kMostCategoriesInCliques) break;
    tables.population_by_category.push_back(
        {category,
         EmptyCell(
             {}, Find(figures, {Quantity::kAccountsShare, 0, 0, {{category, 1}}, 0, attribute}))});
  }
  for (SizeGroup& group : tables.by_size_group) group = EmptyGroup(figures, group.sizes, attribute);
}

std::vector<PeopleShare> EmptyPeople(const Figures& figures) {
  std::vector<PeopleShare> people;
  for (const auto& [key, share] : AllOf(figures, Quantity::kPeople)) people.push_back({key.first});
  for (const auto& [key, share] : AllOf(figures, Quantity::kPeopleOfCategory))
    people.push_back({key.first, key.categories.at(0).first});
  std::ranges::stable_sort(people, {}, &PeopleShare::category);
  return people;
}

void MakePlaces(const Figures& figures, Estimate& estimate) {
  using enum Quantity;
  if (figures.contains({kEmptyAccounts})) estimate.empty_accounts.emplace();
  estimate.by_size = EmptyCells(figures, kCliquesShare);
  estimate.by_composition = EmptyCells(figures, kCompositionShare);
  std::erase_if(estimate.by_composition, [&](const CellEstimate& cell) {
    return std::ranges::binary_search(estimate.compositions_omitted, cell.size);
  });
  estimate.largest_clique_by_node = EmptyCells(figures, kLargestShare);
  estimate.people = EmptyPeople(figures);
  estimate.homogeneity_by_size.clear();
  for (const CellEstimate& cell : estimate.by_size) {
    if (IsComposed(figures, 0) && cell.size >= 2)
      estimate.homogeneity_by_size.push_back({cell.size});
  }
  MakePlacesOfAttribute(figures, 0, estimate);
  for (std::uint32_t index = 0; AttributeFigures & other : estimate.more_attributes) {
    other.by_size_group = estimate.by_size_group;
    MakePlacesOfAttribute(figures, ++index, other);
  }
}

}  // namespace

void LayOut(Figures figures, Estimate& estimate) {
  figures = Reconciled(std::move(figures));
  const Intervals intervals(figures, estimate);
  LayOut(
      figures, [&](const FigureKey& key) { return intervals.Of(key); }, estimate);
  AllowForChange(estimate);
}

void LayOut(const Figures& figures, const std::function<Statistic(const FigureKey&)>& value,
            Estimate& estimate) {
  MakePlaces(figures, estimate);
  const auto fill = [&](const FigureKey& key, Statistic& figure, std::uint64_t /*draws*/) {
    figure = value(key);
  };
  Places<Estimate, decltype(fill)>(fill).Of(estimate);
}

void ForEachFigure(const Estimate& estimate, const FigureVisitor& visit) {
  const auto read = [&](const FigureKey& key, const Statistic& figure, std::uint64_t draws) {
    if (figure.interval.estimate) visit(key, figure, draws);
  };
  Places<const Estimate, decltype(read)>(read).Of(estimate);
}

}  // namespace cliqued
