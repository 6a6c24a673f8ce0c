#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <ranges>
#include <string>

#include "results/figures/quantities.h"
#include "stats/moments.h"

// The flat table of a result's figures. It holds no interval, but all that an interval at any level
// is made from, and nothing of single draws. Reports, deposits, merges and comparisons read it.

namespace cliqued {

struct FigureKey {
  Quantity quantity = Quantity::kTotal;
  std::uint32_t first = 0;  // The clique sizes, as in SizeRange; 0 where there are none.
  std::uint32_t last = 0;
  NamedComposition categories;  // A composition, or one category with one member.
  std::uint32_t bin = 0;

  // The figure of the same sizes and categories that measures `other`.
  FigureKey As(Quantity other) const {
    if (other <= Quantity::kTotal) return {other};
    return {other, first, last, categories, bin};
  }

  auto operator<=>(const FigureKey&) const = default;
};

// The draws that a sum rests on.
struct Support {
  static constexpr double kLeastDraws = 20;
  static constexpr double kLeastEffective = 10;

  double draws = 0;
  double effective = 0;  // Fewer, where some draws outweigh the rest.

  // Whether they are too few for an interval to be trusted.
  bool few() const { return draws < kLeastDraws || effective < kLeastEffective - 1e-9; }
};

struct Figure {
  Moments moments;  // Unbiased, so a count may lie below its floor.
  Support support;
  bool exact = false;
  // The rest is for all but counts.
  double whole = 1;  // What it is a mean over, as a share of all cliques or of all accounts.
  Support whole_support;
  double trials = 0;        // As many independent ones as the whole is worth.
  double unseen_below = 0;  // As Moments::unseen, for the lower bound.
};

using Figures = std::map<FigureKey, Figure>;

// An estimate, with the figures that it shows.
struct Result {
  Estimate estimate;
  Figures figures;
};

inline const Figure* Find(const Figures& figures, const FigureKey& key) {
  const auto found = figures.find(key);
  return found == figures.end() ? nullptr : &found->second;
}

// The figures of one quantity.
auto AllOf(auto& figures, Quantity quantity) {
  return std::ranges::subrange(figures.lower_bound({quantity}),
                               figures.lower_bound({quantity, SizeRange::kOpen}));
}

// Those among them that have exactly these sizes.
auto AllOf(auto& figures, Quantity quantity, std::uint32_t first, std::uint32_t last) {
  return std::ranges::subrange(figures.lower_bound({quantity, first, last}),
                               last == SizeRange::kOpen
                                   ? figures.lower_bound({quantity, first + 1})
                                   : figures.lower_bound({quantity, first, last + 1}));
}

}  // namespace cliqued
