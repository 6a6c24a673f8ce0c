#pragma once

#include "graph/list_source.h"
#include "results/network.h"
#include "sampling/turn.h"
#include "stats/ledger.h"

namespace cliqued {

// Estimates an account's ties and wedges from the draws of ties, which do not read its whole
// egonet. Where each step is a draw, the next draw shows whether the step's proposal was returned.
// Two such steps in a row are a wedge. Otherwise only the ties that were chosen to be counted are
// seen, and no wedge.
class TieSteps {
 public:
  // The sums of the turn's ego, without bias. `common` are the accounts tied to both ends of its
  // tie. `counted` has the ties that count, and `crawled` the lists that the walk chose from.
  TieSums Add(const Turn& turn, double common, ListSource& crawled, ListSource& counted);

  Persistent* part() { return &walks_; }

 private:
  // A row for each chain, or one for multistart's walk in hand. Stores hold these values.
  enum Column : std::uint8_t { kDraws, kKeyHigh, kKeyLow, kCameByTie, kColumns };

  Ledger walks_{kColumns};
};

}  // namespace cliqued
