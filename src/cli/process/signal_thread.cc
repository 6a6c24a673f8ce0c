#include "cli/process/signal_thread.h"

#include <pthread.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "base/log.h"
#include "cli/process/heap_trimmer.h"
#include "cli/process/service_manager.h"
#include "server/client/progress.h"

namespace cliqued {
namespace {

sigset_t StopSignals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGXCPU);  // The warning before a limit on processor time kills.
  return signals;
}

timespec TimeBetweenRounds() {
  const std::chrono::microseconds longest = std::chrono::seconds(1);
  const std::chrono::nanoseconds time = std::min(WatchdogInterval().value_or(longest), longest);
  return {.tv_sec = time.count() / std::nano::den, .tv_nsec = time.count() % std::nano::den};
}

void Report(const LiveCrawl& crawl) { NotifyStatus(StatusLine(crawl.status(), *crawl.estimate())); }

}  // namespace

SignalThread::SignalThread() {
  // From a closed terminal, logrotate or a scheduler. None of them means that the crawl should end.
  for (const int signal : {SIGHUP, SIGUSR1, SIGUSR2}) std::signal(signal, SIG_IGN);
  const sigset_t signals = StopSignals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  thread_ = std::thread([this] { Serve(); });
}

SignalThread::~SignalThread() {
  done_ = true;
  pthread_kill(thread_.native_handle(), SIGINT);
  thread_.join();
}

void SignalThread::Serve() {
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

SignalThread::Attachment::Attachment(SignalThread& signals, LiveCrawl& crawl) : signals_(signals) {
  const std::lock_guard lock(signals_.mutex_);
  signals_.crawl_ = &crawl;
  signals_.starting_ = false;
}

SignalThread::Attachment::~Attachment() {
  const std::lock_guard lock(signals_.mutex_);
  Report(*signals_.crawl_);
  NotifyStopping();
  signals_.crawl_ = nullptr;
}

}  // namespace cliqued
