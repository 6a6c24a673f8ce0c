#include "fetch/world.h"

#include <algorithm>
#include <utility>

#include "base/random.h"
#include "graph/generate.h"

namespace cliqued {

World::World() {
  const Graph graph = GenerateNetwork({.accounts = kAccounts, .seed = 3, .mean_degree = 12});
  Random random(1);
  std::vector<std::set<int>> follows(kAccounts);
  for (int account = 0; account < kAccounts; ++account) {
    for (const Node other : graph.lists[account]) {
      if (random.Unit() < 0.8) follows[account].insert(static_cast<int>(other));
    }
  }
  for (const auto& [account, length] : {std::pair<int, std::size_t>{kFollows100, 100},
                                        {kFollows80, 80},
                                        {kFollows250, 250},
                                        {kFollows390, 390}}) {
    follows[kStart].insert(account);
    follows[account].insert(kStart);
    while (follows[account].size() < length) {
      const int other = static_cast<int>(random.Below(kAccounts));
      if (other != account) follows[account].insert(other);
    }
  }
  for (const std::set<int>& list : follows) follows_.emplace_back(list.rbegin(), list.rend());
}

Standing World::StandingOf(int account) const {
  if (Gone(account)) return Standing::kGone;
  if (Hidden(account)) return Standing::kHidden;
  return Follows(account).size() > kCap ? Standing::kOverCap : Standing::kVisible;
}

std::set<int> World::Ties(int account) const {
  std::set<int> ties;
  for (const int other : Follows(account)) {
    if (StandingOf(other) == Standing::kVisible &&
        std::ranges::count(Follows(other), account) > 0) {
      ties.insert(other);
    }
  }
  return ties;
}

const World& TheWorld() {
  static const World world;
  return world;
}

}  // namespace cliqued
