#include "crawl/live/snapshot_board.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace cliqued::inline live {
namespace {

constexpr std::size_t kRateSeconds = 60;

bool IsCrawling(const std::string& state) { return state == "running" || state == "waiting"; }

}  // namespace

SnapshotBoard::SnapshotBoard(Status status, StopTarget target)
    : target_(std::move(target)), status_(std::move(status)) {}

std::shared_ptr<const Estimate> SnapshotBoard::estimate() const {
  const std::lock_guard lock(mutex_);
  return estimate_;
}

History SnapshotBoard::history() const {
  const std::lock_guard lock(mutex_);
  return history_;
}

Status SnapshotBoard::status() const {
  const std::lock_guard lock(mutex_);
  Status status = status_;
  status.elapsed_seconds = Elapsed();
  status.forecast = forecaster_.Forecast(status);
  if (status.state != "waiting") status.wait.reset();
  if (status.state == "paused") status.rates = {};
  return status;
}

double SnapshotBoard::elapsed() const {
  const std::lock_guard lock(mutex_);
  return Elapsed();
}

void SnapshotBoard::Publish(Estimate estimate, History history) {
  const std::lock_guard lock(mutex_);
  if (estimate.draws < status_.draws) readings_.clear();  // The sample is being drawn again.
  status_.draws = estimate.draws;
  status_.lists = estimate.lists;
  status_.requests = estimate.requests = std::max(status_.requests, estimate.requests);
  status_.provisional = estimate.provisional;
  status_.walk = estimate.walk;
  status_.precision = estimate.precision;
  if (held_) std::tie(estimate, history) = std::tie(held_->estimate, held_->history);
  Stamp(estimate);
  estimate_ = std::make_shared<Estimate>(std::move(estimate));
  stamped_ = Clock::now();
  history_ = std::move(history);
}

void SnapshotBoard::Hold(std::optional<StoreReport> report) {
  const std::lock_guard lock(mutex_);
  held_ = std::move(report);
}

void SnapshotBoard::Observe(const Status& provider, std::vector<RateLimit> limits) {
  std::unique_lock lock(mutex_);
  status_.requests = std::max(status_.requests, provider.requests);
  status_.lists_fetched = provider.lists_fetched;
  status_.retries = provider.retries;
  status_.rate_limited = provider.rate_limited;
  status_.in_flight = provider.in_flight;
  status_.allowance = provider.allowance;
  status_.wait = provider.wait;
  status_.frame_requests_left = provider.frame_requests_left;
  status_.store_bytes = provider.store_bytes;
  if (IsCrawling(status_.state)) SetState(provider.wait ? "waiting" : "running");
  UpdateRates();
  Status now = status_;
  now.elapsed_seconds = Elapsed();
  forecaster_.Observe(now, std::move(limits));
  Restamp(lock);
}

void SnapshotBoard::SetPaused(bool paused) {
  std::unique_lock lock(mutex_);
  if (status_.state == "stopped" || paused == (status_.state == "paused")) return;
  SetState(paused ? "paused" : "running");
  Restamp(lock);
}

void SnapshotBoard::SetStopped(std::optional<std::string> reason,
                               std::optional<std::string> error) {
  std::unique_lock lock(mutex_);
  status_.stop_reason = std::move(reason);
  status_.error = std::move(error);
  SetState("stopped");
  Restamp(lock);
}

double SnapshotBoard::Elapsed() const {
  const std::chrono::duration<double> since = Clock::now() - since_;
  return status_.elapsed_seconds + (IsCrawling(status_.state) ? since.count() : 0);
}

void SnapshotBoard::SetState(const std::string& state) {
  if (state == status_.state) return;
  status_.elapsed_seconds = Elapsed();
  since_ = Clock::now();
  status_.state = state;
}

void SnapshotBoard::UpdateRates() {
  const Reading now = {Elapsed(), status_.requests, status_.lists_fetched, status_.draws};
  if (readings_.empty() || now.elapsed - readings_.back().elapsed >= 1) readings_.push_back(now);
  if (readings_.size() > kRateSeconds) readings_.pop_front();
  const Reading& then = readings_.front();
  const double seconds = now.elapsed - then.elapsed;
  if (seconds <= 0) return;
  const auto rate = [&](std::uint64_t Reading::*counter) {
    return static_cast<double>(now.*counter - then.*counter) / seconds;
  };
  status_.rates = {rate(&Reading::requests), rate(&Reading::lists_fetched), rate(&Reading::draws)};
}

bool SnapshotBoard::StampIsOld() const {
  const bool due = !IsCrawling(status_.state) || Clock::now() - stamped_ > std::chrono::seconds(1);
  return estimate_->state != status_.state || estimate_->stop_reason != status_.stop_reason ||
         (due && estimate_->requests != status_.requests);
}

void SnapshotBoard::Stamp(Estimate& estimate) const {
  estimate.state = status_.state;
  estimate.stop_reason = status_.stop_reason;
  estimate.requests = status_.requests;
  if (estimate.stop_reason == "precision") estimate.stop_target = target_;
}

// An estimate can be large, so readers do not wait while it is copied.
void SnapshotBoard::Restamp(std::unique_lock<std::mutex>& lock) {
  if (!StampIsOld()) return;
  const std::shared_ptr<const Estimate> old = estimate_;
  lock.unlock();
  const auto copy = std::make_shared<Estimate>(*old);
  lock.lock();
  if (estimate_ != old) return Restamp(lock);
  Stamp(*copy);
  estimate_ = copy;
  stamped_ = Clock::now();
  lock.unlock();
}

}  // namespace cliqued::inline live
