#include <gtest/gtest.h>

#include <set>

#include "base/random.h"
#include "cliqued/base/error.h"
#include "graph/circle.h"

namespace cliqued {
namespace {

TEST(KeyOf, KeepsNumbersAndTellsTheirOtherSpellingsApart) {
  EXPECT_EQ(KeyOf("0"), 0);
  EXPECT_EQ(KeyOf("9223372036854775807"), INT64_MAX);
  std::set<AccountKey> keys;
  for (const char* const id :
       {"007", "07", "+7", "-7", "7.0", "7 ", "", "9223372036854775808", "a", "A"}) {
    EXPECT_FALSE(IsNumericKey(KeyOf(id))) << id;
    EXPECT_TRUE(keys.insert(KeyOf(id)).second) << id;
  }
}

// Stores hold keys, and seeds must go on giving the same crawls.
TEST(Hashes, NeverChange) {
  EXPECT_EQ(Mix(0x9e3779b97f4a7c15), 0xe220a8397b1dcdaf);  // SplitMix64's first number for seed 0.
  EXPECT_EQ(KeyOf("did:web:wren.test"), 0x84053e2bcb6159ab);
  EXPECT_EQ(Random(1, 2, 3).Bits(), 0x6b74d08708ed6f5c);
}

TEST(NeighborList, DropsLoopsAndRepeatsAndSurvivesEncoding) {
  Categories names;
  const std::vector<std::string> listed = {"300", "ann", "me", "2", "007", "ann", "2"};
  const std::string bytes = NeighborList("me", listed, names.Intern("f")).Encode(names);
  Categories other_names;
  other_names.Intern("m");
  const NeighborList list = NeighborList::Decode(bytes, other_names);
  std::multiset<std::string> ids;
  for (std::size_t i = 0; i < list.size(); ++i) ids.insert(list.IdAt(i));
  EXPECT_EQ(ids, (std::multiset<std::string>{"007", "2", "300", "ann"}));
  EXPECT_EQ(other_names.Name(list.category()), "f");
  EXPECT_TRUE(list.Lists(KeyOf("ann")));
  EXPECT_FALSE(list.Lists(7));
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    EXPECT_THROW(NeighborList::Decode(bytes.substr(0, size), names), Error) << size;
  }
}

TEST(NeighborhoodOf, TiesMutualListsAndTrustsTheUnread) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    Circle circle;
    const std::uint64_t nodes = 1 + random.Below(seed % 2 == 0 ? 6 : 90);
    for (AccountKey key = 0; key < 5 * nodes; key += 5) {
      std::vector<std::string> listed(random.Below(700));
      for (std::string& id : listed) id = std::to_string(random.Below(600));
      circle.Add(key, random.Below(4) == 0
                          ? nullptr
                          : std::make_shared<NeighborList>(std::to_string(key), listed));
    }
    const Adjacency ties = NeighborhoodOf(circle, false).ties;
    const auto may_list = [&](Node a, Node b) {
      return !circle.lists[a] || circle.lists[a]->Lists(circle.keys[b]);
    };
    for (Node a = 0; a < nodes; ++a) {
      std::vector<Node> expected;
      for (Node b = 0; b < nodes; ++b) {
        if ((circle.lists[a] || circle.lists[b]) && may_list(a, b) && may_list(b, a))
          expected.push_back(b);
      }
      EXPECT_EQ(std::vector(ties[a].begin(), ties[a].end()), expected) << seed;
    }
  }
}

}  // namespace
}  // namespace cliqued
