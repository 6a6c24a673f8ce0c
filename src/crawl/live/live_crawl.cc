#include "cliqued/crawl/live_crawl.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "cliqued/crawl/stored_crawl.h"
#include "crawl/live/failed_accounts.h"
#include "crawl/live/graph_job.h"
#include "crawl/live/joined_ids.h"
#include "crawl/live/pipeline.h"
#include "crawl/live/resume.h"
#include "crawl/live/spread_starts.h"
#include "crawl/live/turnover.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/forget.h"
#include "fetch/names_file.h"
#include "store/records.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

constexpr std::chrono::milliseconds kWatchInterval{100};
// How long Pause and Stop give the tally to publish its last draws.
constexpr std::chrono::milliseconds kSettleTime{250};

void RefuseErasedStart(const SamplingPlan& plan, const ErasedAccounts& erased) {
  const auto is_erased = [&](const std::string& id) { return erased.Has(KeyOf(id)); };
  if (!TraitsOf(plan.design).chains || std::ranges::none_of(plan.start, is_erased)) return;
  throw InputError(
      "sampling.start names an account that is excluded or was erased; set it to another");
}

Status FirstStatus(const CrawlJob& job, const Store& store) {
  const StopRules& stop = job.analysis.plan.stop;
  return {.source = job.analysis.source,
          .attribute = job.analysis.attribute,
          .max_neighbors = job.analysis.max_neighbors,
          .elapsed_seconds = GetProgress(store).elapsed_seconds,
          .budgets = {stop.draws, stop.lists, job.max_requests, job.max_seconds}};
}

}  // namespace

class LiveCrawl::Impl {
 public:
  explicit Impl(CrawlJob job) : job_(std::move(job)) {
    std::optional<CrawlRecord> saved = OpenStore();
    new_store_ = !saved;
    erased_ = ErasedAccounts(*store_);
    Batch exclusions;
    for (const std::string& id : job_.excluded) erased_.Add(KeyOf(id), exclusions);
    if (saved) KeepSavedChoices(*saved, job_);
    RefuseErasedStart(job_.analysis.plan.sampling, erased_);
    std::unique_ptr<GraphSource> graph = OpenGraph(job_, erased_);
    if (!graph) job_.analysis.max_neighbors = LimitsOf(job_.fetch).max_neighbors;
    LeaveOut(erased_, job_.analysis);
    Validate(job_.analysis);
    ValidateTargets(job_.analysis.plan);
    record_ = {job_.analysis, job_.source_settings, job_.sampling_settings};
    record_.analysis.plan.counting.cancel = &controls_.ending();
    try {
      ReconcileWithStore(*store_, std::move(saved), record_, job_, erased_);
      store_->Write(exclusions);
      provider_ = graph ? MakeFileProvider(std::move(graph), job_, *store_)
                        : MakeNetworkProvider(job_, *store_, erased_, controls_);
      const Progress progress = GetProgress(*store_);
      last_stop_reason_ = progress.stop_reason;
      if (progress.turns == 0) provider_->AdoptLateLists();
      board_.emplace(FirstStatus(job_, *store_),
                     TargetOf(job_.analysis.plan, job_.analysis.attribute));
      previous_.emplace(*store_, *board_);
      failed_.emplace(job_, *store_, *provider_, controls_, *board_);
      OpenPipeline();
    } catch (...) {
      if (new_store_) UndoStart(*store_, /*everything=*/true);
      throw;
    }
    Observe();
  }

  // A start that never got going leaves no store behind.
  ~Impl() {
    const bool refused = pipeline_ && pipeline_->start_refused();
    const bool never_started = !record_.resolved && (!ran_ || controls_.failure());
    pipeline_.reset();
    provider_.reset();
    if (refused || (new_store_ && never_started)) Guard([&] { UndoStart(*store_, new_store_); });
  }

  void Run() {
    ran_ = true;
    store_->WaitForRoom(true);
    if (controls_.ending()) GiveUpOnRoom();
    std::atomic<bool> done = false;
    std::jthread working([&] {
      Guard([this] { Work(); });
      provider_stopped_.wait(false);
      if (pipeline_) Guard([this] { pipeline_->Finish(); });
      done = true;
      controls_.supervisor.Raise();
    });
    Supervise(done);
    working.join();
    Conclude();
  }

  void Linger() { released_.wait(false); }

  void Release() {
    released_ = true;
    released_.notify_all();
  }

