#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cliqued/crawl/live_crawl.h"
#include "crawl/live/controls.h"
#include "crawl/live/list_provider.h"
#include "crawl/live/pipeline.h"
#include "crawl/live/snapshot_board.h"
#include "store/store.h"

namespace cliqued::inline live {

// Asks again for the accounts that were left out as failed.
//
// The walks took such an account to be outside the graph, so its late list cannot join their
// sample: it would be counted among the alters, yet never drawn. The sample is drawn again instead.
// That is free up to the step that first met the account, and after it the walks go new ways. So
// an account met early is asked for only if the failures matter, or the user says so.
class FailedAccounts {
 public:
  enum class Occasion : std::uint8_t {
    kCrawling,  // It is time for a review.
    kStopping,  // A stop rule holds.
    kToldTo,
  };

  // All arguments must outlive this.
  FailedAccounts(const CrawlJob& job, Store& store, ListProvider& provider, Controls& controls,
                 const SnapshotBoard& board)
      : job_(job), store_(store), provider_(provider), controls_(controls), board_(board) {}

  // Returns whether any answered, so that the sample should be drawn again. The pipeline must be
  // at rest. Throws Interrupted if the crawl ends meanwhile.
  bool AskAgain(Pipeline& pipeline, Occasion occasion);

  // Erases the draws, and gives the late lists their places. REQUIRES: there is no pipeline.
  void StartOver();

  // The lists from which failures are worth another interruption of the crawl.
  std::uint64_t next_review() const { return next_review_; }

 private:
  struct Account {
    std::string id;
    double entries = 0;             // The share of the stored lists' entries that name it.
    std::uint64_t lists_after = 0;  // Those that the sample needed later.
    bool in_sample = false;
  };

  std::vector<Account> Find(std::uint64_t lists) const;
  std::vector<std::string> WorthAsking(const std::vector<Account>& accounts,
                                       const Estimate& estimate, bool matter) const;
  double AffordableLists(const Estimate& estimate) const;
  bool Ask(std::vector<std::string> ids, bool all);
  std::size_t FetchLate(std::span<const std::string> ids);
  void ThrowIfEnding() const;

  const CrawlJob& job_;
  Store& store_;
  ListProvider& provider_;
  Controls& controls_;
  const SnapshotBoard& board_;
  std::uint64_t next_review_ = 1000;
  std::uint64_t rounds_ = 0;
  int redraws_ = 0;
};

}  // namespace cliqued::inline live
