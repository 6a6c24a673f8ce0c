#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "results/composition/terms.h"
#include "results/figures/figure.h"
#include "results/summary.h"

// The figures of the network's ties and of its people, and the cells behind them.

namespace cliqued {

// One account's ties, or an unbiased estimate of them. A wedge is an ordered pair of its ties.
struct TieSums {
  double accounts = 0;
  double entries = 0;  // Of its list, returned or not.
  double ties = 0;
  double wedges = 0;
  double closed_wedges = 0;  // Whose other ends are tied.
  double known_ties = 0;     // Both ends have a known category,
  double alike_ties = 0;     // and it is the same.

  void AddTie(CategoryId own, CategoryId other, double weight) {
    ties += weight;
    if (own == kUnknownCategory || other == kUnknownCategory) return;
    known_ties += weight;
    alike_ties += own == other ? weight : 0;
  }
};

// Stores hold these values.
inline constexpr Cell kTieAccountsCell = kFirstTieCell;
inline constexpr Cell kEntriesCell = kFirstTieCell + 1;
inline constexpr Cell kTiesCell = kFirstTieCell + 2;
inline constexpr Cell kWedgesCell = kFirstTieCell + 3;
inline constexpr Cell kClosedWedgesCell = kFirstTieCell + 4;
inline constexpr Cell kKnownTiesCell = kFirstTieCell + 5;
constexpr Cell AlikeTiesCell(CategoryTag category) { return kFirstPeopleCell / 2 | category; }

// The accounts of a category whose largest clique has a size.
constexpr Cell PeopleCell(CategoryTag category, std::uint32_t largest) {
  return kFirstPeopleCell | category << 24 | largest;
}

// The most cliques of sizes `first` to `last` that hold one account. Only whole counts have these.
constexpr Cell TopCell(std::uint32_t first, std::uint32_t last) {
  return kFirstPeopleCell / 4 | Cell{first} << 32 | last;
}

// What the ties of an account in this category add to the cells.
std::vector<CellCount> CellsOf(const TieSums& sums, CategoryTag category);

// Adds ties, mean_degree, transitivity and reciprocity, as far as the summary has their cells.
void AddNetwork(const Summary& summary, Figures& figures);

// Adds the group's top_account_share, if the summary has a TopCell of it or of all its parts.
void AddTopAccount(const Summary& summary, const SizeRange& sizes, Figures& figures);

// Adds the shares of accounts that are in a clique of at least each size from 2 to `max_order`,
// which is 0 for any: of everyone, and of each category.
void AddPeople(const Summary& summary, std::uint32_t max_order, Figures& figures);

}  // namespace cliqued
