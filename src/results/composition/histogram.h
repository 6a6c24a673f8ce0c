#pragma once

#include "results/composition/group_terms.h"

namespace cliqued {

// The bins of one category's histogram over `sizes`, whose terms are `group`. `p` is its share of
// the accounts of known category, if there are any.
std::vector<CategoryHistogram::Bin> HistogramOf(const Summary& summary, const SizeRange& sizes,
                                                const GroupTerms& group, CategoryTag category,
                                                std::optional<double> p, double confidence);

}  // namespace cliqued