  void SetPaused(bool paused) {
    const std::lock_guard lock(command_mutex_);
    if (controls_.ending() || controls_.paused == paused) return;
    controls_.settled.Wait({});
    controls_.paused = paused;
    provider_->SetPaused(paused);
    controls_.WakeAll();
    if (paused) controls_.settled.Wait(kSettleTime);
    board_->SetPaused(paused);
  }

  void Stop() {
    const std::lock_guard lock(command_mutex_);
    if (board_->status().state == "stopped") return Release();
    controls_.settled.Wait({});
    controls_.End("user");
    GiveUpOnRoom();
    controls_.settled.Wait(kSettleTime);
    if (!controls_.failure()) board_->SetStopped(controls_.reason(), std::nullopt);
  }

  // Reads the store as `report` would, and so never holds up the crawl.
  Estimate Regroup(const Regrouping& regrouping, const std::atomic<bool>& cancel) const {
    StoredCrawl crawl(job_.store);
    Analysis& analysis = crawl.analysis();
    analysis.plan.size_groups = regrouping.size_groups.value_or(analysis.plan.size_groups);
    analysis.recode = regrouping.recode.value_or(analysis.recode);
    analysis.plan.threads = job_.analysis.plan.threads;
    analysis.plan.counting.cancel = &cancel;
    Estimate estimate = crawl.Report().estimate;
    estimate.state = board_->status().state;
    return estimate;
  }

  const SnapshotBoard& board() const { return *board_; }

 private:
  void Guard(const std::function<void()>& action) noexcept {
    try {
      action();
    } catch (const Interrupted&) {
      controls_.End(provider_->spent() ? "requests" : "user");
    } catch (...) {
      controls_.Fail(std::current_exception());
    }
  }

  void OpenPipeline() {
    pipeline_.emplace(record_, *store_, *provider_, controls_, *board_, *previous_);
  }

  // Takes the job's excluded accounts out of the store, and returns its record.
  std::optional<CrawlRecord> OpenStore() {
    store_.emplace(Store::OpenToWrite(job_.store));
    std::optional<CrawlRecord> saved = GetRecord(*store_);
    if (!saved || saved->analysis.plan.imported || !MustForget(*store_, job_.excluded))
      return saved;
    LogInfo("erasing the accounts of source.exclude from the store");
    store_.reset();
    fetch::EraseNames(job_.fetch.names_file, job_.excluded);
    Forget(job_.store, job_.excluded);
    return GetRecord(store_.emplace(Store::OpenToWrite(job_.store)));
  }

  void Work() {
    using enum FailedAccounts::Occasion;
    std::optional<std::string> reason = pipeline_->CatchUp();
    // Late lists are left from a run that ended while it asked again.
    bool ask_first = job_.retry_failed || HoldsAny(*store_, kLateListPrefix);
    const bool spent = job_.max_requests && provider_->requests() >= *job_.max_requests;
    const bool finished = reason == last_stop_reason_ && reason != "failed_accounts" && !ask_first;
    if (reason && (spent || OutOfTime() || finished)) controls_.End(*reason);
    if (spent) controls_.End("requests");
    if (OutOfTime()) controls_.End("duration");
    caught_up_ = true;
    if (controls_.ending()) return;
    PrepareToDraw();
    for (;; ask_first = false) {
      if (!reason && !ask_first) reason = pipeline_->Crawl(failed_->next_review());
      if (controls_.ending()) return;
      FailedAccounts::Occasion occasion = reason || ask_first ? kStopping : kCrawling;
      if (ask_first && job_.retry_failed) occasion = kToldTo;
      const bool answered = failed_->AskAgain(*pipeline_, occasion) ||
                            (reason == "exhausted" &&
                             JoinIds(*store_, *provider_, record_.analysis.plan.sampling.start));
      if (reason ? !answered : IsTimeToMeasureTurnover(*store_)) pipeline_->UpdateTurnover();
      if (reason && !answered) return controls_.End(pipeline_->StopReason().value_or(*reason));
      pipeline_->Settle();
      pipeline_.reset();
      if (answered) {
        previous_->Keep();
        failed_->StartOver();
      }
      OpenPipeline();
      reason = pipeline_->CatchUp();
    }
  }

