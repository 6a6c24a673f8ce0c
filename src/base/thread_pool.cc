#include "thread_pool.h"

#include <sched.h>

#include <algorithm>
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
