#include "sampling/recapture_tracker.h"

#include <gtest/gtest.h>

namespace cliqued {
namespace {

// Account i lists i + offset for each offset, modulo the number of accounts.
class Circulant : public ListSource {
 public:
  Circulant(int accounts, const std::vector<int>& offsets) {
    for (int i = 0; i < accounts; ++i) {
      std::vector<std::string> listed;
      listed.reserve(offsets.size());
      for (const int by : offsets) listed.push_back(std::to_string((i + by + accounts) % accounts));
      lists_.push_back(std::make_shared<NeighborList>(std::to_string(i), listed));
    }
  }

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override { return lists_.at(key); }

 private:
  std::vector<ListPtr> lists_;
};

class Recapturing : public testing::Test {
 protected:
  // Adds to `turn` a visit of a random walk, whose weight is the length of the list.
  void Visit(ListSource& lists, AccountKey account, Turn& turn) {
    const ListPtr from = lists.Get(account);
    const ListPtr proposed = lists.Get(from->keys()[random_.Below(from->size())]);
    const bool tied = proposed->Lists(account);
    tracker_.Record({from, proposed, tied, tied}, ++time_, static_cast<double>(from->size()),
                    random_, lists, turn);
  }

  Circulant unused_{0, {}};
  NeededLists needed_{unused_, nullptr};
  RecaptureTracker tracker_{4, needed_.marks()};
  Random random_{1};
  std::uint64_t time_ = 0;
};

TEST_F(Recapturing, AListIsNewOnlyOnce) {
  Turn turn;
  EXPECT_TRUE(needed_.Add(5, turn));
  EXPECT_FALSE(needed_.Add(5, turn));
  EXPECT_FALSE(needed_.Has(6));
  EXPECT_EQ(turn.new_lists, std::vector<AccountKey>{5});
}

TEST_F(Recapturing, OnlyTheVisitsOfOtherChainsAreMarks) {
  Circulant ring(100, {-1, 1});
  Turn alone{.chain = 0};
  for (const AccountKey account : {10, 11, 12, 11}) Visit(ring, account, alone);
  EXPECT_EQ(alone.step_sums.direct.marks + alone.step_sums.direct.hits, 0);
  EXPECT_EQ(alone.step_sums.nearby.marks + alone.step_sums.nearby.hits, 0);

  Turn other{.chain = 1};
  Visit(ring, 12, other);
  EXPECT_EQ(other.step_sums.direct.marks, 6);  // Three accounts of weight 2.
  EXPECT_EQ(other.step_sums.direct.hits, 1);
  EXPECT_EQ(other.step_sums.nearby.marks, 6);
  EXPECT_EQ(other.step_sums.nearby.hits, 0.5);  // One of its two neighbours.

  Turn again{.chain = 0};
  Visit(ring, 12, again);
  EXPECT_EQ(again.step_sums.direct.marks, 2);
  EXPECT_EQ(again.step_sums.direct.hits, 1);
}

// The parameter says whether a third of each list is follows that are not returned.
class RecapturingAtRandom : public Recapturing, public testing::WithParamInterface<bool> {};

// Independent visits are a chain that mixes at once.
TEST_P(RecapturingAtRandom, MarksOverHitsIsTheTotalWeight) {
  constexpr int kAccounts = 20'000;
  std::vector<int> offsets = {-7, -1, 1, 7};
  if (GetParam()) offsets.insert(offsets.end(), {30, 50});
  Circulant lists(kAccounts, offsets);
  Turn turn;
  for (int visit = 0; visit < 20'000; ++visit) {
    turn.chain = visit % 4;
    Visit(lists, random_.Below(kAccounts), turn);
  }
  const auto weight = static_cast<double>(kAccounts * offsets.size());
  EXPECT_NEAR(turn.step_sums.direct.marks / turn.step_sums.direct.hits, weight, 0.04 * weight);
  EXPECT_NEAR(turn.step_sums.nearby.marks / turn.step_sums.nearby.hits, weight, 0.04 * weight);

  // The marks are binomial, over the N (1 - 1/e) accounts visited.
  const double returned = 4.0 / static_cast<double>(offsets.size());
  const double variance = (1 - returned) / (returned * 0.632 * kAccounts);
  EXPECT_NEAR(turn.step_sums.marks_variance, variance, 0.1 * variance);
}

INSTANTIATE_TEST_SUITE_P(OneWayFollows, RecapturingAtRandom, testing::Bool());

}  // namespace
}  // namespace cliqued
