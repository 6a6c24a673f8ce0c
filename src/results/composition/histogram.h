#pragma once

#include "results/composition/group_terms.h"

namespace cliqued {

// A size group has a histogram for so many of the commonest categories.
inline constexpr std::size_t kMostHistograms = 6;

// The bins of a group, without their figures.
std::vector<CategoryHistogram::Bin> EmptyBins(const SizeRange& sizes);

// Adds the bins of the key's category and sizes, whose terms are `group`. `p` is its share of the
// accounts of known category, if there are any, and `all` is the total.
void AddHistogram(const Summary& summary, FigureKey key, const GroupTerms& group,
                  std::optional<double> p, const CellSum& all, Figures& figures);

}  // namespace cliqued
