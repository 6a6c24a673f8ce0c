#include "tally/distinct/weighing.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace cliqued {
namespace {

// Sets of accounts, binned by size, composition and summed weight.
class Histogram {
 public:
  struct Key {
    std::uint32_t size = 0;
    Composition composition;
    std::uint64_t bin = 0;

    bool operator<(const Key& other) const {
      return std::tie(size, bin, composition) < std::tie(other.size, other.bin, other.composition);
    }
  };

  void Add(const Weighed& sets) {
    auto& [count, weight] =
        bins_[{sets.size, sets.composition, WeightBin(sets.weight, kCliqueWeightBits)}];
    count += sets.cliques;
    weight += sets.cliques * sets.weight;
  }

  std::vector<Weighed> Bins() const {
    std::vector<Weighed> bins;
    bins.reserve(bins_.size());
    for (const auto& [key, sums] : bins_) {
      bins.push_back({key.size, key.composition, sums.first, sums.second / sums.first});
    }
    return bins;
  }

 private:
  std::map<Key, std::pair<double, double>> bins_;
};

class Weigher {
 public:
  Weigher(const Neighborhood& neighborhood, std::span<const double> weights,
          const CountOptions& options)
      : neighborhood_(neighborhood), weights_(weights), options_(options) {}

  void Add(std::span<const Node> held, std::span<const Node> optional, double times) {
    Weighed core{.cliques = times};
    Grow(neighborhood_.root.front(), weights_.front(), core);
    for (const Node node : held) Grow(node, core);
    if (TooLarge(core)) return;
    if (optional.empty()) return Keep(core);
    std::vector<Weighed> subsets = {core};
    for (const Node node : optional) {
      if (options_.cancel != nullptr && *options_.cancel) throw Interrupted();
      Histogram grown;
      for (Weighed& sets : subsets) {
        grown.Add(sets);
        Grow(node, sets);
        if (!TooLarge(sets)) grown.Add(sets);
      }
      subsets = grown.Bins();
    }
    for (Weighed& sets : subsets) Keep(sets);
  }

  std::vector<Weighed> Bins() const { return cliques_.Bins(); }

 private:
  bool TooLarge(const Weighed& sets) const {
    return options_.max_order != 0 && sets.size > options_.max_order;
  }

  void Grow(Node node, Weighed& sets) const {
    Grow(neighborhood_.categories[node], weights_[node + 1], sets);
  }

  void Grow(CategoryId category, double weight, Weighed& sets) const {
    ++sets.size;
    sets.weight += weight;
    if (!options_.by_composition) return;
    Composition& composition = sets.composition;
    auto entry = std::lower_bound(composition.begin(), composition.end(), std::pair(category, 0U));
    if (entry == composition.end() || entry->first != category) {
      entry = composition.emplace(entry, category, 0);
    }
    ++entry->second;
  }

  void Keep(Weighed& sets) {
    cliques_.Add(sets);
    if (sets.composition.empty()) return;
    sets.composition.clear();
    cliques_.Add(sets);
  }

  const Neighborhood& neighborhood_;
  std::span<const double> weights_;
  const CountOptions& options_;
  Histogram cliques_;
};

std::vector<Weighed> WeighedBySize(const CliqueCounts& counts) {
  std::vector<Weighed> cliques;
  for (std::uint32_t size = 0; size < counts.by_size.size(); ++size) {
    if (counts.by_size[size] > 0) cliques.push_back({size, {}, counts.by_size[size], 1.0 * size});
  }
  for (const auto& [composition, count] : counts.by_composition) {
    const std::uint32_t size = SizeOf(composition);
    cliques.push_back({size, composition, count, 1.0 * size});
  }
  return cliques;
}

}  // namespace

std::vector<Weighed> WeighCliques(const EgoNetwork& network, std::span<const Role> roles,
                                  std::span<const double> weights, BoundedCounter& counter) {
  const Neighborhood& neighborhood = network.neighborhood;
  if (weights.empty()) return WeighedBySize(counter.Count(neighborhood, roles));
  Weigher all(neighborhood, weights, counter.options());
  const auto add = [&](std::span<const Node> held, std::span<const Node> optional) {
    all.Add(held, optional, 1);
  };
  if (counter.TryVisit(neighborhood, roles, add)) return all.Bins();
  Weigher some(neighborhood, weights, counter.options());
  for (const auto& [cliques, nodes] : counter.Sample(neighborhood, roles)) {
    some.Add(nodes, {}, cliques);
  }
  return some.Bins();
}

std::vector<WeighedCliques> InCells(std::span<const Weighed> cliques, CompositionBook& book) {
  std::vector<WeighedCliques> cells;
  std::vector<std::pair<std::uint64_t, const Weighed*>> composed;
  for (const Weighed& some : cliques) {
    if (some.composition.empty()) {
      cells.push_back({SizeCell(some.size), some.cliques, some.weight});
    } else {
      composed.emplace_back(book.HashOf(some.composition), &some);
    }
  }
  std::sort(composed.begin(), composed.end());
  for (const auto& [hash, some] : composed) {
    for (const auto& [cell, amount] : book.CellsOf(some->composition))
      cells.push_back({cell, some->cliques * amount, some->weight});
  }
  return cells;
}

}  // namespace cliqued
