#pragma once

#include <atomic>
#include <exception>
#include <mutex>
#include <optional>
#include <string>

#include "crawl/live/wakeup.h"

namespace cliqued::inline live {

// How the threads of one run tell each other to go on, pause or end.
class Controls {
 public:
  // The first reason or failure counts. Counts and waits end promptly.
  void End(std::string reason) { Finish(std::move(reason), nullptr); }
  void Fail(std::exception_ptr failure) { Finish(std::nullopt, std::move(failure)); }

  const std::atomic<bool>& ending() const { return ending_; }
  std::optional<std::string> reason() const {
    const std::lock_guard lock(mutex_);
    return reason_;
  }
  // Also one that came after a reason, as when the last write fails.
  std::exception_ptr failure() const {
    const std::lock_guard lock(mutex_);
    return failure_;
  }

  void WakeAll() {
    sampler.Raise();
    tally.Raise();
    supervisor.Raise();
  }

  std::atomic<bool> paused = false;
  Wakeup sampler;
  Wakeup tally;
  Wakeup supervisor;
  Wakeup settled;  // Raised by the tally when it has published all it did before a pause or end.

 private:
  void Finish(std::optional<std::string> reason, std::exception_ptr failure) {
    {
      const std::lock_guard lock(mutex_);
      if (!ending_) reason_ = std::move(reason);
      if (!failure_) failure_ = std::move(failure);
      ending_ = true;
    }
    WakeAll();
  }

  mutable std::mutex mutex_;
  std::atomic<bool> ending_ = false;
  std::optional<std::string> reason_;
  std::exception_ptr failure_;
};

}  // namespace cliqued::inline live
