#include "base/thread_pool.h"

#include <sched.h>

#include <algorithm>
#include <exception>
#include <utility>

namespace cliqued::inline base {
namespace {

// A job scheduler or `taskset` may allow fewer cores than the machine has.
unsigned UsableCores() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return std::thread::hardware_concurrency();
}

}  // namespace

ThreadPool::ThreadPool(unsigned threads) {
  if (threads == 0) threads = UsableCores();
  try {
    for (unsigned i = 1; i < threads; ++i) helpers_.emplace_back([this] { Serve(nullptr); });
  } catch (...) {
    Close();
    throw;
  }
}

ThreadPool::~ThreadPool() { Close(); }

void ThreadPool::Close() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::Submit(Group& group, std::size_t copies, const std::function<void()>& task) {
  const std::lock_guard lock(mutex_);
  for (std::size_t i = 0; i < copies; ++i) {
    tasks_.push_back({&group, task});
    ++group.unfinished;
    --spare_;
  }
  changed_.notify_all();
}

void ThreadPool::Wait(Group& group) { Serve(&group); }

void ThreadPool::ForEach(std::size_t count, const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> end = count;  // Falls to the lowest task that threw.
  std::mutex failure_mutex;
  std::exception_ptr failure;
  const auto drain = [&] {
    for (std::size_t index = next++; index < end; index = next++) {
      try {
        task(index);
      } catch (...) {
        const std::lock_guard lock(failure_mutex);
        if (index > end) return;
        end = index;
        failure = std::current_exception();
      }
    }
  };
  Group helpers{.waits = true};
  const std::size_t busy = std::min<std::size_t>(threads(), count);
  if (busy > 1) Submit(helpers, busy - 1, drain);
  drain();
  if (busy > 1) Wait(helpers);
  if (failure) std::rethrow_exception(failure);
}

std::size_t ThreadPool::PartsFor(std::size_t work, std::size_t least) const {
  return std::clamp<std::size_t>(work / least, 1, threads());
}

void ThreadPool::Serve(const Group* awaited) {
  const auto may_take = [awaited](const Task& task) {
    return awaited == nullptr || task.group == awaited || !task.group->waits;
  };
  std::unique_lock lock(mutex_);
  while (awaited != nullptr ? awaited->unfinished > 0 : !closing_) {
    const auto next = std::find_if(tasks_.begin(), tasks_.end(), may_take);
    if (next == tasks_.end()) {
      ++spare_;
      changed_.wait(lock);
      --spare_;
      continue;
    }
    const Task task = std::move(*next);
    tasks_.erase(next);
    ++spare_;
    lock.unlock();
    task.run();
    lock.lock();
    if (--task.group->unfinished == 0) changed_.notify_all();
  }
}

}  // namespace cliqued::inline base
