#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "results/cells.h"

// Every statistic of composition is a ratio of sums over cliques. Each such sum, for one size, is a
// cell like any other, so every estimator gives it and none needs the table of compositions.

namespace cliqued {

// Stands for a category in a cell. It is a hash of the name, and so the same in every crawl.
using CategoryTag = std::uint64_t;

CategoryTag TagOf(std::string_view category);

// The accounts of a category.
constexpr Cell CategoryCell(CategoryTag tag) { return kFirstCategoryCell | tag; }
constexpr CategoryTag TagIn(Cell cell) { return cell & ((Cell{1} << 36) - 1); }

// A histogram has at most so many bins of mixed cliques.
inline constexpr std::uint32_t kMostMixedBins = 10;

// What a cell sums over the cliques of one size. Stores hold these values.
struct Term {
  enum Kind : std::uint8_t {
    kKnownMembers,  // 1 for a clique with `known` members of known category.
    kHomogeneous,   // 1 if all members are known and of one category.
    kMatching,      // The share of known pairs that match.
    kOmitted,   // No sum: the size's compositions are not kept, or for size 0 any category's terms.
    kMembers,   // The category's share of the known members.
    kPure,      // 1 if all known members are of the category.
    kMixed,     // The clique's part in bin `bin` of `bins`: see ForEachMixedBin.
    kByChance,  // With estimate.within: see Strata. No store holds it.
  };

  Kind kind = kKnownMembers;
  std::uint32_t size = 0;
  std::uint32_t known = 0;
  CategoryTag category = 0;
  std::uint32_t bin = 0;
  std::uint32_t bins = 0;

  Cell cell() const;
  static Term Of(Cell cell);
};

// The terms that name no category come first, and are all that stop.margin reads.
inline constexpr Cell kLastHomogeneityCell = (kFirstTermCell | Cell{Term::kMembers} << 59) - 1;

// Calls visit(j, weight) for each of `to` equal bins that bin i of `from` overlaps. The weights sum
// to 1.
template <typename Visit>
void Rebin(std::uint32_t i, std::uint32_t from, std::uint32_t to, const Visit& visit) {
  for (std::uint32_t j = i * to / from; j * from < (i + 1) * to; ++j) {
    const std::uint32_t overlap =
        std::min((i + 1) * to, (j + 1) * from) - std::max(i * to, j * from);
    visit(j, static_cast<double>(overlap) / to);
  }
}

// Calls visit(bin, bins, weight) for a clique with `members` of its `known` members in a category.
// The known - 1 mixtures that it could have are equal bins, merged if they are too many.
// REQUIRES: 0 < members < known.
template <typename Visit>
void ForEachMixedBin(std::uint32_t members, std::uint32_t known, const Visit& visit) {
  const std::uint32_t bins = std::min(known - 1, kMostMixedBins);
  Rebin(members - 1, known - 1, bins,
        [&](std::uint32_t bin, double weight) { visit(bin, bins, weight); });
}

struct KnownMembers {
  CategoryTag category = 0;
  std::uint32_t members = 0;
};

// What one clique adds to a cell.
struct CellAmount {
  Cell cell = 0;
  double amount = 0;
};

// Appends the terms of one clique of `size`. Those of single categories need `by_category`.
void AddTerms(std::uint32_t size, std::span<const KnownMembers> categories, bool by_category,
              std::vector<CellAmount>& terms);

}  // namespace cliqued
