#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "cliqued/graph/account.h"

namespace cliqued {

// The network behind every mock: one-way follows, and accounts that are hidden or gone.
class World {
 public:
  static constexpr int kAccounts = 400;
  static constexpr std::size_t kCap = 300;
  // Accounts with lists of chosen lengths. All are visible, and tied to kStart.
  static constexpr int kStart = 0;
  static constexpr int kFollows100 = 1;
  static constexpr int kFollows80 = 2;
  static constexpr int kFollows250 = 4;
  static constexpr int kFollows390 = 6;

  World();

  const std::vector<int>& Follows(int account) const { return follows_[account]; }
  static bool Hidden(int account) { return account % 11 == 3 && !Gone(account); }
  static bool Gone(int account) { return account % 17 == 5; }
  static int Year(int account) { return 2020 + account % 3; }

  Standing StandingOf(int account) const;  // With kCap as the cap.
  // The visible accounts that `account` follows and is followed by.
  std::set<int> Ties(int account) const;

 private:
  std::vector<std::vector<int>> follows_;
};

const World& TheWorld();

}  // namespace cliqued
