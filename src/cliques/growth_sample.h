#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cliques/kept_matrix.h"
#include "cliques/sampled_leaves.h"
#include "cliques/search.h"

// Estimates all cliques, of every size at once, by sequential Monte Carlo (Del Moral, Doucet and
// Jasra, "Sequential Monte Carlo Samplers", 2006). A weighted sample of the cliques of one size
// becomes one of the next size: each pair of a clique and a common neighbour of its members is kept
// with some chance p. A clique with j members besides its root arises from j such pairs, so the new
// weight is the old one over p × j. A step costs a few words of a bit matrix.

namespace cliqued::inline cliques {

struct GrowthSample {
  std::vector<double> by_size;  // Unbiased.
  std::uint64_t steps = 0;
};

// Keeps about `width` cliques of each size up to `watched_size`, and fewer beyond it. If `leaves`
// is not null, it gets the cliques themselves, whose weights sum to the counts.
GrowthSample GrowCliques(const Query& query, std::span<const DenseRoot> roots, std::size_t width,
                         std::uint32_t watched_size, Random random, SampledLeaves* leaves);

}  // namespace cliqued::inline cliques