  // Gets the ids of the start accounts, or the frame, where the source must give them.
  void PrepareToDraw() {
    SamplingPlan& sampling = record_.analysis.plan.sampling;
    const DesignTraits& design = TraitsOf(sampling.design);
    const FrameKind offered = provider_->frame_offered();
    if (!record_.resolved) {
      if (!design.chains) sampling.start.clear();
      for (std::string& account : sampling.start) account = provider_->Resolve(account);
      RefuseErasedStart(sampling, erased_);
      if (design.chains && sampling.start.empty() && offered == FrameKind::kStarts) {
        provider_->AwaitFrame();
        sampling.start = SpreadStarts(sampling, *provider_);
      }
      record_.resolved = true;
      Batch batch;
      PutRecord(batch, record_, erased_);
      store_->Write(batch);
    }
    const bool has_own_frame = sampling.frame || sampling.id_range;
    if (design.walks && !design.chains && !has_own_frame && offered == FrameKind::kAccounts) {
      provider_->AwaitFrame();
    }
  }

  // Does all that must go on while the other threads wait for the network, a count or the disk.
  void Supervise(const std::atomic<bool>& done) {
    while (!done) {
      if (caught_up_ && OutOfTime()) controls_.End("duration");
      if (controls_.ending() && !provider_stopped_) {
        provider_->Stop();
        provider_stopped_ = true;
        provider_stopped_.notify_all();
      }
      Observe();
      controls_.supervisor.Wait(kWatchInterval);
    }
  }

  bool OutOfTime() const { return job_.max_seconds && board_->elapsed() >= *job_.max_seconds; }

  void Observe() {
    Status status;
    std::vector<RateLimit> limits = provider_->Describe(status);
    status.requests = provider_->requests();
    status.store_bytes = store_->DiskBytes();
    const bool full = store_->waiting_for_room();
    if (full) {
      status.wait = {"disk_full", fmt::format("the disk of {} is full", job_.store.string())};
      if (!disk_full_) LogWarning(fmt::format("{}; waiting for room", status.wait->message));
    } else if (disk_full_ && !controls_.ending()) {
      LogInfo("the disk has room again");
    }
    disk_full_ = full;
    board_->Observe(status, std::move(limits));
  }

  void GiveUpOnRoom() {
    if (store_->waiting_for_room()) stopped_on_full_disk_ = true;
    store_->WaitForRoom(false);
  }

  void Conclude() {
    Guard([this] { store_->Sync(); });
    Observe();
    const std::exception_ptr failure = controls_.failure();
    if (failure && !stopped_on_full_disk_) {
      try {
        NamingDamage(job_.store, [&] { std::rethrow_exception(failure); });
      } catch (const std::exception& error) {
        board_->SetStopped(std::nullopt, error.what());
        throw;
      }
    }
    if (failure) {
      LogWarning(
          "stopped on a full disk: the store is sound, and a resumed crawl will draw again "
          "what could not be saved");
    }
    board_->SetStopped(controls_.reason(), std::nullopt);
  }

  CrawlJob job_;
  CrawlRecord record_;
  Controls controls_;
  std::optional<Store> store_;
  ErasedAccounts erased_;
  std::unique_ptr<ListProvider> provider_;
  std::optional<SnapshotBoard> board_;
  std::optional<PreviousSample> previous_;
  std::optional<FailedAccounts> failed_;
  std::optional<Pipeline> pipeline_;
  std::optional<std::string> last_stop_reason_;  // Of the run before.

  bool new_store_ = false;
  bool ran_ = false;
  bool disk_full_ = false;
  std::mutex command_mutex_;
  std::atomic<bool> caught_up_ = false;
  std::atomic<bool> provider_stopped_ = false;
  std::atomic<bool> stopped_on_full_disk_ = false;
  std::atomic<bool> released_ = false;
};

LiveCrawl::LiveCrawl(CrawlJob job) {
  const std::filesystem::path store = job.store;
  impl_ = NamingDamage(store, [&] { return std::make_unique<Impl>(std::move(job)); });
}

LiveCrawl::~LiveCrawl() = default;

void LiveCrawl::Run() { impl_->Run(); }
void LiveCrawl::Linger() { impl_->Linger(); }
void LiveCrawl::Quit() {
  impl_->Release();
  impl_->Stop();
}

std::shared_ptr<const Estimate> LiveCrawl::estimate() const { return impl_->board().estimate(); }
History LiveCrawl::history() const { return impl_->board().history(); }
Status LiveCrawl::status() const { return impl_->board().status(); }
void LiveCrawl::Pause() { impl_->SetPaused(true); }
void LiveCrawl::Resume() { impl_->SetPaused(false); }
void LiveCrawl::Stop() { impl_->Stop(); }
Estimate LiveCrawl::Regroup(const Regrouping& regrouping, const std::atomic<bool>& cancel) const {
  return impl_->Regroup(regrouping, cancel);
}

}  // namespace cliqued
