#pragma once

#include <optional>
#include <string>

#include "cliqued/crawl/stored_crawl.h"
#include "crawl/live/snapshot_board.h"
#include "store/store.h"

namespace cliqued::inline live {

// While a sample is drawn again, the earlier one stays the crawl's result until the new one is as
// large or as precise. For the tally's thread.
class PreviousSample {
 public:
  // Shows the earlier sample if the store holds one. The arguments must outlive this.
  PreviousSample(Store& store, SnapshotBoard& board) : store_(store), board_(board) { Show(); }

  // Call before the store's draws are erased. One that is kept already is the larger, and stays.
  void Keep();

  // Whether a new sample with this estimate can replace it. `stop` is the rule that holds, if any.
  bool IsReplacedBy(const Estimate& estimate, const std::optional<std::string>& stop) const;
  // REQUIRES: the new sample is committed.
  void Drop();

 private:
  void Show();

  Store& store_;
  SnapshotBoard& board_;
  std::optional<Estimate> estimate_;
};

}  // namespace cliqued::inline live
