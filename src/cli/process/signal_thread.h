#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "cliqued/crawl/live_crawl.h"

namespace cliqued {

// A thread that turns SIGINT and SIGTERM into a clean stop, keeps systemd informed and trims the
// heap. Construct it before any other thread, which must inherit the blocked signals.
class SignalThread {
 public:
  // Until a crawl is attended nothing can be lost, so a signal ends the process at once.
  SignalThread();
  ~SignalThread();

  // Attends `crawl` for as long as this lives. Afterwards signals are ignored.
  class Attachment {
   public:
    Attachment(SignalThread& signals, LiveCrawl& crawl);
    Attachment(const Attachment&) = delete;
    Attachment& operator=(const Attachment&) = delete;
    ~Attachment();

   private:
    SignalThread& signals_;
  };

 private:
  void Serve();

  std::mutex mutex_;
  LiveCrawl* crawl_ = nullptr;
  bool starting_ = true;
  std::atomic<bool> done_ = false;
  std::thread thread_;
};

}  // namespace cliqued
