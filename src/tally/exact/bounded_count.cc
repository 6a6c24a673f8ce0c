#include "tally/exact/bounded_count.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "results/composition/composition_book.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

// With fewer, many cliques share each composition.
constexpr std::size_t kManyCategories = 8;
constexpr double kMostShards = 1e6;

// At most: each size has no more than its cliques, or the ways to choose its members' categories.
double CompositionsPossible(const ExactCounts& counts, std::size_t categories) {
  double possible = 0;
  for (const auto& [size, count] : counts.by_size) {
    double ways = 1;
    for (std::uint32_t member = 1; member <= size; ++member)
      ways *= static_cast<double>(categories - 1 + member) / member;
    possible += std::min(ways, RoundedCount(count));
  }
  return possible;
}

// The compositions of as many of the smaller sizes as fit.
class SmallerCompositions {
 public:
  void Add(const std::vector<ExactCounts::CompositionCell>& cells) {
    for (const auto& [size, composition, count] : cells) {
      if (size >= first_omitted_) break;
      std::string& sum = counts_[{size, composition}];
      sum = SumOfDigits(count, sum);
      if (counts_.size() <= kMostCompositionsInCount) continue;
      first_omitted_ = counts_.rbegin()->first.first;
      counts_.erase(counts_.lower_bound({first_omitted_, {}}), counts_.end());
    }
  }

  void Fill(ExactCounts& counts) const {
    for (const auto& [cell, count] : counts_)
      counts.by_composition.push_back({cell.first, cell.second, count});
    for (const auto& [size, count] : counts.by_size) {
      if (size >= first_omitted_) counts.compositions_omitted.push_back(size);
    }
  }

 private:
  std::map<std::pair<std::uint32_t, NamedComposition>, std::string> counts_;
  std::uint32_t first_omitted_ = SizeRange::kOpen;
};

}  // namespace

std::string SumOfDigits(std::string sum, const std::string& more) {
  sum.insert(0, std::max(sum.size(), more.size()) + 1 - sum.size(), '0');
  int carry = 0;
  for (std::size_t place = 1; place <= sum.size(); ++place) {
    char& digit = sum[sum.size() - place];
    carry += digit - '0' + (place <= more.size() ? more[more.size() - place] - '0' : 0);
    digit = static_cast<char>('0' + carry % 10);
    carry /= 10;
  }
  return sum.substr(std::min(sum.find_first_not_of('0'), sum.size() - 1));
}

// The sizes come from a first count, and the compositions from a second, one shard at a time.
ExactCounts CountInBoundedMemory(const Graph& graph, const ExactOptions& options,
                                 std::size_t categories, const CompositionVisitor& visit) {
  // Shards of all cliques would each have nearly every composition.
  if (categories < kManyCategories || options.shard || options.count.kind == CliqueKind::kAll) {
    ExactCounts counts = CountExactly(graph, options);
    if (!options.shard) visit(counts.by_composition);
    return counts;
  }
  ExactOptions part = options;
  part.count.by_composition = false;
  ExactCounts counts = CountExactly(graph, part);

  // Each shard orders the graph again, which must not take most of the time.
  const double in_shard =
      std::max<double>(kMostCompositionsInCount, static_cast<double>(counts.ties) / 10);
  const auto shards = static_cast<std::uint32_t>(
      std::clamp(std::ceil(CompositionsPossible(counts, categories) / in_shard), 1.0,
                 std::clamp(static_cast<double>(counts.nodes), 1.0, kMostShards)));
  part = {.count = options.count,
          .threads = options.threads,
          .per_node = false,
          .max_neighbors = options.max_neighbors};
  SmallerCompositions kept;
  for (std::uint32_t index = 0; index < shards; ++index) {
    if (options.progress)
      options.progress({.nodes_done = counts.nodes * index / shards, .nodes = counts.nodes});
    part.shard = {index, shards};
    const std::vector<ExactCounts::CompositionCell> cells =
        CountExactly(graph, part).by_composition;
    visit(cells);
    kept.Add(cells);
  }
  kept.Fill(counts);
  return counts;
}

}  // namespace cliqued
