#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

namespace cliqued::inline base {

// Calls a function on a thread of its own, at an interval and on demand, until it is destroyed.
class Ticker {
 public:
  Ticker(std::chrono::milliseconds interval, std::function<void()> tick)
      : thread_([this, interval, tick = std::move(tick)](const std::stop_token& stop) {
          while (Wait(interval, stop)) tick();
        }) {}

  void TickNow() {
    const std::lock_guard lock(mutex_);
    demanded_ = true;
    wake_.notify_one();
  }

 private:
  bool Wait(std::chrono::milliseconds interval, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    wake_.wait_for(lock, stop, interval, [this] { return demanded_; });
    demanded_ = false;
    return !stop.stop_requested();
  }

  std::mutex mutex_;
  std::condition_variable_any wake_;
  bool demanded_ = false;
  std::jthread thread_;
};

}  // namespace cliqued::inline base
