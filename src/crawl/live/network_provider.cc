#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "crawl/live/checking_sampler.h"
#include "crawl/live/joined_ids.h"
#include "crawl/live/list_dates.h"
#include "crawl/live/list_provider.h"
#include "crawl/live/look_ups.h"
#include "crawl/live/permanent_error.h"
#include "crawl/live/store_journal.h"
#include "crawl/stored/stored_lists.h"
#include "fetch/fetcher.h"
#include "store/crawl_record.h"
#include "store/listed_frame.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

constexpr std::chrono::seconds kPatienceAtStop{1};
constexpr std::chrono::milliseconds kArrivalNap{50};

std::string CauseOf(FetchStatus::Wait::Kind kind) {
  if (kind == FetchStatus::Wait::Kind::kRateLimit) return "rate_limit";
  return kind == FetchStatus::Wait::Kind::kDiskFull ? "disk_full" : "outage";
}

// Each step of a walk waits for the one before, so its list goes to the fetcher at once. The lists
// of egonets wait here, in the order of their turns, and fill the connections that are left. A stop
// therefore finds most of the window unsent.
class NetworkProvider final : public ListProvider, public ListSource {
 public:
  NetworkProvider(const CrawlJob& job, Store& store, const ErasedAccounts& erased,
                  Controls& controls)
      : store_(store),
        erased_(erased),
        controls_(controls),
        connections_(LimitsOf(job.fetch).connections),
        requests_per_second_(LimitsOf(job.fetch).requests_per_second),
        stored_(store, categories_, job.analysis, job.cache_bytes),
        journal_(store),
        dates_(store),
        earlier_requests_(journal_.requests()),
        look_ups_(store),
        fetcher_(OptionsOf(job, erased), categories_, &journal_, Callbacks()),
        abilities_(fetcher_.Status()) {}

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

  FrameKind frame_offered() const override { return abilities_.frame; }

