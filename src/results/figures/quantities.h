#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "cliqued/results/estimate.h"

namespace cliqued {

// What a figure measures. Each has a row in kQuantities. Deposits hold the row's name.
enum class Quantity : std::uint8_t {
  kPopulation,
  kEmptyAccounts,
  kTotal,
  kCliques,  // Of one size, or of a group of sizes.
  kCliquesShare,
  kComposition,
  kCompositionShare,
  kLargest,  // The accounts whose largest clique has a size.
  kLargestShare,
  kTies,
  kMeanDegree,
  kTransitivity,
  kReciprocity,
  kPeople,  // The share of accounts in a clique of at least a size.
  kTopAccountShare,
  kAccounts,  // Of a category.
  kAccountsShare,
  kPeopleOfCategory,
  kHomogeneous,
  kHomogeneousByChance,
  kHomogeneousRatio,
  kMatchingPairs,
  kMatchingPairsByChance,
  kMatchingPairsRatio,
  kMatchingIndex,
  kWithUnknown,
  kMatchingPairsWithUnknown,
  kMembersWithUnknown,
  kMembers,
  kMembersByChance,
  kHistogram,
  kHistogramByChance,
};

// The kind of interval that a figure gets.
enum class Scale : std::uint8_t {
  kCount,   // Student's, lengthened for skew, and never below what was seen.
  kShare,   // Wilson's, from 0 to 1.
  kChance,  // Symmetric in the logarithm, up to 1.
  kRatio,   // That of `of` over `over`, from their two intervals.
  kIndex,   // The same for (of - over) / (1 - over).
  kPlain,   // None.
};

struct QuantityInfo {
  const char* name;
  Scale scale;
  // For a ratio, an index or the share of a count: the figures that it is made of. For a count that
  // has a share: that share, and the whole.
  std::optional<Quantity> of = {};
  std::optional<Quantity> over = {};
  // For a statistic of a size group. It then appears in every format and in a simulation's scores.
  Statistic Homogeneity::*member = nullptr;
};

inline constexpr auto kQuantities = [] {
  using enum Quantity;
  using enum Scale;
  using H = Homogeneity;
  return std::to_array<QuantityInfo>({
      {"population", kCount},
      {"empty_accounts", kCount},
      {"total", kCount},
      {"cliques", kCount, kCliquesShare, kTotal},
      {"cliques_share", kShare, kCliques, kTotal},
      {"composition", kCount, kCompositionShare, kTotal},
      {"composition_share", kShare, kComposition, kTotal},
      {"largest_clique", kCount, kLargestShare, kPopulation},
      {"largest_clique_share", kShare, kLargest, kPopulation},
      {"ties", kCount},
      {"mean_degree", kCount},
      {"transitivity", kShare},
      {"reciprocity", kShare},
      {"people", kShare},
      {"top_account_share", kShare},
      {"accounts", kCount, kAccountsShare, kPopulation},
      {"accounts_share", kShare, kAccounts, kPopulation},
      {"people_of_category", kShare},
      {"homogeneous", kShare, {}, {}, &H::homogeneous},
      {"homogeneous_by_chance", kChance, {}, {}, &H::homogeneous_by_chance},
      {"homogeneous_ratio", kRatio, kHomogeneous, kHomogeneousByChance, &H::homogeneous_ratio},
      {"matching_pairs", kShare, {}, {}, &H::matching_pairs},
      {"matching_pairs_by_chance", kChance, {}, {}, &H::matching_pairs_by_chance},
      {"matching_pairs_ratio", kRatio, kMatchingPairs, kMatchingPairsByChance,
       &H::matching_pairs_ratio},
      {"matching_index", kIndex, kMatchingPairs, kMatchingPairsByChance, &H::matching_index},
      {"with_unknown", kShare, {}, {}, &H::with_unknown},
      {"matching_pairs_with_unknown", kPlain},
      {"members_with_unknown", kPlain},
      {"members", kShare},
      {"members_by_chance", kPlain},
      {"histogram", kShare},
      {"histogram_by_chance", kPlain},
  });
}();

constexpr const QuantityInfo& InfoOf(Quantity quantity) {
  return kQuantities.at(static_cast<std::size_t>(quantity));
}

// Calls visit(quantity, statistic) for each statistic of a size group.
void ForEachStatistic(auto& homogeneity, const auto& visit) {
  for (std::size_t i = 0; i < kQuantities.size(); ++i) {
    if (const auto member = kQuantities.at(i).member)
      visit(static_cast<Quantity>(i), homogeneity.*member);
  }
}

void ForEachNetworkFigure(auto& network, const auto& visit) {
  visit(Quantity::kTies, network.ties);
  visit(Quantity::kMeanDegree, network.mean_degree);
  visit(Quantity::kTransitivity, network.transitivity);
  visit(Quantity::kReciprocity, network.reciprocity);
}

// The first attribute of an estimate or of an exact count, if it has any, and then the others.
std::vector<AttributeFigures> AllAttributesOf(const auto& document) {
  if (document.population_by_category.empty() && document.more_attributes.empty()) return {};
  std::vector<AttributeFigures> all = {
      {document.attribute, document.population_by_category, document.by_size_group}};
  all.insert(all.end(), document.more_attributes.begin(), document.more_attributes.end());
  return all;
}

constexpr bool IsOfPeople(Quantity quantity) {
  return quantity == Quantity::kPeople || quantity == Quantity::kPeopleOfCategory;
}

// Whether the figure depends on the accounts' categories.
constexpr bool NeedsAttribute(Quantity quantity) {
  return quantity >= Quantity::kAccounts || quantity == Quantity::kComposition ||
         quantity == Quantity::kCompositionShare;
}

// Whether stop.margin watches it.
constexpr bool HasMargin(Quantity quantity) {
  return quantity == Quantity::kHomogeneous || quantity == Quantity::kMatchingPairs;
}

}  // namespace cliqued
