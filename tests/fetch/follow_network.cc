#include "fetch/follow_network.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.h"

namespace cliqued {

FollowNetwork::FollowNetwork(Graph graph, std::uint64_t copies)
    : graph_(std::move(graph)), copies_(graph_, copies), start_(copies_.accounts() / 2) {
  while (copies_.Listed(start_).size() < 10 || Follows(start_).size() > 100) ++start_;
}

std::vector<std::uint64_t> FollowNetwork::Follows(std::uint64_t account) const {
  if (!IsUser(account)) return {};
  std::vector<std::uint64_t> follows = copies_.Listed(account);
  Random random(account);
  std::size_t more = 2 * follows.size();
  if (random.Below(100) == 0) more += static_cast<std::size_t>(500 * std::exp2(5 * random.Unit()));
  for (; more > 0; --more) {
    // Only lower accounts are followed one way, so none follows back. The lowest are the popular.
    const double unit = random.Unit();
    const auto lower = static_cast<std::uint64_t>(static_cast<double>(account) * unit * unit);
    follows.push_back(random.Below(200) == 0 ? copies_.accounts() + lower : lower);
  }
  std::sort(follows.data(), follows.data() + follows.size());
  follows.erase(std::unique(follows.begin(), follows.end()), follows.end());
  std::erase(follows, account);
  return follows;
}

}  // namespace cliqued
