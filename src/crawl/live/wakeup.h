#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

namespace cliqued::inline live {

// Wakes one thread. A call to Raise before the Wait is not lost.
class Wakeup {
 public:
  void Raise() {
    {
      const std::lock_guard lock(mutex_);
      if (std::exchange(raised_, true)) return;
    }
    changed_.notify_one();
  }

  // Returns whether it was raised, and lowers it.
  bool Wait(std::chrono::milliseconds at_most) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, at_most, [this] { return raised_; });
    return std::exchange(raised_, false);
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  bool raised_ = false;
};

}  // namespace cliqued::inline live
