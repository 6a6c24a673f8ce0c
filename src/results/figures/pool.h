#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "results/figures/figure.h"

namespace cliqued {

// The category that stands for those with too few accounts to be named.
inline constexpr const char* kPooledCategory = "(rare)";

// The weighted mean of the figures of independent crawls. A share or a mean is also weighted by the
// whole that it is of, so that it is the ratio of the pooled sums. The weights sum to 1.
Figures PoolFigures(std::span<const Figures* const> parts, std::span<const double> weights);

// Gives `figures` a 0 for each count or share of `other` that its draws never met.
void AddUnmet(const Figures& other, Figures& figures);

// Categories, each after its FigureKey::attribute.
using CategorySet = std::set<std::pair<std::uint32_t, std::string>>;

// The categories that the figures name.
CategorySet CategoriesIn(const Figures& figures);

// Adds up the figures of these categories as those of kPooledCategory, which has no histogram.
// Homogeneity names no category, and stays that of the categories as they were.
Figures PoolCategories(const Figures& figures, const CategorySet& rare);

}  // namespace cliqued
