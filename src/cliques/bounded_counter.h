#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cliques/counter.h"
#include "cliques/sampled_leaves.h"

namespace cliqued {

struct LargestClique {
  std::uint32_t size = 0;  // As in CliqueCounts::largest.
  bool proved = true;      // Otherwise there may be a larger.
};

// Cliques estimated from a sample of their search.
struct MeasuredEstimate {
  CliqueCounts cliques;
  // Half the difference of the two samples that they are the mean of. It has the mean 0, and the
  // variances and covariances of the estimate.
  CliqueCounts error;
};

// Makes the counts of one draw. Together they take no more branches than
// CountOptions::sample_above, and what does not fit is sampled. Whether a count fits depends only
// on it and on the counts before it, never on threads, kernel or timing. Every count fits if
// sample_above is 0, or not below the work limit.
class BoundedCounter {
 public:
  explicit BoundedCounter(CliqueCounter& counter, std::uint64_t seed = 0);

  // Divides the branches that are left, but to no fewer than an ordinary account takes.
  void DivideBound(std::uint64_t divisor);

  // As in CliqueCounter, if the search fits. TryVisit may have called `visit` even if it does not.
  std::optional<CliqueCounts> TryCount(const Neighborhood& neighborhood,
                                       std::span<const Role> roles = {});
  bool TryVisit(const Neighborhood& neighborhood, std::span<const Role> roles,
                const CliqueVisitor& visit);

  // Counts if the search fits, and estimates if not.
  CliqueCounts Count(const Neighborhood& neighborhood, std::span<const Role> roles = {});

  // Weighted cliques from which any count is estimated without bias. Each sample is independent of
  // the others, and of whether the search fitted.
  std::vector<SampledClique> Sample(const Neighborhood& neighborhood,
                                    std::span<const Role> roles = {});

  // What a sample says of the counts.
  CliqueCounts CountsOf(const Neighborhood& neighborhood,
                        std::span<const SampledClique> sample) const;

  MeasuredEstimate EstimateWithError(const Neighborhood& neighborhood);

  // The largest clique around the root that a short search finds.
  LargestClique Largest(const Neighborhood& neighborhood);

  bool sampled() const { return samples_ > 0; }
  const CountOptions& options() const;

 private:
  CliqueCounter::Impl& counter_;
  std::optional<std::uint64_t> branches_left_;  // Empty if there is no bound.
  const std::uint64_t seed_;
  std::uint64_t samples_ = 0;
};

}  // namespace cliqued
