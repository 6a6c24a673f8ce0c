#include "tally/tie_steps.h"

#include <cmath>

namespace cliqued {

TieSums TieSteps::Add(const Turn& turn, double common, ListSource& crawled, ListSource& counted) {
  const ListPtr ego = counted.Get(*turn.ego);
  const auto length = static_cast<double>(crawled.Get(ego->key())->size());
  const double per_chosen_tie = turn.weight / turn.chance;
  TieSums sums{.accounts = 1, .closed_wedges = common * per_chosen_tie};
  const auto thin = static_cast<double>(turn.tuning.thin);
  // The draws in an unbroken run. The first has no step before it, so the others stand for it.
  const double run = turn.round ? thin : thin == 1 ? HUGE_VAL : 1;
  if (run == 1) {
    sums.entries = length;
    if (turn.partner && ego->Lists(*turn.partner))
      sums.AddTie(ego->category(), counted.Get(*turn.partner)->category(), per_chosen_tie);
    return sums;
  }
  const std::span<double> walk = walks_.Edit(turn.chain);
  if (walk[kDraws] >= 1) {
    const AccountKey before =
        static_cast<AccountKey>(walk[kKeyHigh]) << 32 | static_cast<AccountKey>(walk[kKeyLow]);
    const bool tied = ego->Lists(before);
    sums.entries = length / (1 - 1 / run);
    if (tied) sums.AddTie(ego->category(), counted.Get(before)->category(), sums.entries);
    if (walk[kDraws] >= 2 && walk[kCameByTie] > 0) {
      const double ties_before = tied ? static_cast<double>(crawled.Get(before)->size()) : 0;
      sums.wedges = (ties_before - 1) * length / (1 - 2 / run);
    }
    walk[kCameByTie] = tied ? 1 : 0;
  }
  walk[kDraws] = walk[kDraws] + 1 < run ? walk[kDraws] + 1 : 0;
  walk[kKeyHigh] = static_cast<double>(ego->key() >> 32);
  walk[kKeyLow] = static_cast<double>(ego->key() & 0xffffffff);
  return sums;
}

}  // namespace cliqued
