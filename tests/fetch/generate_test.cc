#include "graph/generate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

namespace cliqued {
namespace {

std::size_t Reachable(const Graph& graph) {
  std::vector<bool> seen(graph.size());
  std::vector<Node> found = {0};
  seen[0] = true;
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Node other : graph.lists[found[i]]) {
      if (!seen[other]) found.push_back(other);
      seen[other] = true;
    }
  }
  return found.size();
}

TEST(GeneratedNetwork, IsConnectedAtAnySize) {
  for (const std::size_t accounts : {2, 3, 31, 5000}) {
    EXPECT_EQ(Reachable(GenerateNetwork({.accounts = accounts, .mean_degree = 2})), accounts);
  }
}

TEST(GeneratedNetwork, HasHubsTrianglesAndLikeTiedToLike) {
  const Graph graph = GenerateNetwork({.accounts = 10'000});
  const auto links = static_cast<double>(graph.lists.targets.size());
  std::size_t highest_degree = 0;
  double in_triangles = 0;
  double alike = 0;
  for (Node node = 0; node < graph.size(); ++node) {
    const auto list = graph.lists[node];
    highest_degree = std::max(highest_degree, list.size());
    for (const Node other : list) {
      in_triangles += std::ranges::find_first_of(list, graph.lists[other]) != list.end();
      alike += graph.categories[node] == graph.categories[other];
    }
  }
  EXPECT_GT(highest_degree, 15 * links / 10'000);
  EXPECT_GT(in_triangles / links, 0.6);
  EXPECT_GT(alike / links, 0.52);  // By chance, 0.45.
}

}  // namespace
}  // namespace cliqued
