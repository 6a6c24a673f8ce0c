#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "cliqued/cliques/exact.h"
#include "crawl/fixtures.h"

namespace cliqued {
namespace {

// The copies as one graph, from the lists that a crawl would get.
Graph BuiltFrom(GraphSource& source, Node accounts, bool directed) {
  std::vector<std::pair<Node, Node>> links;
  for (Node account = 0; account < accounts; ++account) {
    const ListPtr list = source.Get(account);
    for (const AccountKey listed : list->keys()) {
      links.emplace_back(account, static_cast<Node>(listed));
      EXPECT_TRUE(directed || source.Get(listed)->Lists(account));
    }
  }
  return GraphOf(accounts, links, directed);
}

TEST(JoinedCopies, HaveExactlyTheirNumberTimesTheCliquesInOneNetwork) {
  constexpr Node kNodes = 60;
  constexpr Node kCopies = 7;
  for (const double returned : {1.0, 0.7}) {
    const Graph graph = RandomGraph(kNodes, 0.17, returned, 3);
    GraphSource copies(graph, 0, 0, kCopies);
    const Graph built = BuiltFrom(copies, kNodes * kCopies, graph.directed);
    const CrawlPlan walk{.sampling = {.start = {"0"}}};
    const Truth one = Truth::Of(CountExactly(GraphSource(graph, 0).Measured(walk), {}));
    const Truth all = Truth::Of(CountExactly(GraphSource(built, 0).Measured(walk), {}));
    EXPECT_EQ(all.population, kCopies * one.population);
    ASSERT_GE(one.by_size.size(), 2);
    ASSERT_EQ(all.by_size.size(), one.by_size.size());
    for (const auto& [size, count] : one.by_size) EXPECT_EQ(all.by_size.at(size), kCopies * count);
    EXPECT_EQ(copies.Request("420")->standing(), Standing::kGone);
  }
}

TEST(JoinedCopies, SayWhenNoTieJoinsThem) {
  const Graph triangle = GraphOf(3, {{0, 1}, {1, 2}, {0, 2}});
  CrawlPlan walk;
  EXPECT_THROW(GraphSource(triangle, 0, 0, 5).Complete(walk, true), InputError);
}

}  // namespace
}  // namespace cliqued
