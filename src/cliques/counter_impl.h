#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "cliques/counter.h"
#include "cliques/neighborhood_search.h"
#include "cliques/search.h"

namespace cliqued {

class CliqueCounter::Impl {
 public:
  // May change the query before its search begins.
  using Adjust = std::function<void(Query& query, const NeighborhoodSearch& search)>;

  Impl(const CountOptions& count_options, unsigned threads)
      : options(count_options), kernel(KernelNamed(options.kernel)), pool(threads) {}

  // Whether the root alone is above the max_order.
  bool TooLarge(const Neighborhood& neighborhood) const {
    return options.max_order != 0 && neighborhood.root.size() > options.max_order;
  }

  CliqueCounts Count(const Neighborhood& neighborhood, std::span<const Role> roles,
                     const Adjust& adjust);
  void Visit(const Neighborhood& neighborhood, std::span<const Role> roles,
             const CliqueVisitor& visit, const Adjust& adjust);

  const CountOptions options;
  const Kernel& kernel;
  ThreadPool pool;
};

}  // namespace cliqued
