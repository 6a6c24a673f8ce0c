#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <limits>
#include <mutex>
#include <vector>

#include "crawl/live/controls.h"
#include "crawl/live/list_provider.h"
#include "crawl/live/previous_sample.h"
#include "crawl/live/snapshot_board.h"
#include "crawl/stored/replay.h"
#include "crawl/stored/store_state.h"
#include "sampling/sampler.h"
#include "store/crawl_record.h"
#include "tally/tally.h"

namespace cliqued::inline live {

// The two threads of a crawl. The sampler draws turns and sends for their lists, a bounded way
// ahead. The tally counts the turns in order, commits them and publishes the estimate.
class Pipeline {
 public:
  // Publishes the estimate that the store holds. All arguments must outlive this.
  Pipeline(const CrawlRecord& record, Store& store, ListProvider& provider, Controls& controls,
           SnapshotBoard& board, PreviousSample& previous);

  // Brings the sums up to the stored sample, as after a change of estimator. Returns the reason if
  // a stop rule holds there.
  std::optional<std::string> CatchUp();

  // Draws and tallies until a stop rule holds, and returns its reason. Returns nothing if the
  // controls say to end, if an account has failed once there are `review_from` lists, or if it is
  // time to measure turnover. Call it once.
  std::optional<std::string> Crawl(std::uint64_t review_from);

  // The stop rule that holds at the latest turn, if any, in the light of what is known of the
  // lists.
  std::optional<std::string> StopReason();

  // Commits and publishes all that has been tallied.
  void Settle();

  // Commits and publishes what is left, with the reason for the end.
  void Finish();

  Estimate Summarize(bool cells) const;
  // See Provenance.
  void set_failed_share(double share) { failed_share_ = share; }

  // Reads old lists again, if any list has come since that was last done, in a later run or hour
  // than the first. The pipeline must be at rest.
  void UpdateTurnover();

  // Whether the sampler refused a start account.
  bool start_refused() const {
    return sampler_refused_ && progress_.turns < analysis_.plan.sampling.chains;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void Draw(Sampler& sampler, std::uint64_t lists);
  bool WithinBudget(const Turn& turn, std::uint64_t lists);
  bool HasRoom();

  void TallyTurns();
  std::vector<Turn> TakeReadyTurns();
  void Apply(std::vector<Turn> turns);
  void Idle();
  void Halt(std::optional<std::string> reason);
  bool halted() const { return halted_ || controls_.ending(); }

  void AfterTurn();
  void Commit();
  void Publish();
  void AddHistoryPoint(const Estimate& estimate);
  Provenance CurrentProvenance() const;

  const Analysis& analysis_;
  const std::vector<std::pair<std::string, std::string>> subject_;
  Store& store_;
  ListProvider& provider_;
  Controls& controls_;
  SnapshotBoard& board_;
  PreviousSample& previous_;
  StoreState state_;
  std::atomic<bool> sampler_refused_ = false;
  std::atomic<bool> halted_ = false;
  std::atomic<std::uint64_t> refused_lists_ = 0;  // Of a draw far beyond stop.lists.

  std::mutex mutex_;
  std::deque<Turn> queue_;
  std::size_t queued_lists_ = 0;
  bool drawn_all_ = false;

  // The rest belongs to the tally's thread.
  Tally tally_;
  Progress progress_;
  HistoryKeeper history_;
  double failed_share_;
  std::optional<Turnover> turnover_;
  bool crawling_ = false;
  std::uint64_t review_from_ = std::numeric_limits<std::uint64_t>::max();
  std::optional<std::string> reason_;
  Batch batch_;  // Goes with the next commit.
  std::uint64_t committed_turns_ = 0;
  std::uint64_t published_turns_ = 0;
  Clock::time_point committed_ = Clock::now();
  Clock::time_point next_publication_;
  Clock::time_point next_history_save_;
};

}  // namespace cliqued::inline live
