#pragma once

#include <cstddef>
#include <vector>

#include "base/random.h"

namespace cliqued::inline cliques {

// Keeps `quota` of the items, or all if there are no more, each with a chance in proportion to its
// positive score, up to certainty. The sample is systematic, so it is spread evenly over the items'
// order. Calls keep(index, 1 / chance).
template <typename Keep>
void Thin(const std::vector<double>& scores, std::size_t quota, Random& random, const Keep& keep) {
  double gap = 0;  // An item with this score, or more, is certain.
  for (std::size_t certain = 0; scores.size() > quota;) {
    double rest = 0;
    std::size_t above = 0;
    for (const double score : scores) {
      const bool heavy = gap > 0 && score >= gap;
      above += heavy ? 1 : 0;
      rest += heavy ? 0 : score;
    }
    if (above >= quota || (gap > 0 && above <= certain)) break;
    certain = above;
    gap = rest / static_cast<double>(quota - certain);
  }
  double next = gap * random.Unit();
  for (std::size_t i = 0; i < scores.size(); ++i) {
    if (scores[i] >= gap) {
      keep(i, 1.0);
      continue;
    }
    next -= scores[i];
    if (next < 0) {
      next += gap;
      keep(i, gap / scores[i]);
    }
  }
}

}  // namespace cliqued::inline cliques
