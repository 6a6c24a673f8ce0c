#include <gtest/gtest.h>

#include <map>
#include <set>

#include "sampling/graph_source/graph_source.h"
#include "sampling/independent_draws.h"
#include "sampling/walker.h"

namespace cliqued {
namespace {

TEST(Walker, VisitsAccountsInProportionToItsWeights) {
  // 0 to 3 are tied in a path. The other links are not returned, and 4 is in no tie.
  const std::vector<std::pair<Node, Node>> links = {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 3}, {3, 2},
                                                    {0, 2}, {0, 3}, {0, 4}, {1, 4}, {4, 3}};
  const Graph graph{
      .ids = {"a", "b", "c", "d", "e"}, .lists = BuildAdjacency(5, links, true), .directed = true};
  GraphSource source(graph, 0);
  constexpr int kSteps = 200'000;
  for (const bool metropolis : {false, true}) {
    Walker walker(metropolis, 1, 0, source.Request("a"), 0);
    std::map<std::string, double> visits;
    for (int step = 0; step < kSteps; ++step)
      visits[walker.Advance(source)->to()->id()] += 1.0 / kSteps;
    ASSERT_EQ(visits.size(), 4);
    for (Node node = 0; node < 4; ++node) {
      EXPECT_NEAR(visits[graph.ids[node]], metropolis ? 0.25 : graph.lists[node].size() / 10.0,
                  0.015);
    }
  }
}

TEST(IndependentDraws, WithoutReplacementGivesEveryIdOnce) {
  for (const std::uint64_t size : {1, 2, 255, 256, 257, 1000}) {
    IndependentDraws draws(10, 9 + size, false, size);
    std::set<std::uint64_t> ids;
    for (std::uint64_t index = 0; index < size; ++index)
      ids.insert(std::stoull(draws.At(index)->id));
    EXPECT_EQ(ids.size(), size);
    EXPECT_EQ(*ids.begin(), 10);
    EXPECT_EQ(*ids.rbegin(), 9 + size);
    EXPECT_FALSE(draws.At(size));
  }
}

TEST(IndependentDraws, EachPairComesWithTheChanceOfItsDesign) {
  const std::map<std::string, double> weights = {{"x", 1}, {"y", 2}, {"z", 5}};
  const auto frame =
      std::make_shared<Frame>(std::vector<std::string>{"z", "x", "y"}, std::vector{5.0, 1.0, 2.0});
  constexpr int kSeeds = 10'000;
  for (const bool weighted : {false, true}) {
    for (const bool replacement : {false, true}) {
      std::map<std::string, double> pairs;
      for (int seed = 0; seed < kSeeds; ++seed) {
        IndependentDraws draws(frame, weighted, replacement, seed);
        const std::string second = draws.At(1)->id;
        pairs[draws.At(0)->id + second] += 1.0 / kSeeds;
      }
      for (const auto& [first, first_weight] : weights) {
        for (const auto& [second, second_weight] : weights) {
          const double a = weighted ? first_weight / 8 : 1.0 / 3;
          const double b = weighted ? second_weight / 8 : 1.0 / 3;
          const double expected = replacement ? a * b : first == second ? 0 : a * b / (1 - a);
          EXPECT_NEAR(pairs[first + second], expected, 0.018)
              << first << second << weighted << replacement;
        }
      }
    }
  }
}

TEST(Frame, RefusesARepeatedIdButTellsTextFromNumbers) {
  EXPECT_THROW(Frame({"7", "8", "7"}, {}), InputError);
  EXPECT_EQ(Frame({"7", "007"}, {1, 2}).WeightOf(KeyOf("007")), 2);
}

}  // namespace
}  // namespace cliqued
