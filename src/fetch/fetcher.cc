#include "fetch/fetcher.h"

#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/transport.h"

namespace cliqued {

// Carries calls from any thread to the scheduler's, and its results back.
class Fetcher::Impl {
 public:
  Impl(FetchOptions options, Categories& categories, FetchJournal* journal,
       FetchCallbacks callbacks)
      : callbacks_(std::move(callbacks)),
        transport_(fetch::MakeCurlLoop(options)),
        scheduler_(std::move(options), categories, journal, *transport_, Listen()),
        status_(scheduler_.Status()),
        thread_([this] { Run(); }) {}

  std::string Resolve(const std::string& name) {
    std::unique_lock lock(mutex_);
    if (!resolved_.contains(name)) {
      transport_->Post([this, name] {
        scheduler_.Add({.task = CLIQUED_TASK_RESOLVE, .account = name});
        scheduler_.Pump();
      });
    }
    ++resolving_;
    changed_.wait(lock, [&] { return resolved_.contains(name) || failure_ || interrupted_; });
    --resolving_;
    if (resolved_.contains(name)) return resolved_.at(name);
    if (failure_) std::rethrow_exception(failure_);
    throw Interrupted();
  }

  void Ask(fetch::Job job) {
    const std::lock_guard lock(mutex_);
    if (inbox_.empty()) transport_->Post([this] { EmptyInbox(); });
    inbox_.push_back(std::move(job));
  }

  void SetPaused(bool paused) {
    paused_ = paused;
    transport_->Post([this] { scheduler_.Pump(); });
  }

  // The status may miss a request that is just being sent, until the scheduler has seen the pause.
  void Drain(std::chrono::milliseconds patience) {
    SetPaused(true);
    const auto pause_seen = std::make_shared<bool>(false);
    transport_->Post([this, pause_seen] { Change([&] { *pause_seen = true; }); });
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, patience, [&] {
      return (*pause_seen && status_.in_flight == 0) || failure_ || interrupted_;
    });
  }

  void Stop() {
    std::call_once(stopped_, [this] {
      transport_->Stop();
      thread_.join();
      Change([this] {
        interrupted_ = true;
        status_.in_flight = 0;
        status_.wait.reset();
      });
    });
  }

  FetchStatus Status() {
    const std::lock_guard lock(mutex_);
    FetchStatus status = status_;
    status.queued += inbox_.size();
    return status;
  }

 private:
  fetch::Scheduler::Listener Listen() {
    return {
        .on_list = callbacks_.on_list ? callbacks_.on_list : [](const auto&...) {},
        .on_check = callbacks_.on_check ? callbacks_.on_check : [](const auto&...) {},
        .on_profile = callbacks_.on_profile,
        .on_frame = callbacks_.on_frame,
        .on_resolved = [this](const std::string& name,
                              const std::string& id) { Change([&] { resolved_[name] = id; }); },
        .on_budget_spent =
            [this] {
              if (callbacks_.on_budget_spent) callbacks_.on_budget_spent();
              Change([this] { interrupted_ = true; });
            },
        .on_status = [this](FetchStatus status) { Change([&] { status_ = std::move(status); }); },
        .paused = [this] { return paused_.load(); }};
  }

  void Run() {
    try {
      transport_->Run();
    } catch (const Interrupted&) {  // From a callback or the journal, as the crawl stops.
      Change([this] { interrupted_ = true; });
    } catch (const std::exception& error) {
      bool reported = false;  // By Resolve, which throws it.
      Change([&] {
        failure_ = std::current_exception();
        status_.fatal_is_permanent =
            dynamic_cast<const fetch::PermanentFailure*>(&error) != nullptr ||
            dynamic_cast<const InputError*>(&error) != nullptr;
        reported = resolving_ > 0;
      });
      if (!reported && callbacks_.on_fatal) callbacks_.on_fatal(error.what());
    }
  }

  void EmptyInbox() {
    decltype(inbox_) jobs;
    {
      const std::lock_guard lock(mutex_);
      jobs.swap(inbox_);
      status_.queued += jobs.size();
    }
    for (auto& job : jobs) scheduler_.Add(std::move(job));
    scheduler_.Pump();
  }

  void Change(const std::function<void()>& change) {
    const std::lock_guard lock(mutex_);
    change();
    changed_.notify_all();
  }

  FetchCallbacks callbacks_;
  std::unique_ptr<fetch::EventLoop> transport_;
  fetch::Scheduler scheduler_;
  std::atomic<bool> paused_ = false;

  std::mutex mutex_;
  std::condition_variable changed_;
  FetchStatus status_;
  std::vector<fetch::Job> inbox_;
  std::map<std::string, std::string> resolved_;
  int resolving_ = 0;
  bool interrupted_ = false;
  std::exception_ptr failure_;

  std::once_flag stopped_;
  std::thread thread_;
};

Fetcher::Fetcher(FetchOptions options, Categories& categories, FetchJournal* journal,
                 FetchCallbacks callbacks)
    : impl_(std::make_unique<Impl>(std::move(options), categories, journal, std::move(callbacks))) {
}

Fetcher::~Fetcher() { Stop(); }

std::string Fetcher::Resolve(std::string_view name) { return impl_->Resolve(std::string(name)); }
void Fetcher::Fetch(std::string id) { impl_->Ask({.account = std::move(id)}); }
void Fetcher::FetchFailed(std::string id) {
  impl_->Ask({.account = std::move(id), .failed_before = true});
}
void Fetcher::Check(std::string account, std::string other) {
  const int task = account == other ? CLIQUED_TASK_CHECK_ACCOUNT : CLIQUED_TASK_CHECK_TIE;
  impl_->Ask({task, std::move(account), std::move(other)});
}
void Fetcher::LookUp(std::string account) {
  impl_->Ask({CLIQUED_TASK_LOOK_UP, std::move(account)});
}
void Fetcher::ListFrame() { impl_->Ask({.task = CLIQUED_TASK_FRAME}); }
void Fetcher::Pause() { impl_->SetPaused(true); }
void Fetcher::Resume() { impl_->SetPaused(false); }
void Fetcher::Drain(std::chrono::milliseconds patience) { impl_->Drain(patience); }
void Fetcher::Stop() { impl_->Stop(); }
FetchStatus Fetcher::Status() const { return impl_->Status(); }

FrameKind FrameOfferedBy(const FetchOptions& options) { return fetch::PluginHost(options).frame(); }

}  // namespace cliqued
