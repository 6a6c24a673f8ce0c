#pragma once

#include <cstdint>
#include <vector>

#include "base/random.h"
#include "cliqued/crawl/stored_crawl.h"

namespace cliqued::inline stored {

// Keeps a sample of a stream of weighted cliques, with an equal share for each group of sizes. It
// uses priority sampling (Duffield, Lund and Thorup, "Priority sampling for estimation of arbitrary
// subset sums", 2007): a clique of weight w gets the priority w / u, with u uniform. Those of the
// highest priority are kept, each with the greater of w and the highest priority that was not.
// Every weighted sum over the sample then has the stream's as its mean.
class CliqueReservoir {
 public:
  // Sizes that are in none of the `groups` form one more. Each holds up to `count` until Take.
  CliqueReservoir(std::vector<SizeRange> groups, std::size_t count, Random random);

  // Calls `make` for the clique, whose weight is set here, only if it is kept for now.
  void Offer(std::uint32_t size, double weight, const std::function<WeightedClique()>& make);

  // About `count` cliques, by size. What a small group cannot use goes to the others.
  std::vector<WeightedClique> Take();

 private:
  struct Entry {
    double priority;
    WeightedClique clique;
  };

  std::vector<SizeRange> groups_;
  std::size_t count_;
  Random random_;
  std::vector<std::vector<Entry>> heaps_;  // The lowest priority comes first.
};

}  // namespace cliqued::inline stored
