#pragma once

#include <cstdint>
#include <map>
#include <ranges>
#include <string>
#include <tuple>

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
  std::uint32_t attribute = 0;  // From 1, that of Estimate::more_attributes. Keys sort by it first.

  // The figure of the same sizes and categories that measures `other`.
  FigureKey As(Quantity other) const {
    if (other <= Quantity::kTotal) return {other};
    return {other, first, last, categories, bin, NeedsAttribute(other) ? attribute : 0};
  }

  bool operator==(const FigureKey&) const = default;
  bool operator<(const FigureKey& other) const {
    return std::tie(attribute, quantity, first, last, categories, bin) <
           std::tie(other.attribute, other.quantity, other.first, other.last, other.categories,
                    other.bin);
  }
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
auto AllOf(auto& figures, Quantity quantity, std::uint32_t attribute = 0) {
  return std::ranges::subrange(
      figures.lower_bound({quantity, 0, 0, {}, 0, attribute}),
      figures.lower_bound({quantity, SizeRange::kOpen, 0, {}, 0, attribute}));
}

// Those among them that have exactly these sizes.
auto AllOf(auto& figures, Quantity quantity, std::uint32_t first, std::uint32_t last,
           std::uint32_t attribute = 0) {
  const std::uint32_t next = last == SizeRange::kOpen ? first + 1 : first;
  return std::ranges::subrange(figures.lower_bound({quantity, first, last, {}, 0, attribute}),
                               figures.lower_bound({quantity, next, last + 1, {}, 0, attribute}));
}

}  // namespace cliqued
