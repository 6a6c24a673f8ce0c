#pragma once

#include <chrono>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "cliqued/crawl/control.h"
#include "cliqued/crawl/stored_crawl.h"
#include "crawl/live/forecaster.h"

namespace cliqued::inline live {

// What readers see of a crawl, and its clock. Safe to share between threads; no call waits.
class SnapshotBoard {
 public:
  // `status` gives what never changes, and the time and requests of earlier runs.
  explicit SnapshotBoard(Status status, StopTarget target = {});

  std::shared_ptr<const Estimate> estimate() const;
  History history() const;
  Status status() const;

  // Seconds of crawling over all runs, pauses left out.
  double elapsed() const;

  void Publish(Estimate estimate, History history);

  // From the next Publish on, shows this estimate and history in place of the published ones.
  void Hold(std::optional<StoreReport> report);

  // Takes the requests, this run's counters, the allowance, the wait and the store's size.
  void Observe(const Status& provider, std::vector<RateLimit> limits = {});

  // Does nothing once stopped.
  void SetPaused(bool paused);
  void SetStopped(std::optional<std::string> reason, std::optional<std::string> error);

 private:
  using Clock = std::chrono::steady_clock;

  // The counters at one moment.
  struct Reading {
    double elapsed;
    std::uint64_t requests;
    std::uint64_t lists_fetched;
    std::uint64_t draws;
  };

  // These require mutex_.
  double Elapsed() const;
  void SetState(const std::string& state);
  void UpdateRates();
  bool StampIsOld() const;
  void Stamp(Estimate& estimate) const;
  // Brings the estimate up to the status. May leave `lock` unlocked.
  void Restamp(std::unique_lock<std::mutex>& lock);

  const StopTarget target_;
  mutable std::mutex mutex_;
  Status status_;  // Its elapsed_seconds are as of `since_`.
  Clock::time_point since_ = Clock::now();
  std::shared_ptr<const Estimate> estimate_ = std::make_shared<Estimate>();
  Clock::time_point stamped_ = Clock::now();
  History history_;
  std::optional<StoreReport> held_;
  Forecaster forecaster_;
  std::deque<Reading> readings_;  // One a second, over the last minute.
};

}  // namespace cliqued::inline live
