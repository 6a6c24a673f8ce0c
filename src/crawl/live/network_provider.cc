#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "crawl/live/checking_sampler.h"
#include "crawl/live/list_dates.h"
#include "crawl/live/list_provider.h"
#include "crawl/live/permanent_error.h"
#include "crawl/live/resume.h"
#include "crawl/stored/stored_lists.h"
#include "fetch/fetcher.h"
#include "store/crawl_record.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

constexpr std::chrono::seconds kPatienceAtStop{1};
constexpr std::chrono::milliseconds kArrivalNap{50};

std::string CauseOf(FetchStatus::Wait::Kind kind) {
  if (kind == FetchStatus::Wait::Kind::kRateLimit) return "rate_limit";
  return kind == FetchStatus::Wait::Kind::kDiskFull ? "disk_full" : "outage";
}

class StoreJournal final : public FetchJournal {
 public:
  explicit StoreJournal(Store& store) : store_(store), requests_(GetRequests(store)) {}

  std::map<std::string, std::string> LoadNotes() override {
    std::map<std::string, std::string> notes;
    store_.Scan({&kFetchPrefix, 1}, "", [&](std::string_view key, std::string_view value) {
      notes.emplace(key.substr(1), value);
      return true;
    });
    return notes;
  }
  void PutNote(std::string_view key, std::string_view value) override {
    Batch batch;
    batch.Put(kFetchPrefix + std::string(key), std::string(value));
    store_.Write(batch);
  }
  void EraseNote(std::string_view key) override {
    Batch batch;
    batch.Erase(kFetchPrefix + std::string(key));
    store_.Write(batch);
  }
  std::uint64_t LoadRequests() override { return requests_; }
  void SaveRequests(std::uint64_t requests) override {
    Batch batch;
    PutRequests(batch, requests);
    store_.Write(batch);
    requests_ = requests;
  }

  std::uint64_t requests() const { return requests_; }

 private:
  Store& store_;
  std::atomic<std::uint64_t> requests_;
};

// Each step of a walk waits for the one before, so its list goes to the fetcher at once. The lists
// of egonets wait here, in the order of their turns, and fill the connections that are left. A stop
// therefore finds most of the window unsent.
class NetworkProvider final : public ListProvider, public ListSource {
 public:
  NetworkProvider(const CrawlJob& job, Store& store, Controls& controls)
      : store_(store),
        controls_(controls),
        connections_(LimitsOf(job.fetch).connections),
        requests_per_second_(LimitsOf(job.fetch).requests_per_second),
        stored_(store, categories_, job.analysis, job.cache_bytes),
        journal_(store),
        dates_(store),
        earlier_requests_(journal_.requests()),
        fetcher_(WithBudget(job), categories_, &journal_, Callbacks()) {
    const FetchStatus status = fetcher_.Status();
    checks_ties_ = status.checks_ties;
    checks_accounts_ = status.checks_accounts;
  }

  ListSource& lists() override { return *this; }
  Categories& categories() override { return categories_; }
  bool remote() const override { return true; }

  std::string Resolve(const std::string& name) override {
    try {
      return fetcher_.Resolve(name);
    } catch (const InputError&) {
      throw;
    } catch (const Error& error) {
      std::rethrow_exception(Failure(error.what()));
    }
  }

  // Enough to keep every connection busy while the walks take the steps to their next draws.
  std::size_t window() const override { return 64 + 24 * Width(); }

  std::unique_ptr<Sampler> WrapSampler(std::unique_ptr<Sampler> sampler) override {
    return WithChecks(std::move(sampler), {*this, stored_, checks_, fetcher_});
  }

  void Dispatch(const Turn* turn) override {
    if (missed_.empty()) return;
    absl::flat_hash_set<AccountKey> of_turn;
    if (turn != nullptr) of_turn.insert(turn->new_lists.begin(), turn->new_lists.end());
    const std::lock_guard lock(mutex_);
    for (const auto& [key, first_time] : missed_) {
      const auto found = wanted_.find(key);
      if (found == wanted_.end()) {
        controls_.sampler.Raise();
      } else if (turn == nullptr || (first_time && !of_turn.contains(key))) {
        found->second.wakes_sampler = true;
        Send(found->second);
      } else if (first_time) {
        unsent_.push_back(key);
      }
    }
    missed_.clear();
    FillConnections();
  }

  bool AtHand(const Turn& turn) override {
    const std::lock_guard lock(mutex_);
    for (auto key = turn.new_lists.rbegin(); key != turn.new_lists.rend(); ++key) {
      if (const auto found = wanted_.find(*key); found != wanted_.end()) {
        found->second.wakes_tally = true;
        return false;
      }
    }
    return true;
  }

  void DropUnsent() override {
    const std::lock_guard lock(mutex_);
    absl::erase_if(wanted_, [](const auto& entry) { return !entry.second.sent; });
    unsent_.clear();
    missed_.clear();
  }

