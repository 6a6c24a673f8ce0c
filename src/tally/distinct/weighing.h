#pragma once

#include <span>
#include <vector>

#include "cliques/bounded_counter.h"
#include "results/composition/composition_book.h"
#include "tally/ego_cache.h"
#include "tally/sums/distinct_cliques.h"

namespace cliqued {

// Cliques of one size or, if `composition` is not empty, of one composition.
struct Weighed {
  std::uint32_t size = 0;
  Composition composition;
  double cliques = 0;
  double weight = 0;  // The mean over the cliques of their members' summed weights.
};

// Counts an ego's cliques by cell and by weight. `weights` has the ego's weight and then each
// node's; if it is empty, every weight is 1.
std::vector<Weighed> WeighCliques(const EgoNetwork& network, std::span<const Role> roles,
                                  std::span<const double> weights, BoundedCounter& counter);

std::vector<WeighedCliques> InCells(std::span<const Weighed> cliques, CompositionBook& book);

}  // namespace cliqued
