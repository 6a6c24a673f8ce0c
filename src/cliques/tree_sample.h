#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "cliques/kept_matrix.h"
#include "cliques/sampled_leaves.h"
#include "cliques/search.h"

// Estimates from a sample of a search that is too large to finish (Knuth, "Estimating the
// Efficiency of Backtrack Programs", 1975; Chen, "Heuristic Sampling", 1992). The tree is walked
// level by level, and a level with more than `width` branches is thinned, the survivors' weights
// making up for the rest. Time and memory follow the width, and not the size of the tree.
//
// What is searched is `matrix` or, if that is null, the query's graph.

namespace cliqued::inline cliques {

// The weights of the cliques with any property sum to an unbiased estimate of their number. The
// result is in order of size, and depends only on the problem and the seed.
// REQUIRES: the query's tags are nodes.
std::vector<SampledClique> SampleCliques(const Query& query, const Subproblem* matrix,
                                         std::uint64_t seed);

// Puts a sample of the search of `roots` in `leaves`. Returns its cost, in about the time of a
// branch of the search.
std::uint64_t SampleSearch(const Query& query, std::span<const DenseRoot> roots, std::size_t width,
                           std::uint64_t seed, SampledLeaves& leaves);

// About how many branches the search takes. It depends only on the problem and the width.
double EstimateBranches(const Query& query, const Subproblem* matrix, std::size_t width);

}  // namespace cliqued::inline cliques
