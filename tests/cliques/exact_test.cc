#include "cliqued/cliques/exact.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "cliques/examples.h"

namespace cliqued {
namespace {

using SizeCells = std::vector<ExactCounts::SizeCell>;

Graph GraphOf(Adjacency ties, unsigned categories = 0) {
  Graph graph{.ids = std::vector<std::string>(ties.size())};
  graph.lists = std::move(ties);
  if (categories == 0) return graph;
  for (unsigned i = 1; i < categories; ++i) graph.category_names->Intern(std::to_string(i));
  graph.categories = RandomCategories(graph.size(), categories, categories);
  return graph;
}

SizeCells CellsOf(const std::map<std::uint32_t, int>& counts, std::uint32_t max_order) {
  SizeCells cells;
  for (const auto& [size, count] : counts) {
    if (size > 0 && (max_order == 0 || size <= max_order)) {
      cells.push_back({size, std::to_string(count)});
    }
  }
  return cells;
}

void ExpectCliques(const std::vector<Clique>& cliques, const Graph& graph, ExactOptions options) {
  const std::uint32_t max_order = options.count.max_order;
  std::map<std::uint32_t, int> by_size;
  std::map<std::pair<std::uint32_t, NamedComposition>, int> by_composition;
  std::vector<std::uint32_t> largest(graph.size());
  int total = 0;
  for (const Clique& clique : cliques) {
    const std::uint32_t size = clique.size();
    for (const Node node : clique) largest[node] = std::max(largest[node], size);
    if (size == 0 || (max_order != 0 && size > max_order)) continue;
    ++total;
    ++by_size[size];
    if (graph.categories.empty()) continue;
    ++by_composition[{size, Named(CompositionOf(clique, graph.categories), *graph.category_names)}];
  }
  std::vector<ExactCounts::CompositionCell> compositions;
  compositions.reserve(by_composition.size());
  for (const auto& [cell, count] : by_composition) {
    compositions.push_back({cell.first, cell.second, std::to_string(count)});
  }
  std::map<std::uint32_t, int> nodes;
  for (const std::uint32_t size : largest) ++nodes[size];

  options.count.by_composition = true;
  for (const std::string& kernel : EveryKernel()) {
    SCOPED_TRACE(kernel);
    options.count.kernel = kernel;
    const ExactCounts counts = CountExactly(graph, options);
    EXPECT_EQ(counts.total, std::to_string(total));
    EXPECT_TRUE(counts.by_size == CellsOf(by_size, max_order));
    EXPECT_TRUE(counts.by_composition == compositions);
    EXPECT_TRUE(counts.largest_clique_by_node == CellsOf(nodes, max_order));
  }
}

TEST(CountExactly, EqualsBruteForce) {
  constexpr unsigned kCategories[] = {0, 3, 200};
  for (std::uint32_t seed = 0; seed < 90 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph =
        GraphOf(RandomTies(seed % 26, seed % 8 / 10.0, seed), kCategories[seed % 3]);
    const std::size_t cap = seed % 4 == 0 ? 1 + seed % 11 : 0;
    std::vector<Role> roles(graph.size(), Role::kMember);
    for (Node node = 0; node < graph.size(); ++node) {
      if (cap != 0 && graph.lists[node].size() > cap) roles[node] = Role::kAbsent;
    }
    for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
      for (const std::uint32_t max_order : {0U, 1 + seed % 5}) {
        ExpectCliques(
            BruteForceCliques(graph.lists, roles, kind), graph,
            {.count = {.kind = kind, .max_order = max_order}, .threads = 1, .max_neighbors = cap});
      }
    }
  }
}

TEST(CountExactly, EqualsIgraph) {
  for (const Node group_size : {40, 64, 65, 97, 129, 170}) {
    SCOPED_TRACE(group_size);
    const Graph graph = GraphOf(NearCliques(450, group_size, 6, group_size), group_size % 2 * 3);
    const std::vector<Clique> cliques = IgraphCliques(graph.lists, {});
    ExpectCliques(cliques, graph, {.threads = 3});
    ExpectCliques(cliques, graph, {.count = {.max_order = group_size - 5}, .threads = 3});
  }
  const Graph dense = GraphOf(RandomTies(90, 0.6, 1), 3);
  ExpectCliques(IgraphCliques(dense.lists, {}), dense, {.threads = 3});
}

TEST(CountExactly, CountsOnlyReturnedLinksAndCapsByTheWholeList) {
  const std::vector<std::pair<Node, Node>> links = {{0, 1}, {1, 0}, {1, 2}, {2, 1},
                                                    {0, 2}, {0, 3}, {3, 2}};
  Graph graph = GraphOf(BuildAdjacency(4, links, true));
  graph.directed = true;
  EXPECT_TRUE(CountExactly(graph, {}).by_size == (SizeCells{{1, "1"}, {2, "2"}}));
  const ExactCounts capped = CountExactly(graph, {.max_neighbors = 2});
  EXPECT_TRUE(capped.by_size == (SizeCells{{1, "1"}, {2, "1"}}));
  EXPECT_EQ(capped.over_cap, 1U);
  EXPECT_EQ(capped.nodes, 3U);
  EXPECT_EQ(capped.ties, 1U);
}

TEST(CountExactly, IsExactPastTwoToTheSixtyFourth) {
  for (const unsigned categories : {0, 2}) {
    const ExactCounts counts =
        CountExactly(GraphOf(Multipartite(205, 1), categories),
                     {.count = {.kind = CliqueKind::kAll, .by_composition = true}});
    EXPECT_EQ(counts.total,
              "51422017416287688817342786954917203280710495801049370729644031");  // 2^205 - 1
    EXPECT_EQ(counts.by_size.at(101).count,
              "2855147229099303357762022872908004287628716483999930369041200");  // 205 choose 102
  }
}

TEST(CountExactly, EqualsTheClosedFormsOfMoonAndMosersGraph) {
  EXPECT_TRUE(CountExactly(GraphOf(Multipartite(15, 3)), {}).by_size ==
              (SizeCells{{15, "14348907"}}));
  const Graph impossible = GraphOf(Multipartite(100, 3));
  EXPECT_THROW(CountExactly(impossible, {.count = {.work_limit = 100'000}}), WorkLimitError);
  EXPECT_EQ(CountExactly(impossible, {.count = {.max_order = 6}}).total, "0");
  EXPECT_TRUE(
      CountExactly(impossible, {.count = {.kind = CliqueKind::kAll, .max_order = 4}}).by_size ==
      (SizeCells{{1, "300"}, {2, "44550"}, {3, "4365900"}, {4, "317619225"}}));
}

TEST(CountExactly, ReportsProgressAndCanBeCancelled) {
  std::atomic<bool> cancel = false;
  const auto progress = [&](const ExactProgress& state) {
    EXPECT_EQ(state.nodes, 300U);
    cancel = state.branches > 0;
  };
  EXPECT_THROW(CountExactly(GraphOf(Multipartite(100, 3)),
                            {.count = {.cancel = &cancel}, .progress = progress}),
               Interrupted);
}

std::vector<NamedShard> ShardsOf(const Graph& graph, ExactOptions options, std::uint32_t count) {
  std::vector<NamedShard> shards;
  for (std::uint32_t index = count; index-- > 0;) {
    options.shard = {index, count};
    shards.push_back({"part" + std::to_string(index), CountExactly(graph, options)});
  }
  return shards;
}

TEST(MergeShards, EqualsTheWholeCount) {
  const Graph graph = GraphOf(RandomTies(40, 0.4, 1), 3);
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    for (const std::uint32_t count : {1, 3, 8, 50}) {
      const ExactOptions options{
          .count = {.kind = kind, .max_order = count == 8 ? 4U : 0, .by_composition = true},
          .threads = 1,
          .per_node = count != 3};
      EXPECT_TRUE(MergeShards(ShardsOf(graph, options, count)) == CountExactly(graph, options));
    }
  }
}

TEST(MergeShards, RefusesPartsThatDoNotBelong) {
  const Graph graph = GraphOf(RandomTies(30, 0.4, 1), 3);
  const ExactOptions options{.count = {.by_composition = true}};
  const std::vector<NamedShard> good = ShardsOf(graph, options, 3);
  const auto expect_refusal = [&](const std::vector<NamedShard>& rest, const std::string& reason) {
    std::vector<NamedShard> shards = {good[0], good[1]};
    if (!rest.empty()) shards.push_back(rest.back());
    try {
      MergeShards(shards);
      ADD_FAILURE() << reason;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
  };
  expect_refusal({}, "missing 1 of 3 shards: 0");
  expect_refusal({good[1]}, "shard 1 is repeated");
  expect_refusal({{"whole", CountExactly(graph, options)}}, "whole is a whole count");
  expect_refusal(ShardsOf(graph, options, 4), "number of shards");
  expect_refusal(ShardsOf(graph, {.count = {.kind = CliqueKind::kAll}}, 3), "cliques.kind");
  expect_refusal(ShardsOf(graph, {.count = {.max_order = 3}}, 3), "cliques.max_order");
  expect_refusal(ShardsOf(graph, {.count = options.count, .per_node = false}, 3), "--no-per-node");
  expect_refusal(ShardsOf(graph, {.max_neighbors = 12}, 3), "source.max_neighbors");
  expect_refusal(ShardsOf(GraphOf(RandomTies(30, 0.4, 2), 3), options, 3), "the graph");
  Graph relabelled = graph;
  relabelled.categories[7] = (relabelled.categories[7] + 1) % 3;
  expect_refusal(ShardsOf(relabelled, options, 3), "attributes");
  std::vector<NamedShard> damaged = good;
  damaged.back().counts.by_size.at(0).count = "0x10";
  expect_refusal(damaged, "part0 is damaged");
}

// A shard's fingerprint covers the order and every list of later neighbours.
TEST(CountExactly, OrdersALargeGraphAlikeOnAnyThreads) {
  const Graph graph = GraphOf(RandomTies(2500, 0.07, 1), 0);
  ExactOptions options{.threads = 1, .max_neighbors = 195, .shard = Shard{0, 1}};
  const ExactCounts serial = CountExactly(graph, options);
  EXPECT_GT(serial.over_cap, 0);
  EXPECT_GT(serial.ties, 2 << 16);
  options.threads = 3;
  const ExactCounts parallel = CountExactly(graph, options);
  EXPECT_TRUE(parallel.by_size == serial.by_size);
  EXPECT_EQ(parallel.part->fingerprint, serial.part->fingerprint);
  EXPECT_EQ(parallel.part->largest_by_node, serial.part->largest_by_node);
}

// Rows are sorted, and matrices filled, in another way once a graph outgrows the cache.
TEST(LargeGraphs, HaveTheCliquesOfTheirParts) {
  constexpr Node kNodes = 1'100'000, kSpacing = 5003;
  const Adjacency part = RandomTies(200, 0.15, 1);
  std::vector<std::pair<Node, Node>> ties;
  for (Node node = part.size(); node-- > 0;) {
    for (const Node other : part[node]) ties.emplace_back(node * kSpacing, other * kSpacing);
  }
  const Graph large = GraphOf(BuildAdjacency(kNodes, ties, false));
  for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
    std::map<std::uint32_t, int> by_size = {{1, kNodes - part.size()}};
    for (const Clique& clique : BruteForceCliques(part, {}, kind)) ++by_size[clique.size()];
    for (const std::string& kernel : EveryKernel()) {
      EXPECT_EQ(CountExactly(large, {.count = {.kind = kind, .kernel = kernel}, .per_node = false})
                    .by_size,
                CellsOf(by_size, 0))
          << kernel;
    }
  }
}

}  // namespace
}  // namespace cliqued
