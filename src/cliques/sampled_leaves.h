#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/random.h"
#include "cliqued/graph/clique_counts.h"
#include "cliqued/graph/graph.h"

namespace cliqued::inline cliques {

// Stands for `weight` cliques of its size.
struct SampledClique {
  double weight = 0;
  std::vector<Node> nodes;  // Without the root.
};

// What a sample says of the counts. `root` has the categories of the members that it leaves out,
// and `categories` is by node.
CliqueCounts CountsOfSample(std::span<const SampledClique> sample, std::span<const CategoryId> root,
                            std::span<const CategoryId> categories, bool by_composition);

// A Path in a sample of the search, which stands for `weight` paths.
struct SampledPath {
  double weight = 1;
  std::uint32_t held = 0;
  std::uint32_t optional = 0;
  std::uint32_t last_step = 0;  // In its SampledLeaves.
};

// The leaves that a sample of the search reaches, and the nodes on the way to them.
class SampledLeaves {
 public:
  // Records that `path` goes on with `node`.
  void Extend(SampledPath& path, Node node, bool optional) {
    steps_.push_back({path.last_step, node, optional});
    path.last_step = steps_.size() - 1;
  }

  void Add(const SampledPath& leaf) { leaves_.push_back(leaf); }

  // About `per_size` of the leaves' cliques of each size, in order of size, that weigh as much as
  // all of them.
  std::vector<SampledClique> Cliques(std::uint32_t max_size, Random random,
                                     std::size_t per_size = 128) const;

 private:
  struct Step {
    std::uint32_t before;
    Node node;
    bool optional;
  };

  std::vector<Node> AnyClique(const SampledPath& leaf, std::uint32_t size, Random& random) const;

  std::vector<Step> steps_ = {{}};  // The first stands for the root.
  std::vector<SampledPath> leaves_;
};

}  // namespace cliqued::inline cliques
