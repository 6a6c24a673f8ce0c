#include "cliques/counter.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <thread>

#include "base/random.h"
#include "cliques/examples.h"

namespace cliqued {
namespace {

constexpr CliqueKind kKinds[] = {CliqueKind::kMaximal, CliqueKind::kAll};

Neighborhood Around(Adjacency ties, unsigned categories = 1, std::size_t root_size = 1,
                    std::uint64_t seed = 0) {
  return {RandomCategories(root_size, categories, seed + 1),
          RandomCategories(ties.size(), categories, seed), std::move(ties)};
}

// In turn: no roles; some blockers and absent; a few wanted too; mostly blockers; mostly wanted.
std::vector<Role> RandomRoles(std::size_t nodes, std::uint64_t seed) {
  constexpr double kWanted[] = {0, 0, 0.1, 0.1, 0.7};
  constexpr double kBlockers[] = {0, 0.03, 0.03, 0.6, 0.03};
  Random random(seed, 2);
  std::vector<Role> roles(seed % 5 == 0 ? 0 : nodes, Role::kMember);
  for (Role& role : roles) {
    if (random.Unit() < kWanted[seed % 5]) role = Role::kWanted;
    if (random.Unit() < kBlockers[seed % 5]) role = Role::kBlocker;
    if (random.Unit() < 0.05) role = Role::kAbsent;
  }
  return roles;
}

double Total(const CliqueCounts& counts) {
  return std::accumulate(counts.by_size.begin(), counts.by_size.end(), 0.0);
}

std::vector<Clique> Visited(CliqueCounter& counter, const Neighborhood& around,
                            std::span<const Role> roles, std::size_t max_nodes) {
  std::vector<Clique> cliques;
  counter.Visit(around, roles, [&](std::span<const Node> held, std::span<const Node> optional) {
    for (unsigned subset = 0; subset < 1U << optional.size(); ++subset) {
      Clique clique(held.begin(), held.end());
      for (std::size_t i = 0; i < optional.size(); ++i) {
        if ((subset >> i & 1) != 0) clique.push_back(optional[i]);
      }
      std::sort(clique.begin(), clique.end());
      if (clique.size() <= max_nodes) cliques.push_back(std::move(clique));
    }
  });
  std::sort(cliques.begin(), cliques.end());
  return cliques;
}

// Checks sizes, compositions and visits, on every kernel.
void ExpectCliques(std::vector<Clique> cliques, const Neighborhood& around,
                   std::span<const Role> roles, CountOptions options) {
  const std::size_t root = around.root.size();
  const std::size_t max_nodes = options.max_order == 0 ? SIZE_MAX : options.max_order - root;
  const bool any_larger =
      std::erase_if(cliques, [&](const Clique& clique) { return clique.size() > max_nodes; }) > 0;
  std::vector<double> by_size;
  std::map<Composition, double> by_composition;
  for (const Clique& clique : cliques) {
    by_size.resize(std::max(by_size.size(), root + clique.size() + 1));
    ++by_size[root + clique.size()];
    ++by_composition[CompositionOf(clique, around.categories, around.root)];
  }
  const std::size_t largest =
      any_larger ? options.max_order + 1 : std::max<std::size_t>(by_size.size(), 1) - 1;
  const bool may_be_blocked = options.max_order != 0 && options.kind == CliqueKind::kMaximal &&
                              std::ranges::count(roles, Role::kBlocker) > 0;

  for (const std::string& kernel : EveryKernel()) {
    SCOPED_TRACE(kernel);
    options.kernel = kernel;
    for (const bool compositions : {false, true}) {
      options.by_composition = compositions;
      const CliqueCounts counts = CliqueCounter(options, 1).Count(around, roles);
      ASSERT_EQ(counts.by_size, by_size);
      if (!may_be_blocked || counts.largest <= options.max_order) {
        ASSERT_EQ(counts.largest, largest);
      }
      ASSERT_EQ(counts.by_composition.size(), compositions ? by_composition.size() : 0);
      for (const auto& [cell, count] : counts.by_composition) {
        ASSERT_EQ(count, by_composition[cell]);
      }
    }
    CliqueCounter counter(options, 1);
    ASSERT_TRUE(Visited(counter, around, roles, max_nodes) == cliques);
  }
}

void ExpectBruteForce(const Neighborhood& around, std::uint64_t seed) {
  SCOPED_TRACE(seed);
  const std::vector<Role> roles = RandomRoles(around.ties.size(), seed);
  for (const CliqueKind kind : kKinds) {
    const std::vector<Clique> cliques = BruteForceCliques(around.ties, roles, kind);
    const auto max_order = static_cast<std::uint32_t>(around.root.size() + seed % 7);
    ExpectCliques(cliques, around, roles, {.kind = kind});
    ExpectCliques(cliques, around, roles, {.kind = kind, .max_order = max_order});
  }
}

TEST(CliqueCounter, EqualsBruteForceOnSmallGraphs) {
  constexpr unsigned kCategories[] = {1, 3, 12, 65535};
  for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    Random random(seed);
    const Node nodes = random.Below(24);
    const double density = random.Unit() * (nodes < 12 ? 1.1 : 0.75);
    ExpectBruteForce(
        Around(RandomTies(nodes, density, seed), kCategories[seed % 4], 1 + seed % 3 / 2, seed),
        seed);
  }
}

TEST(CliqueCounter, EqualsBruteForceAtEveryWidth) {
  std::uint64_t seed = 0;
  for (const Node nodes :
       {32, 33, 64, 65, 128, 129, 200, 1024, 1025, 1200, 1201, 1202, 1800, 1300}) {
    const Adjacency ties = RandomTies(nodes, nodes < 100 ? 0.35 : 6.0 / nodes, seed);
    ExpectBruteForce(Around(ties, seed % 2 == 0 ? 3 : 500, 1, seed), seed);
    ++seed;
  }
}

TEST(CliqueCounter, EqualsIgraphOnLargeNearCliques) {
  for (std::uint64_t seed = 0; seed < 10 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Neighborhood around =
        Around(NearCliques(seed < 5 ? 400 : 1150, 50 + 25 * (seed % 6), 5, seed), seed % 2 ? 3 : 40,
               1, seed);
    std::vector<Role> roles = RandomRoles(around.ties.size(), seed);
    // Nearly every large clique would hold one of many blockers.
    for (Node node = 0; node < roles.size(); ++node) {
      if (roles[node] == Role::kBlocker && node % 8 != 0) roles[node] = Role::kMember;
    }
    ExpectCliques(IgraphCliques(around.ties, roles), around, roles, {});
  }
}

TEST(CliqueCounter, NeedsNoTiesBetweenBlockers) {
  for (const Node nodes : {40, 2200}) {
    const auto blocks = [](Node node) { return node % 2 == 0; };
    const Adjacency full = RandomTies(nodes, 1 / std::sqrt(nodes), nodes);
    std::vector<Role> roles(nodes);
    for (Node node = 0; node < nodes; ++node) {
      roles[node] = blocks(node) ? Role::kBlocker : Role::kMember;
    }
    const Neighborhood around = Around(TiesWhere(nodes, [&](Node from, Node to) {
      return !(blocks(from) && blocks(to)) && std::ranges::binary_search(full[from], to);
    }));
    ExpectCliques(IgraphCliques(full, roles), around, roles, {});
  }
}

TEST(CliqueCounter, CountsAHubWithAHundredThousandNeighbours) {
  // A ring of triangles, all tied to node 0 as well.
  constexpr Node kRing = 100'000;
  std::vector<std::pair<Node, Node>> pairs;
  for (Node i = 0; i < kRing; ++i) {
    pairs.insert(pairs.end(),
                 {{0, 1 + i}, {1 + i, 1 + (i + 1) % kRing}, {1 + i, 1 + (i + 2) % kRing}});
  }
  const Neighborhood hub = Around(BuildAdjacency(kRing + 1, pairs, false));
  const std::vector<double> expected = {0, 0, 0, 0, 0, kRing};
  CliqueCounter counter({}, 2);
  EXPECT_EQ(counter.Count(hub).by_size, expected);
  std::vector<Role> roles(kRing + 1, Role::kMember);
  roles[0] = Role::kWanted;
  EXPECT_EQ(counter.Count(hub, roles).by_size, expected);
  roles[0] = Role::kBlocker;
  EXPECT_EQ(Total(counter.Count(hub, roles)), 0);
}

TEST(CliqueCounter, GivesTheSameBitsOnAnyThreadsAndKernel) {
  const Neighborhood around = Around(NearCliques(180, 70, 22, 1), 2);
  for (const CliqueKind kind : kKinds) {
    CountOptions options{.kind = kind, .by_composition = true};
    const CliqueCounts expected = CliqueCounter(options, 1).Count(around);
    EXPECT_GT(Total(expected), kind == CliqueKind::kAll ? 0x1p53 : 1e4);
    for (const std::string& kernel : EveryKernel()) {
      options.kernel = kernel;
      const CliqueCounts counts = CliqueCounter(options, 3).Count(around);
      EXPECT_EQ(counts.by_size, expected.by_size) << kernel;
      EXPECT_TRUE(counts.by_composition == expected.by_composition) << kernel;
    }
  }
}

bool FitsLimit(const Neighborhood& around, const CountOptions& options, unsigned threads) {
  try {
    CliqueCounter(options, threads).Count(around);
    return true;
  } catch (const WorkLimitError&) {
    return false;
  }
}

TEST(CliqueCounter, PassesTheWorkLimitAtTheSameBranchOnAnyThreadsAndKernel) {
  for (const Adjacency& ties : {NearCliques(260, 110, 17, 2), RandomTies(1030, 0.04, 3)}) {
    const Neighborhood around = Around(ties);
    for (const CliqueKind kind : kKinds) {
      std::uint64_t needed = 1 << 24;
      for (std::uint64_t step = needed / 2; step > 0; step /= 2) {
        if (FitsLimit(around, {.kind = kind, .work_limit = needed - step}, 1)) needed -= step;
      }
      EXPECT_GT(needed, 10'000U);
      for (const std::string& kernel : EveryKernel()) {
        EXPECT_TRUE(FitsLimit(around, {.kind = kind, .work_limit = needed, .kernel = kernel}, 4));
        EXPECT_FALSE(
            FitsLimit(around, {.kind = kind, .work_limit = needed - 1, .kernel = kernel}, 4));
      }
    }
  }
}

TEST(CliqueCounter, MaxOrderIsAWayOutOfAnImpossibleEgonet) {
  const Neighborhood around = Around(Multipartite(100, 3), 2);
  for (const CliqueKind kind : kKinds) {
    for (const bool compositions : {false, true}) {
      CountOptions options{.kind = kind, .by_composition = compositions, .work_limit = 100'000};
      EXPECT_FALSE(FitsLimit(around, options, 2));
      options.max_order = 4;
      const CliqueCounts counts = CliqueCounter(options, 2).Count(around);
      const std::vector<double> all = {0, 1, 300, 4950 * 9, 161'700 * 27};
      EXPECT_EQ(counts.by_size, kind == CliqueKind::kAll ? all : std::vector<double>());
      EXPECT_EQ(counts.largest, 5U);
    }
  }
}

TEST(CliqueCounter, CountsNothingWhenTheRootPassesMaxOrder) {
  const CliqueCounts counts =
      CliqueCounter({.max_order = 1}, 1).Count(Around(Multipartite(2, 2), 1, 2));
  EXPECT_TRUE(counts.by_size.empty());
  EXPECT_EQ(counts.largest, 2U);
}

TEST(CliqueCounter, RefusesCountsThatWouldOverflow) {
  CliqueCounter counter({.kind = CliqueKind::kAll}, 1);
  EXPECT_NEAR(Total(counter.Count(Around(Multipartite(204, 1)))) / 0x1p204, 1, 1e-12);
  EXPECT_THROW(counter.Count(Around(Multipartite(400, 1))), WorkLimitError);
  EXPECT_THROW(counter.Count(Around(Multipartite(1100, 1))), WorkLimitError);
}

TEST(CliqueCounter, RefusesMoreCompositionsThanFitInMemory) {
  const Neighborhood around = Around(Multipartite(40, 1), 65535);
  CountOptions options{.kind = CliqueKind::kAll, .by_composition = true};
  EXPECT_FALSE(FitsLimit(around, options, 1));
  options.max_order = 3;
  EXPECT_EQ(CliqueCounter(options, 1).Count(around).by_composition.size(), 1U + 40 + 780);
}

TEST(CliqueCounter, EndsAnImpossibleCountWhenCancelled) {
  for (const Node groups : {21, 100, 350}) {
    const Neighborhood around = Around(Multipartite(groups, 3));
    std::atomic<bool> cancel = false;
    CliqueCounter counter({.cancel = &cancel}, 3);
    const std::jthread canceller([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(30));
      cancel = true;
    });
    EXPECT_THROW(counter.Count(around), Interrupted);
  }
}

TEST(CliqueCounter, TasksMayCountAndVisitorsToo) {
  CliqueCounter counter({}, 4);
  std::vector<double> totals(15);
  counter.ForEach(totals.size(), [&](std::size_t groups) {
    totals[groups] = Total(counter.Count(Around(Multipartite(groups, 3))));
  });
  for (std::size_t groups = 0; groups < totals.size(); ++groups) {
    EXPECT_EQ(totals[groups], std::pow(3, groups));
  }
  const Neighborhood around = Around(Multipartite(4, 3));
  double total = 0;
  counter.Visit(around, {}, [&](auto, auto) { total += Total(counter.Count(around)); });
  EXPECT_EQ(total, 81 * 81);
}

TEST(CliqueCounter, ForEachRethrowsTheLowestFailure) {
  CliqueCounter counter({}, 4);
  for (int round = 0; round < 50; ++round) {
    try {
      counter.ForEach(100, [](std::size_t task) {
        if (task >= 7) throw std::runtime_error(std::to_string(task));
      });
      FAIL();
    } catch (const std::runtime_error& error) {
      EXPECT_STREQ(error.what(), "7");
    }
  }
}

TEST(CliqueCounter, RefusesAnUnknownKernel) {
  EXPECT_EQ(SupportedKernels().back(), "portable");
  EXPECT_THROW(CliqueCounter({.kernel = "sse9"}, 1), InputError);
}

}  // namespace
}  // namespace cliqued
