#include "cliques/sampled_leaves.h"

#include <algorithm>
#include <map>
#include <utility>

#include "cliques/composition_code.h"
#include "cliques/leaves.h"
#include "cliques/thinning.h"

namespace cliqued::inline cliques {

CliqueCounts CountsOfSample(std::span<const SampledClique> sample, std::span<const CategoryId> root,
                            std::span<const CategoryId> categories, bool by_composition) {
  CliqueCounts counts{.sampled = true};
  std::map<Composition, double> compositions;
  for (const auto& [weight, nodes] : sample) {
    const std::uint32_t size = root.size() + nodes.size();
    counts.largest = std::max(counts.largest, size);
    counts.by_size.resize(counts.largest + 1);
    LimitCliques(counts.by_size[size] += weight);
    if (!by_composition) continue;
    Composition composition;
    for (const CategoryId category : root) AddMember(composition, category);
    for (const Node node : nodes) AddMember(composition, categories[node]);
    compositions[std::move(composition)] += weight;
  }
  counts.by_composition.assign(compositions.begin(), compositions.end());
  return counts;
}

std::vector<SampledClique> SampledLeaves::Cliques(std::uint32_t max_size, Random random,
                                                  std::size_t per_size) const {
  // For each size, the leaves that have such cliques, and how many those stand for.
  std::vector<std::pair<std::vector<const SampledPath*>, std::vector<double>>> by_size;
  for (const SampledPath& leaf : leaves_) {
    double cliques = leaf.weight;
    for (std::uint32_t more = 0; more <= leaf.optional && leaf.held + more <= max_size; ++more) {
      LimitCliques(cliques);
      if (by_size.size() <= leaf.held + more) by_size.resize(leaf.held + more + 1);
      by_size[leaf.held + more].first.push_back(&leaf);
      by_size[leaf.held + more].second.push_back(cliques);
      cliques = cliques * (leaf.optional - more) / (more + 1);
    }
  }
  std::vector<SampledClique> sample;
  for (std::uint32_t size = 0; size < by_size.size(); ++size) {
    const std::vector<double>& weights = by_size[size].second;
    Thin(weights, per_size, random, [&](std::size_t i, double factor) {
      sample.push_back({weights[i] * factor, AnyClique(*by_size[size].first[i], size, random)});
    });
  }
  return sample;
}

// The held nodes, and a uniformly random choice of the optional ones.
std::vector<Node> SampledLeaves::AnyClique(const SampledPath& leaf, std::uint32_t size,
                                           Random& random) const {
  std::vector<Node> nodes;
  nodes.reserve(size);
  std::uint32_t to_choose = size - leaf.held;
  std::uint32_t to_see = leaf.optional;
  for (std::uint32_t at = leaf.last_step; at != 0; at = steps_[at].before) {
    if (steps_[at].optional) {
      if (random.Below(to_see--) >= to_choose) continue;
      --to_choose;
    }
    nodes.push_back(steps_[at].node);
  }
  return nodes;
}

}  // namespace cliqued::inline cliques