  void FetchAgain(std::span<const std::string> ids,
                  const std::function<void(const ListPtr&)>& receive) override {
    std::unique_lock lock(mutex_);
    for (const std::string& id : ids) {
      if (asked_again_.insert(KeyOf(id)).second) fetcher_.Fetch(id);
    }
    while (!answered_again_.empty() || (!asked_again_.empty() && !spent_)) {
      if (controls_.ending()) throw Interrupted();
      if (answered_again_.empty()) arrived_.wait_for(lock, kArrivalNap);
      const std::vector<ListPtr> lists = std::exchange(answered_again_, {});
      lock.unlock();
      std::ranges::for_each(lists, receive);
      lock.lock();
    }
  }

  void NoteMeasured(Batch& batch) override { dates_.NoteMeasured(batch); }

  void AdoptLateLists() override {
    store_.Scan({&kLateListPrefix, 1}, "", [this](std::string_view key, std::string_view bytes) {
      stored_.Add(std::make_shared<NeighborList>(NeighborList::Decode(bytes, categories_)));
      Batch batch;
      batch.Erase(std::string(key));
      store_.Write(batch);
      failures_pass_ = true;
      return true;
    });
  }

  Provenance provenance() const override {
    return {.fetched = dates_.dates(), .warnings = fetcher_.Status().warnings};
  }

  std::uint64_t requests() const override { return journal_.requests(); }
  bool spent() const override { return spent_; }

  std::vector<RateLimit> Describe(Status& status) const override {
    const FetchStatus fetch = fetcher_.Status();
    status.lists_fetched = lists_fetched_;
    status.retries = fetch.retries;
    status.rate_limited = fetch.rate_limited;
    status.in_flight = fetch.in_flight;
    if (fetch.wait) {
      status.wait = {CauseOf(fetch.wait->kind), fetch.wait->cause, UnixSeconds(fetch.wait->until)};
    }
    const std::chrono::duration<double> running = std::chrono::steady_clock::now() - began_;
    std::vector<RateLimit> limits =
        RateLimitsOf(fetch, journal_.requests() - earlier_requests_, running.count());
    status.allowance = TightestAllowance(fetch, limits, requests_per_second_);
    return limits;
  }

  void SetPaused(bool paused) override { paused ? fetcher_.Pause() : fetcher_.Resume(); }

  void Stop() override {
    fetcher_.Drain(kPatienceAtStop);
    fetcher_.Stop();
  }

 private:
  // A list that was asked for and is not yet in the store.
  struct Wanted {
    std::string id;
    bool sent = false;
    bool wakes_sampler = false;
    bool wakes_tally = false;
    bool failed_once = false;
  };

  // How many lists can be on their way at once.
  std::size_t Width() const { return connections_ + lists_per_request_ - 1; }

  static FetchOptions WithBudget(const CrawlJob& job) {
    FetchOptions options = job.fetch;
    options.max_requests = job.max_requests.value_or(0);
    return options;
  }

  FetchCallbacks Callbacks() {
    return {.on_list = [this](std::shared_ptr<NeighborList> list,
                              const Attributes&) { Receive(std::move(list)); },
            .on_fatal = [this](const std::string& message) { controls_.Fail(Failure(message)); },
            .on_budget_spent =
                [this] {
                  spent_ = true;
                  controls_.tally.Raise();
                },
            .on_check =
                [this](const auto& account, const auto& other, CheckResult result) {
                  checks_.End(KeyOf(account), KeyOf(other), result);
                  controls_.sampler.Raise();
                }};
  }

  std::exception_ptr Failure(const std::string& message) const {
    return fetcher_.Status().fatal_is_permanent ? std::make_exception_ptr(PermanentError(message))
                                                : std::make_exception_ptr(Error(message));
  }

  // For the sampler's thread only, so no second request for the account can come between the look
  // in the store and the entry in wanted_.
  ListPtr Request(std::string_view id) override {
    const AccountKey key = KeyOf(id);
    ListPtr list = stored_.FindCached(key);
    if (!list) {
      if (controls_.ending()) throw Interrupted();  // One egonet may have a million.
      std::unique_lock lock(mutex_);
      if (const auto found = wanted_.find(key); found != wanted_.end()) {
        WarnIfTwins(id, found->second.id);
        missed_.emplace_back(key, false);
        return nullptr;
      }
      lock.unlock();
      list = stored_.Find(key);
    }
    if (list) {
      WarnIfTwins(id, list->id());
      return list;
    }
    const std::lock_guard lock(mutex_);
    wanted_[key].id = id;
    missed_.emplace_back(key, true);
    return nullptr;
  }

  std::size_t lists_per_request() const override { return lists_per_request_; }
  bool checks_ties() const override { return checks_ties_; }
  bool checks_accounts() const override { return checks_accounts_; }

  std::vector<ListPtr> PartialLists(AccountKey one_end, AccountKey other_end) override {
    return stored_.PartialLists(one_end, other_end);
  }

