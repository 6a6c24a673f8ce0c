#include "cliqued/cliques/exact.h"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <chrono>
#include <limits>
#include <map>
#include <mutex>
#include <tuple>

#include "base/hash.h"
#include "cliques/expand.h"
#include "cliques/search.h"
#include "cliques/shard_checks.h"
#include "cliques/tree_sample.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kBranchesBeforeForecast = 20'000'000;
constexpr std::size_t kForecastWidth = 1024;

using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;
using SizeCounts = std::map<std::uint32_t, BigCount>;
using CompositionCounts = std::map<std::pair<std::uint32_t, NamedComposition>, BigCount>;

void SetCells(const SizeCounts& sizes, const CompositionCounts& compositions, ExactCounts& counts) {
  BigCount total;
  counts.by_size.clear();
  for (const auto& [size, count] : sizes) {
    if (count != 0) counts.by_size.push_back({size, count.str()});
    total += count;
  }
  counts.total = total.str();
  counts.by_composition.clear();
  for (const auto& [cell, count] : compositions) {
    counts.by_composition.push_back({cell.first, cell.second, count.str()});
  }
}

std::vector<ExactCounts::SizeCell> NodesByLargest(std::span<const std::uint32_t> largest,
                                                  std::uint32_t max_order) {
  std::map<std::uint32_t, std::size_t> nodes;
  for (const std::uint32_t size : largest) {
    if (size != 0 && (max_order == 0 || size <= max_order)) ++nodes[size];
  }
  std::vector<ExactCounts::SizeCell> cells;
  cells.reserve(nodes.size());
  for (const auto& [size, count] : nodes) cells.push_back({size, std::to_string(count)});
  return cells;
}

class ExactCounter {
 public:
  ExactCounter(const Graph& graph, const ExactOptions& options)
      : graph_(graph),
        options_(options),
        by_composition_(options.count.by_composition && !graph.categories.empty()),
        kernel_(KernelNamed(options.count.kernel)),
        pool_(options.threads),
        ordered_(OrderedGraph::Of(graph, options.max_neighbors, pool_)) {}

  ExactCounts Count() {
    ExactCounts counts{.kind = options_.count.kind,
                       .max_order = options_.count.max_order,
                       .nodes = ordered_.size(),
                       .ties = ordered_.ties(),
                       .over_cap = graph_.lists.size() - ordered_.size()};
    std::vector<std::atomic<std::uint32_t>> by_rank(options_.per_node ? ordered_.size() : 0);
    CountCliques(by_rank, counts);
    std::vector<std::uint32_t> largest(by_rank.begin(), by_rank.end());
    for (Node rank = 0; options_.each_node && rank < largest.size(); ++rank)
      options_.each_node(ordered_.node(rank), largest[rank]);
    if (options_.shard) {
      counts.part = {*options_.shard, Fingerprint(), std::move(largest)};
    } else if (options_.per_node) {
      counts.largest_clique_by_node = NodesByLargest(largest, counts.max_order);
    }
    return counts;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void Run(Query& query, Worker& worker) {
    query.graph = &ordered_;
    query.shard = options_.shard.value_or(Shard());
    if (options_.progress) {
      query.progress = [&](std::size_t done, std::size_t nodes, std::uint64_t branches) {
        Report(query, {.nodes_done = done, .nodes = nodes, .branches = branches});
      };
    }
    Search(query, pool_.threads() > 1 ? &pool_ : nullptr, worker).RunOnGraph();
  }

  void Report(const Query& query, ExactProgress progress) {
    const std::unique_lock lock(report_mutex_, std::try_to_lock);
    if (!lock || Clock::now() < next_report_) return;
    next_report_ = Clock::now() + std::chrono::milliseconds(100);
    if (expected_branches_ == 0 && progress.branches > kBranchesBeforeForecast) {
      expected_branches_ = EstimateBranches(query, nullptr, kForecastWidth) / query.shard.count;
    }
    progress.expected_branches = expected_branches_;
    options_.progress(progress);
  }

  void CountCliques(std::span<std::atomic<std::uint32_t>> largest, ExactCounts& counts) {
    Query query = QueryFor(options_.count, kernel_, 0);
    query.largest = largest;
    std::optional<PackedCode> code;
    if (by_composition_) {
      code = AskForCompositions(query, graph_.categories, ordered_.largest_clique_bound());
    }
    const Worker::Lease worker = Worker::Borrow();
    Run(query, *worker);
    Expansion<BigCount> found = Expand<BigCount>(worker->leaves, query, code);
    SizeCounts sizes;
    for (std::uint32_t size = 0; size < found.by_size.size(); ++size) {
      sizes[size] = found.by_size[size];
    }
    CompositionCounts compositions;
    for (auto& [composition, count] : found.by_composition) {
      std::uint32_t size = 0;
      for (const auto& [category, members] : composition) size += members;
      compositions[{size, Named(composition, *graph_.category_names)}] = std::move(count);
    }
    SetCells(sizes, compositions, counts);
  }

  // Covers the order too, since that decides which shard has which clique.
  std::string Fingerprint() const {
    std::uint64_t hash = Mix(ordered_.size());
    for (Node rank = 0; rank < ordered_.size(); ++rank) {
      for (const Node later : ordered_.Later(rank)) hash = Mix(hash + later);
      hash = Mix(hash + std::numeric_limits<Node>::max());
      if (!by_composition_) continue;
      hash += HashText(graph_.category_names->Name(graph_.categories[ordered_.node(rank)]));
    }
    return std::to_string(hash);
  }

  const Graph& graph_;
  const ExactOptions& options_;
  const bool by_composition_;
  const Kernel& kernel_;
  ThreadPool pool_;
  const OrderedGraph ordered_;
  std::mutex report_mutex_;
  Clock::time_point next_report_;
  double expected_branches_ = 0;
};

}  // namespace

ExactCounts CountExactly(const Graph& graph, const ExactOptions& options) {
  if (options.shard && options.shard->index >= options.shard->count) {
    throw InputError("a shard's index must be less than the number of shards");
  }
  return ExactCounter(graph, options).Count();
}

ExactCounts MergeShards(std::span<const NamedShard> shards) {
  CheckShards(shards);
  SizeCounts sizes;
  CompositionCounts compositions;
  ExactCounts merged = shards.front().counts;
  std::vector<std::uint32_t> largest = std::move(merged.part->largest_by_node);
  for (const auto& [name, counts] : shards) {
    for (const auto& [size, count] : counts.by_size) sizes[size] += BigCount(count);
    for (const auto& [size, composition, count] : counts.by_composition) {
      compositions[{size, composition}] += BigCount(count);
    }
    std::ranges::transform(largest, counts.part->largest_by_node, largest.begin(),
                           std::ranges::max);
  }
  SetCells(sizes, compositions, merged);
  if (!largest.empty()) merged.largest_clique_by_node = NodesByLargest(largest, merged.max_order);
  merged.part.reset();
  return merged;
}

}  // namespace cliqued
