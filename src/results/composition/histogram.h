#pragma once

#include "results/composition/chance.h"

namespace cliqued {

// A size group has a histogram for so many of the commonest categories.
inline constexpr std::size_t kMostHistograms = 6;

// The bins of a group, without their figures.
std::vector<CategoryHistogram::Bin> EmptyBins(const SizeRange& sizes);

// Adds the bins of the key's category and sizes, whose terms are `group`. `chance` may be null, and
// `all` is the total.
void AddHistogram(FigureKey key, const GroupTerms& group, Chance* chance, const CellSum& all,
                  Figures& figures);

}  // namespace cliqued