  std::optional<bool> MayListBack(const NeighborList& from, std::size_t index) override {
    const AccountKey key = from.keys()[index];
    if (stored_.Find(key)) return true;  // Its list says so for nothing.
    const Checks::Answer answer = checks_.Ask(fetcher_, from.IdAt(index), from.id());
    return answer ? std::optional(answer->holds.value_or(true)) : std::nullopt;
  }

  // Walks and counts see only keys, so they agree in taking the two for one account. Ending the
  // crawl instead would end every resumed run at the same place.
  void WarnIfTwins(std::string_view id, std::string_view first) {
    if (id == first || !twins_.insert(KeyOf(id)).second) return;
    LogWarning(fmt::format("the ids {:?} and {:?} have the same hash, so the first stands for both",
                           first, id));
  }

  ListPtr Get(AccountKey key) override {
    if (ListPtr list = stored_.FindCached(key)) return list;
    if (controls_.ending()) throw Interrupted();
    std::unique_lock lock(mutex_);
    for (auto found = wanted_.find(key); found != wanted_.end(); found = wanted_.find(key)) {
      if (spent_) controls_.End("requests");
      if (controls_.ending()) throw Interrupted();
      Send(found->second);
      arrived_.wait_for(lock, kArrivalNap);
    }
    lock.unlock();
    return stored_.Get(key);
  }

  void Receive(std::shared_ptr<NeighborList> list) {
    const AccountKey key = list->key();
    lists_per_request_ = fetcher_.Status().lists_per_request;
    const bool failed = list->standing() == Standing::kFailed;
    if (failed && failures_pass_ && GiveSecondChance(key)) return;
    if (ReceiveAgain(list)) return;
    Save([&] { stored_.Add(std::move(list)); });
    ++lists_fetched_;
    std::unique_lock lock(mutex_);
    const auto wanted = wanted_.extract(key);
    if (wanted.empty()) return;  // A start account's.
    --sent_;
    FillConnections();
    lock.unlock();
    arrived_.notify_all();
    if (wanted.mapped().wakes_sampler) controls_.sampler.Raise();
    if (wanted.mapped().wakes_tally) controls_.tally.Raise();
  }

  // Returns whether FetchAgain asked for it.
  bool ReceiveAgain(const ListPtr& list) {
    const std::lock_guard lock(mutex_);
    if (asked_again_.erase(list->key()) == 0) return false;
    answered_again_.push_back(list);
    arrived_.notify_all();
    return true;
  }

  // Otherwise a sample that is drawn again would meet as many passing failures as the one before.
  bool GiveSecondChance(AccountKey key) {
    const std::lock_guard lock(mutex_);
    const auto found = wanted_.find(key);
    if (found == wanted_.end() || std::exchange(found->second.failed_once, true)) return false;
    fetcher_.Fetch(found->second.id);
    return true;
  }

  void Save(const auto& write_list) {
    try {
      dates_.NoteList();
      write_list();
    } catch (...) {
      controls_.Fail(std::current_exception());
      throw Interrupted();
    }
  }

  // These two require mutex_.
  void Send(Wanted& wanted) {
    if (std::exchange(wanted.sent, true)) return;
    ++sent_;
    fetcher_.Fetch(wanted.id);
  }
  void FillConnections() {
    for (; !unsent_.empty() && sent_ < 2 * Width(); unsent_.pop_front()) {
      if (const auto found = wanted_.find(unsent_.front()); found != wanted_.end()) {
        Send(found->second);
      }
    }
  }

  Store& store_;
  Controls& controls_;
  const std::size_t connections_;
  const double requests_per_second_;
  Categories categories_;
  StoredLists stored_;
  StoreJournal journal_;
  ListDates dates_;
  const std::uint64_t earlier_requests_;
  const std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::atomic<bool> failures_pass_ = false;  // A failed account has answered later.
  std::atomic<bool> spent_ = false;
  std::atomic<std::size_t> lists_per_request_ = 1;
  bool checks_ties_ = false;
  bool checks_accounts_ = false;
  Checks checks_;
  std::atomic<std::uint64_t> lists_fetched_ = 0;

  // What the sampler has missed since the last Dispatch, and whether for the first time.
  std::vector<std::pair<AccountKey, bool>> missed_;
  absl::flat_hash_set<AccountKey> twins_;

  std::mutex mutex_;
  std::condition_variable arrived_;
  absl::flat_hash_map<AccountKey, Wanted> wanted_;
  std::deque<AccountKey> unsent_;
  absl::flat_hash_set<AccountKey> asked_again_;  // And not yet answered.
  std::vector<ListPtr> answered_again_;
  std::size_t sent_ = 0;

  Fetcher fetcher_;  // Last, so that its thread ends first.
};

}  // namespace

std::unique_ptr<ListProvider> MakeNetworkProvider(const CrawlJob& job, Store& store,
                                                  Controls& controls) {
  return std::make_unique<NetworkProvider>(job, store, controls);
}

}  // namespace cliqued::inline live
