#include "tally/ego_cache.h"

#include "tally/root_count.h"

namespace cliqued {
namespace {

double SquaredLength(const NeighborList& list) {
  return static_cast<double>(list.size()) * static_cast<double>(list.size());
}

std::size_t MemoryOf(const std::shared_ptr<const EgoFacts>& facts) {
  constexpr std::size_t kOverhead = 64;  // Of an entry or an allocation.
  std::size_t bytes = sizeof(*facts) + kOverhead + facts->cliques.by_size.size() * sizeof(double);
  for (const auto& [composition, cliques] : facts->cliques.by_composition) {
    bytes += kOverhead + composition.size() * sizeof(composition[0]);
  }
  return bytes;
}

}  // namespace

EgoNetwork EgoNetwork::Of(AccountKey ego, ListSource& lists) {
  EgoNetwork network{.circle = TiedCircle({lists.Get(ego)}, lists)};
  network.neighborhood = NeighborhoodOf(network.circle, lists.symmetric());
  return network;
}

EgoFacts EgoFacts::Of(const EgoNetwork& network, CliqueCounter& counter) {
  const Circle& circle = network.circle;
  EgoFacts facts{.degree = static_cast<double>(circle.keys.size()),
                 .category = circle.root.front()->category()};
  CountAround(circle.root, [&] {
    BoundedCounter bounded(counter);
    if (std::optional<CliqueCounts> counts = bounded.TryCount(network.neighborhood)) {
      facts.cliques = std::move(*counts);
      return;
    }
    const LargestClique largest = bounded.Largest(network.neighborhood);
    facts.too_hard = true;
    facts.cliques.largest = largest.size;
    facts.largest_proved = largest.proved;
  });
  facts.own_squares = facts.degree * SquaredLength(*circle.root.front());
  for (const ListPtr& list : circle.lists) facts.neighbor_squares += SquaredLength(*list);
  facts.ties = {.accounts = 1,
                .entries = static_cast<double>(circle.root.front()->size()),
                .wedges = facts.degree * (facts.degree - 1),
                .closed_wedges = static_cast<double>(network.neighborhood.ties.targets.size())};
  for (const CategoryId other : network.neighborhood.categories)
    facts.ties.AddTie(facts.category, other, 1);
  return facts;
}

EgoCache::EgoCache(std::size_t bytes) : AccountCache(bytes, MemoryOf) {}

}  // namespace cliqued
