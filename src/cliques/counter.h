#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "cliqued/base/error.h"
#include "cliqued/graph/clique_counts.h"
#include "graph/neighborhood.h"

namespace cliqued {

// The kernels that this processor can run, fastest first, of "avx512", "avx2" and "portable".
std::vector<std::string> SupportedKernels();

// Gets the cliques that are the root, all of `held`, and any subset of `optional`. For maximal
// cliques `optional` is empty. With a max_order, larger subsets are the visitor's to leave out.
using CliqueVisitor =
    std::function<void(std::span<const Node> held, std::span<const Node> optional)>;

// Counts the cliques around a root, on a pool of threads that it owns. One thread at a time may
// call it, besides the tasks of ForEach. With one thread, all work is done in the caller.
class CliqueCounter {
 public:
  // `threads` of 0 means every core. Throws InputError for a kernel that cannot run here.
  CliqueCounter(const CountOptions& options, unsigned threads);
  ~CliqueCounter();

  // The cliques that hold the whole root; the root alone may be one. Empty `roles` makes every
  // node a member. A hard neighbourhood is split across the threads.
  CliqueCounts Count(const Neighborhood& neighborhood, std::span<const Role> roles = {});

  // Hands each of the same cliques to `visit` once, in a fixed order, on the calling thread.
  void Visit(const Neighborhood& neighborhood, std::span<const Role> roles,
             const CliqueVisitor& visit);

  // Runs task(0) to task(count - 1) on the pool and waits. Tasks may call Count and Visit.
  // Rethrows the exception of the lowest task that threw.
  void ForEach(std::size_t count, const std::function<void(std::size_t)>& task);

  const CountOptions& options() const;

 private:
  friend class BoundedCounter;

  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
