#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <memory>
#include <mutex>

#include "cliqued/cliques/counter.h"
#include "cliqued/graph/circle.h"

namespace cliqued {

// An ego's ties, and those among them.
struct EgoNetwork {
  Circle circle;
  Neighborhood neighborhood;

  static EgoNetwork Of(AccountKey ego, ListSource& lists);
};

// What the estimators need of a whole egonet.
struct EgoFacts {
  CliqueCounts cliques;
  double degree = 0;
  // Over the ego's ties, the squared length of its own list, and of the other end's. Over the
  // whole graph these have the same sum.
  double own_squares = 0;
  double neighbor_squares = 0;

  static EgoFacts Of(const EgoNetwork& network, CliqueCounter& counter);
};

// Keeps egos from being counted again, in bounded memory. Safe to share between threads.
class EgoCache {
 public:
  explicit EgoCache(std::size_t bytes) : half_bytes_(bytes / 2) {}

  std::shared_ptr<const EgoFacts> Find(AccountKey ego);
  std::shared_ptr<const EgoFacts> Add(AccountKey ego, EgoFacts facts);

 private:
  using Generation = absl::flat_hash_map<AccountKey, std::shared_ptr<const EgoFacts>>;

  void Keep(AccountKey ego, const std::shared_ptr<const EgoFacts>& facts);

  std::mutex mutex_;
  const std::size_t half_bytes_;
  std::size_t recent_bytes_ = 0;
  Generation recent_;
  Generation older_;  // Dropped when recent_ is full.
};

}  // namespace cliqued
