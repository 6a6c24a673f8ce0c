#include "attendant.h"

#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "cliqued/server/progress.h"
#include "framework/log.h"
#include "heap_trimmer.h"
#include "service_manager.h"

namespace cliqued {
namespace {

sigset_t StopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

timespec TimeBetweenRounds() {
  const std::chrono::microseconds longest = std::chrono::seconds(1);
  const std::chrono::nanoseconds time = std::min(WatchdogInterval().value_or(longest), longest);
  return {.tv_sec = time.count() / std::nano::den, .tv_nsec = time.count() % std::nano::den};
}

void Report(const LiveCrawl& crawl) { NotifyStatus(StatusLine(crawl.status(), *crawl.estimate())); }

}  // namespace

Attendant::Attendant() {
  const sigset_t signals = StopSignals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  thread_ = std::thread([this] { Attend(); });
}

Attendant::~Attendant() {
  done_ = true;
  pthread_kill(thread_.native_handle(), SIGINT);
  thread_.join();
}

void Attendant::Attend() {
  const sigset_t signals = StopSignals();
  const timespec round = TimeBetweenRounds();
  HeapTrimmer heap;
  while (!done_) {
    const bool signalled = sigtimedwait(&signals, nullptr, &round) > 0 && !done_;
    if (!done_) heap.TrimIfGrown();
    const std::lock_guard lock(mutex_);
    if (signalled && starting_) {
      LogInfo("stopped before the crawl began");
      std::_Exit(EXIT_SUCCESS);
    }
    if (crawl_ != nullptr) {
      if (signalled) {
        NotifyStopping();
        crawl_->Quit();
      }
      Report(*crawl_);
    }
    NotifyAlive();
  }
}

Attendant::Shift::Shift(Attendant& attendant, LiveCrawl& crawl) : attendant_(attendant) {
  const std::lock_guard lock(attendant_.mutex_);
  attendant_.crawl_ = &crawl;
  attendant_.starting_ = false;
}

Attendant::Shift::~Shift() {
  const std::lock_guard lock(attendant_.mutex_);
  Report(*attendant_.crawl_);
  NotifyStopping();
  attendant_.crawl_ = nullptr;
}

}  // namespace cliqued
