#include "sampling/tie_chooser.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "graph/circle.h"

namespace cliqued {

void TieChooser::Draw(const Step& step, Random& random, const Proposals& proposals,
                      NeededLists& needed, Turn& turn) {
  const NeighborList& ego = *step.from;
  turn.ego = ego.key();
  turn.weight = static_cast<double>(ego.size());
  if (!step.tied) return;
  std::vector<AccountKey> missing = ListedByAll(std::array{step.from, step.proposed});
  const std::size_t common = missing.size();
  std::erase_if(missing, [&](AccountKey key) { return needed.Has(key); });
  const double chance = Chance(common, missing.size());
  if (random.Unit() >= chance) return;
  turn.partner = step.proposed->key();
  turn.chance = chance;
  if (proposals.ChecksPairs(step, common, missing.size())) {
    turn.unread = std::move(missing);
    return;
  }
  for (const AccountKey key : missing)
    needed.AddListed(ego, std::ranges::lower_bound(ego.keys(), key) - ego.keys().begin(), turn);
}

double TieChooser::Chance(std::size_t common, std::size_t missing) {
  const double size = static_cast<double>(common) + 1;
  ties_ += 1;
  common_squared_ += size * size;
  if (missing == 0) return 1;
  // The best chance is in proportion to the likely count, over the square root of its cost.
  const double relative = size / std::sqrt(common_squared_ / ties_);
  return std::min(1.0,
                  relative * std::sqrt(relative) / (2 * std::sqrt(static_cast<double>(missing))));
}

void TieChooser::Decode(ByteReader& in) {
  ties_ = in.Real();
  common_squared_ = in.Real();
}

}  // namespace cliqued