  void AwaitFrame() override {
    if (!ListedFrame::IsListed(store_)) {
      LogInfo(
          "listing the accounts to draw from; a crawl that is stopped meanwhile goes on from "
          "there");
      listing_frame_ = true;
      fetcher_.ListFrame();
      while (listing_frame_) {
        if (spent_ || controls_.ending()) throw Interrupted();
        controls_.tally.Wait(kArrivalNap);
      }
    }
    LogInfo(fmt::format("the frame has {} ids", frame_.emplace(store_).size()));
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
      if (!asked_again_.insert(KeyOf(id)).second) continue;
      HasFailed(KeyOf(id)) ? fetcher_.FetchFailed(id) : fetcher_.Fetch(id);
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
      return true;
    });
  }

  Provenance provenance() const override {
    Provenance provenance = {.fetched = dates_.dates(), .warnings = fetcher_.Status().warnings};
    DropWarningOfJoinedIds(store_, provenance.warnings);
    return provenance;
  }

  std::uint64_t requests() const override { return journal_.requests(); }
  bool spent() const override { return spent_; }

  std::vector<RateLimit> Describe(Status& status) const override {
    const FetchStatus fetch = fetcher_.Status();
    status.lists_fetched = lists_fetched_;
    status.retries = fetch.retries;
    status.rate_limited = fetch.rate_limited;
    status.in_flight = fetch.in_flight;
    if (listing_frame_) status.frame_requests_left = fetch.frame_requests_left;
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
  };

  // How many lists can be on their way at once.
  std::size_t Width() const { return connections_ + lists_per_request_ - 1; }

  static FetchOptions OptionsOf(const CrawlJob& job, const ErasedAccounts& erased) {
    FetchOptions options = job.fetch;
    options.max_requests = job.max_requests.value_or(0);
    if (erased.size() > 0) {
      options.excluded = [&erased](std::string_view id) { return erased.Has(KeyOf(id)); };
    }
    return options;
  }

  FetchCallbacks Callbacks() {
    return {.on_list = std::bind_front(&NetworkProvider::Receive, this),
            .on_fatal = [this](const std::string& message) { controls_.Fail(Failure(message)); },
            .on_budget_spent =
                [this] {
                  spent_ = true;
                  controls_.tally.Raise();
                },
            .on_check = std::bind_front(&NetworkProvider::ReceiveCheck, this),
            .on_profile =
                [this](const std::string& account, const Profile& profile) {
                  Save([&] { look_ups_.End(KeyOf(account), profile); });
                  controls_.sampler.Raise();
                },
            .on_frame = std::bind_front(&NetworkProvider::ReceiveFrame, this)};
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
      if (IsErased(key)) return ListOfTheErased();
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
  bool checks_ties() const override { return abilities_.checks_ties; }
  bool checks_accounts() const override { return abilities_.checks_accounts; }
  std::size_t lookups_per_request() const override { return abilities_.lookups_per_request; }
  const AccountFrame* frame() const override { return frame_ ? &*frame_ : nullptr; }

  std::optional<Profile> LookUp(std::string_view id) override {
    return IsErased(KeyOf(id)) ? Profile{Standing::kGone} : look_ups_.Ask(fetcher_, id);
  }

  bool IsErased(AccountKey key) const {
    return erased_.size() > 0 && (erased_.Has(key) || key == KeyOf(kErasedId));
  }

  ListPtr ListOfTheErased() {
    if (!stored_.Find(KeyOf(kErasedId))) {
      stored_.Add(std::make_shared<NeighborList>(kErasedId, Standing::kGone));
    }
    return stored_.Get(KeyOf(kErasedId));
  }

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

  void Receive(std::shared_ptr<NeighborList> list, const Attributes& attributes) {
    const AccountKey key = list->key();
    lists_per_request_ = fetcher_.Status().lists_per_request;
    if (IsErased(key) || ReceiveAgain(list, attributes)) return;
    Save([&] {
      dates_.NoteList();
      stored_.Add(std::move(list), attributes);
    });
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
  bool ReceiveAgain(const ListPtr& list, const Attributes& attributes) {
    std::unique_lock lock(mutex_);
    if (!asked_again_.contains(list->key())) return false;
    lock.unlock();
    if (HasFailed(list->key())) SaveAttributes(list->key(), attributes);
    lock.lock();
    asked_again_.erase(list->key());
    answered_again_.push_back(list);
    arrived_.notify_all();
    return true;
  }

  void ReceiveCheck(const std::string& account, const std::string& other,
                    const CheckResult& result) {
    if (account == other) SaveAttributes(KeyOf(account), result.attributes);
    checks_.End(KeyOf(account), KeyOf(other), {result.holds, result.category});
    controls_.sampler.Raise();
  }

  void ReceiveFrame(const FramePage& page) {
    Batch batch;
    ListedFrame::AddIds(batch, page.ids);
    if (page.id_range) ListedFrame::SetRange(batch, *page.id_range);
    if (page.last) ListedFrame::MarkListed(batch);
    Save([&] { store_.Write(batch); });
    if (!page.last) return;
    listing_frame_ = false;
    controls_.tally.Raise();
  }

  bool HasFailed(AccountKey key) { return stored_.Get(key)->standing() == Standing::kFailed; }

  void SaveAttributes(AccountKey key, const Attributes& attributes) {
    Batch batch;
    PutAttributes(batch, key, attributes);
    Save([&] { store_.Write(batch); });
  }

  // For the fetcher's thread. A failure ends the crawl.
  void Save(const auto& write) {
    try {
      write();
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
  const ErasedAccounts& erased_;
  Controls& controls_;
  const std::size_t connections_;
  const double requests_per_second_;
  Categories categories_;
  StoredLists stored_;
  StoreJournal journal_;
  ListDates dates_;
  const std::uint64_t earlier_requests_;
  const std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::atomic<bool> spent_ = false;
  std::atomic<std::size_t> lists_per_request_ = 1;
  LookUps look_ups_;
  std::optional<ListedFrame> frame_;
  std::atomic<bool> listing_frame_ = false;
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

  Fetcher fetcher_;  // After all that its thread uses.
  const FetchStatus abilities_;
};

}  // namespace

std::unique_ptr<ListProvider> MakeNetworkProvider(const CrawlJob& job, Store& store,
                                                  const ErasedAccounts& erased,
                                                  Controls& controls) {
  return std::make_unique<NetworkProvider>(job, store, erased, controls);
}

}  // namespace cliqued::inline live
