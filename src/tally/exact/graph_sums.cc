#include "tally/exact/graph_sums.h"

#include <algorithm>
#include <array>

#include "cliques/counter.h"
#include "results/network.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kMostBranchesListed = 100'000'000;

bool IsOverCap(const Graph& graph, const ExactOptions& options, Node node) {
  return options.max_neighbors != 0 && graph.lists[node].size() > options.max_neighbors;
}

// The ways to choose from `least` to `most` of `count` things.
double Choices(std::int64_t count, std::int64_t least, std::int64_t most) {
  double sum = 0;
  double ways = 1;
  for (std::int64_t chosen = 0; chosen <= std::min(count, most); ++chosen) {
    sum += chosen >= least ? ways : 0;
    ways = ways * static_cast<double>(count - chosen) / static_cast<double>(chosen + 1);
  }
  return sum;
}

}  // namespace

std::map<Cell, double> TieCellsOf(const Graph& graph, const ExactOptions& options) {
  const Adjacency mutual = graph.directed ? MutualTies(graph.lists) : Adjacency();
  const Adjacency& ties = graph.directed ? mutual : graph.lists;
  const auto category = [&](Node node) {
    return graph.categories.empty() ? kUnknownCategory : graph.categories[node];
  };
  std::vector<TieSums> by_category(graph.category_names->size());
  for (Node node = 0; node < graph.size(); ++node) {
    if (IsOverCap(graph, options, node)) continue;
    TieSums& sums = by_category[category(node)];
    const double before = sums.ties;
    for (const Node other : ties[node]) {
      if (!IsOverCap(graph, options, other)) sums.AddTie(category(node), category(other), 1);
    }
    sums.accounts += 1;
    sums.entries += static_cast<double>(graph.lists[node].size());
    if (options.per_node) sums.wedges += (sums.ties - before) * (sums.ties - before - 1);
  }
  if (options.per_node) {
    const ExactOptions triangles{
        .count = {.kind = CliqueKind::kAll, .max_order = 3, .cancel = options.count.cancel},
        .threads = options.threads,
        .per_node = false,
        .max_neighbors = options.max_neighbors};
    for (const auto& [size, count] : CountExactly(graph, triangles).by_size)
      by_category[0].closed_wedges += size == 3 ? 6 * RoundedCount(count) : 0;
  }
  std::map<Cell, double> cells;
  for (CategoryId id = 0; const TieSums& sums : by_category) {
    for (const CellCount& cell : CellsOf(sums, TagOf(graph.category_names->Name(id++))))
      cells[cell.cell] += cell.share;
  }
  return cells;
}

std::map<Cell, double> TopCellsOf(const Graph& graph, const ExactOptions& options,
                                  std::span<const SizeRange> groups) {
  const Neighborhood whole{.categories = std::vector<CategoryId>(graph.size()),
                           .ties = graph.directed ? MutualTies(graph.lists) : graph.lists};
  std::vector<Role> roles(graph.size());
  for (Node node = 0; node < graph.size(); ++node)
    roles[node] = IsOverCap(graph, options, node) ? Role::kAbsent : Role::kMember;
  CountOptions counting = options.count;
  counting.by_composition = false;
  counting.work_limit = kMostBranchesListed;
  const std::int64_t largest = counting.max_order == 0 ? SizeRange::kOpen : counting.max_order;
  std::vector<std::vector<double>> cliques(groups.size());
  const auto visit = [&](std::span<const Node> held, std::span<const Node> optional) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const std::int64_t least = groups[group].first - std::ssize(held);
      const std::int64_t most =
          std::min<std::int64_t>(groups[group].last, largest) - std::ssize(held);
      if (most < 0 || least > std::ssize(optional)) continue;
      cliques[group].resize(graph.size());
      const double with_held = Choices(std::ssize(optional), least, most);
      const double with_optional = Choices(std::ssize(optional) - 1, least - 1, most - 1);
      for (const Node node : held) cliques[group][node] += with_held;
      for (const Node node : optional) cliques[group][node] += with_optional;
    }
  };
  try {
    CliqueCounter(counting, 1).Visit(whole, roles, visit);
  } catch (const WorkLimitError&) {
    return {};
  }
  std::map<Cell, double> cells;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (!cliques[group].empty())
      cells[TopCell(groups[group].first, groups[group].last)] = std::ranges::max(cliques[group]);
  }
  return cells;
}

}  // namespace cliqued
