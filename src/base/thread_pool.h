#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace cliqued::inline base {

// Threads that help their caller. A thread that waits for its helpers helps others meanwhile.
class ThreadPool {
 public:
  // The tasks that one caller waits for.
  struct Group {
    // Its tasks may themselves wait, so a thread that waits for another group must not take one.
    bool waits = false;
    std::size_t unfinished = 0;
  };

  // `threads` includes the caller; 0 means every core that this process may use.
  explicit ThreadPool(unsigned threads);
  ~ThreadPool();

  unsigned threads() const { return static_cast<unsigned>(helpers_.size()) + 1; }

  // How many more tasks would start at once. Only a hint.
  int Spare() const { return spare_.load(std::memory_order_relaxed); }

  // Queues `copies` runs of a task that does not throw.
  void Submit(Group& group, std::size_t copies, const std::function<void()>& task);

  void Wait(Group& group);

  // Runs task(0) to task(count - 1), and waits. Rethrows the exception of the lowest that threw.
  void ForEach(std::size_t count, const std::function<void(std::size_t)>& task);

  // Into how many parts to cut `work`, for each to have a thread and at least `least` of it.
  std::size_t PartsFor(std::size_t work, std::size_t least) const;

 private:
  struct Task {
    Group* group;
    std::function<void()> run;
  };

  // Runs tasks until `awaited` is finished or, without one, until the pool closes.
  void Serve(const Group* awaited);
  void Close();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Task> tasks_;
  std::atomic<int> spare_ = 0;  // Idle threads less queued tasks.
  bool closing_ = false;
  std::vector<std::thread> helpers_;
};

}  // namespace cliqued::inline base
