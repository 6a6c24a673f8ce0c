#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "cliques/counter.h"
#include "graph/account_cache.h"
#include "graph/circle.h"
#include "results/network.h"

namespace cliqued {

// An ego's ties, and those among them.
struct EgoNetwork {
  Circle circle;
  Neighborhood neighborhood;

  static EgoNetwork Of(AccountKey ego, ListSource& lists);
};

// What the estimators need of a whole egonet, and is the same at every draw of it.
struct EgoFacts {
  // If they are too hard to count, this has only `largest`, and each draw takes its own sample.
  CliqueCounts cliques;
  bool too_hard = false;
  bool largest_proved = true;  // Otherwise there may be a larger clique.
  double degree = 0;
  // Over the ego's ties, the squared length of its own list, and of the other end's. Over the
  // whole graph these have the same sum.
  double own_squares = 0;
  double neighbor_squares = 0;
  CategoryId category = kUnknownCategory;
  TieSums ties;

  static EgoFacts Of(const EgoNetwork& network, CliqueCounter& counter);
};

// Keeps egos from being counted again.
class EgoCache : public AccountCache<std::shared_ptr<const EgoFacts>> {
 public:
  explicit EgoCache(std::size_t bytes);

  std::shared_ptr<const EgoFacts> Add(AccountKey ego, EgoFacts facts) {
    return Put(ego, std::make_shared<const EgoFacts>(std::move(facts)));
  }
};

}  // namespace cliqued
