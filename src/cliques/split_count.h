#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/thread_pool.h"
#include "cliqued/cliques/exact.h"
#include "cliques/kept_matrix.h"
#include "cliques/ordered_graph.h"
#include "cliques/search.h"

namespace cliqued {

// The cliques of a whole graph in two parts, by their first node in degeneracy order: those that
// are cheap to count, and those of the dense roots, which are sampled. Nothing depends on the
// threads.
class SplitCount {
 public:
  // Counts the cheap part. Of `options`, it reads count, threads and max_neighbors.
  SplitCount(const Graph& graph, const ExactOptions& options);

  std::size_t nodes() const { return ordered_.size(); }
  const CliqueCounts& counted() const { return counted_; }
  // The sizes that the samples may add to. None, once everything is counted.
  bool IsSampled(std::uint32_t size) const {
    return size > counted_up_to_ && size <= largest_bound_;
  }
  bool complete() const { return roots_.empty(); }

  // About how many branches a count of the whole graph takes.
  double ExpectedBranches() const;
  // Counts the dense part too, if that takes no more than so many branches.
  void TryToComplete(std::uint64_t branches);

  // Independent, unbiased estimates of the dense part, each from about `width` cliques at a time.
  // Sizes up to `watched_size` get the most effort. REQUIRES: !complete().
  std::vector<CliqueCounts> Sample(std::size_t replicates, std::size_t width,
                                   std::uint32_t watched_size, std::uint64_t seed);

  // What the samples have cost so far, in about the time of a branch of the search.
  std::uint64_t work() const { return work_; }

 private:
  bool Defer(Node rank, const Subproblem& matrix);
  CliqueCounts Count(Query query);
  CliqueCounts SampleOnce(std::size_t width, std::uint32_t watched_size, std::uint64_t seed);

  const Graph& graph_;
  const bool by_composition_;
  const Query query_;
  ThreadPool pool_;
  const OrderedGraph ordered_;
  std::mutex mutex_;  // Guards `roots_` while they are found.
  std::vector<DenseRoot> roots_;
  std::vector<Node> ranks_;  // Of the roots, the hardest first.
  CliqueCounts counted_;
  std::uint32_t counted_up_to_ = 0;
  std::uint32_t largest_bound_ = 0;
  std::atomic<std::uint64_t> work_ = 0;
};

}  // namespace cliqued
