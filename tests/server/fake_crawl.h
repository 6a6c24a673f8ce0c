#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "cliqued/crawl/control.h"
#include "cliqued/server/server.h"
#include "report/samples.h"
#include "support/files.h"
#include "support/process.h"

namespace cliqued {

// A crawl that moves only when the test says so.
class FakeCrawl final : public CrawlControl {
 public:
  FakeCrawl() {
    const Estimate& sample = *estimate_;
    status_ = {.wait = Status::Wait{"rate_limit", "The limit of " + kAwkwardName, 4e9},
               .source = kAwkwardName,
               .attribute = "gender",
               .max_neighbors = 5000,
               .elapsed_seconds = 4200,
               .draws = sample.draws,
               .lists = sample.lists,
               .requests = sample.requests,
               .lists_fetched = 5,
               .retries = 4,
               .rate_limited = 3,
               .in_flight = 2,
               .store_bytes = 1'500'000,
               .rates = {9.8, 8.5, 0.66},
               .allowance = {10, 3000, 120, 4e9},
               .budgets = {.requests = 1'000'000},
               .forecast = {12000, 1230},
               .provisional = true,
               .walk = sample.walk,
               .precision = sample.precision};
    Resume();
  }

  std::shared_ptr<const Estimate> estimate() const override {
    const std::lock_guard lock(mutex_);
    return estimate_;
  }
  Status status() const override {
    const std::lock_guard lock(mutex_);
    return status_;
  }
  History history() const override {
    return {{100, 3000, 3500, 400, {}, true}, {1000, 20000, 22000, 2300, Around(1100)}};
  }

  // A recoding lasts until it is cancelled.
  Estimate Regroup(const Regrouping& regrouping, const std::atomic<bool>& cancel) const override {
    if (!regrouping.recode) return *estimate();
    recoding = true;
    WaitUntil([&] { return cancel.load(); });
    recoding = false;
    throw Interrupted();
  }
  mutable std::atomic<bool> recoding = false;

  void Pause() override { SetState("paused", std::nullopt); }
  void Resume() override { SetState("running", std::nullopt); }
  void Stop() override { SetState("stopped", "user"); }

  void Publish(const std::function<void(Estimate&)>& change) {
    const std::lock_guard lock(mutex_);
    Estimate next = *estimate_;
    change(next);
    status_.state = next.state;
    status_.stop_reason = next.stop_reason;
    estimate_ = std::make_shared<const Estimate>(std::move(next));
  }

 private:
  void SetState(const std::string& state, const std::optional<std::string>& reason) {
    Publish([&](Estimate& estimate) {
      estimate.state = state;
      estimate.stop_reason = reason;
    });
  }

  mutable std::mutex mutex_;
  std::shared_ptr<const Estimate> estimate_ = std::make_shared<const Estimate>(SampleEstimate());
  Status status_;
};

struct ServedCrawl {
  std::uint16_t port() const {
    const std::string url = server->dashboard_url();
    return std::stoi(url.substr(url.rfind(':') + 1));
  }

  TempFolder folder;
  std::string socket = folder / "socket";
  FakeCrawl crawl;
  std::optional<Server> server{std::in_place, ServerOptions{socket, "127.0.0.1:0"}, crawl};
};

}  // namespace cliqued
