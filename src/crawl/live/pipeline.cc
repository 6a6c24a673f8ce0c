#include "crawl/live/pipeline.h"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "crawl/live/turnover.h"
#include "crawl/stored/scopes.h"
#include "results/warnings.h"

namespace cliqued::inline live {
namespace {

using std::chrono::milliseconds;

constexpr std::size_t kMostQueuedTurns = 4 * kTurnsAtOnce;
constexpr milliseconds kCommitInterval{50};
constexpr milliseconds kIdleCommitInterval{1000};  // Only the clock has moved.
constexpr milliseconds kPublicationInterval{200};
constexpr milliseconds kHistorySaveInterval{5000};
constexpr milliseconds kLongestNap{100};
// Estimates with many cells are published less often, to take at most one part in this many of the
// time.
constexpr int kPublicationShare = 20;
// A draw is announced if it needs so many lists, or passes stop.lists by a tenth of them and of the
// budget. It is not made if it passes stop.lists by so many and a tenth of the budget.
constexpr std::uint64_t kListsOfACostlyDraw = 10'000;

}  // namespace

Pipeline::Pipeline(const CrawlRecord& record, Store& store, ListProvider& provider,
                   Controls& controls, SnapshotBoard& board, PreviousSample& previous)
    : analysis_(record.analysis),
      subject_(SubjectOf(record, analysis_)),
      store_(store),
      provider_(provider),
      controls_(controls),
      board_(board),
      previous_(previous),
      state_(store),
      tally_(analysis_.plan, provider.lists(), provider.categories(), &state_),
      progress_(GetProgress(store)),
      history_(GetHistory(store)),
      failed_share_(GetProvenance(store, provider.remote()).failed_share),
      turnover_(GetProvenance(store, provider.remote()).turnover) {
  progress_.stop_reason.reset();
  Publish();
}

std::optional<std::string> Pipeline::CatchUp() {
  if (tally_.turns() < progress_.turns) {
    LogInfo(
        "counting the stored draws again, for new settings or a new release; this takes no "
        "requests");
    ReplayTurns(state_, tally_, [this] {
      AfterTurn();
      while (controls_.paused && !controls_.ending()) Idle();
      return !controls_.ending();
    });
    Commit();
    state_.Await();
  }
  return reason_ = StopReason();
}

std::optional<std::string> Pipeline::Crawl(std::uint64_t review_from) {
  review_from_ = review_from;
  crawling_ = true;
  const std::jthread sampling([this, lists = tally_.lists()] {
    try {
      Draw(*provider_.WrapSampler(MakeSampler(analysis_.plan, provider_.lists(), &state_)), lists);
    } catch (const Interrupted&) {
      return;
    } catch (const InputError&) {
      sampler_refused_ = true;
      controls_.Fail(std::current_exception());
    } catch (...) {
      controls_.Fail(std::current_exception());
    }
  });
  try {
    TallyTurns();
  } catch (const Interrupted&) {
    return std::nullopt;
  } catch (...) {
    controls_.Fail(std::current_exception());
  }
  return reason_;
}

std::optional<std::string> Pipeline::StopReason() {
  return tally_.StopReason(
      [this](Estimate& estimate) { AddProvenance(CurrentProvenance(), estimate); });
}

void Pipeline::Settle() {
  next_history_save_ = {};
  Publish();
  controls_.settled.Raise();
  Commit();
  state_.Await();
}

void Pipeline::UpdateTurnover() {
  if (!GetListTimes(store_).turnover_due) return;
  provider_.DropUnsent();
  Settle();
  if (const auto measured = MeasureTurnover(store_, provider_, tally_.lists()))
    turnover_ = measured;
  provider_.NoteMeasured(batch_);
  Settle();
}

void Pipeline::Finish() {
  progress_.stop_reason = controls_.reason();
  Settle();
}

void Pipeline::Halt(std::optional<std::string> reason) {
  if (!reason_) reason_ = std::move(reason);
  halted_ = true;
  controls_.sampler.Raise();
}

void Pipeline::Draw(Sampler& sampler, std::uint64_t lists) {
  while (!halted()) {
    if (controls_.paused || !HasRoom()) {
      controls_.sampler.Wait(kLongestNap);
      continue;
    }
    std::optional<Turn> turn = sampler.Next();
    const bool refused = turn && !WithinBudget(*turn, lists += turn->new_lists.size());
    if (!refused) provider_.Dispatch(turn ? &*turn : nullptr);
    if (!turn && !sampler.finished()) {
      controls_.sampler.Wait(kLongestNap);
      continue;
    }
    const std::lock_guard lock(mutex_);
    if (queue_.empty()) controls_.tally.Raise();
    drawn_all_ = !turn || refused;
    if (drawn_all_) return;
    queued_lists_ += turn->new_lists.size();
    queue_.push_back(std::move(*turn));
  }
}

// `lists` includes the turn's own.
bool Pipeline::WithinBudget(const Turn& turn, std::uint64_t lists) {
  const std::uint64_t cost = turn.new_lists.size();
  const std::uint64_t budget =
      analysis_.plan.stop.lists.value_or(std::numeric_limits<std::uint64_t>::max());
  const bool drawn_past_stop = lists - cost >= budget;
  if (!turn.ego || !provider_.remote() || drawn_past_stop) return true;
  const auto overruns_by = [&](std::uint64_t least) {
    return lists > budget && lists - budget >= std::max(least, budget / 10);
  };
  if (cost < kListsOfACostlyDraw && !overruns_by(kListsOfACostlyDraw / 10)) return true;
  LogWarning(fmt::format(
      "a draw of the account {:?} needs {} more lists; source.max_neighbors would leave such "
      "accounts out of a new crawl",
      provider_.lists().Get(*turn.ego)->id(), cost));
  if (overruns_by(kListsOfACostlyDraw)) refused_lists_ = cost;
  return refused_lists_ == 0;
}

// The first turn is left out of the window, so that the walks go on while a hub's lists come in.
bool Pipeline::HasRoom() {
  const std::lock_guard lock(mutex_);
  return queue_.empty() || (queue_.size() < kMostQueuedTurns &&
                            queued_lists_ - queue_.front().new_lists.size() < provider_.window());
}

void Pipeline::TallyTurns() {
  while (!halted()) {
    if (controls_.paused) {
      Idle();
      continue;
    }
    const bool spent = provider_.spent();
    if (std::vector<Turn> turns = TakeReadyTurns(); !turns.empty()) {
      Apply(std::move(turns));
    } else if (!halted()) {
      spent ? controls_.End("requests") : Idle();
    }
  }
}

std::vector<Turn> Pipeline::TakeReadyTurns() {
  std::vector<Turn> turns;
  const std::lock_guard lock(mutex_);
  if (queue_.empty() && drawn_all_) Halt(refused_lists_ > 0 ? "lists" : "exhausted");
  while (turns.size() < kTurnsAtOnce && !queue_.empty() && provider_.AtHand(queue_.front())) {
    queued_lists_ -= queue_.front().new_lists.size();
    turns.push_back(std::move(queue_.front()));
    queue_.pop_front();
  }
  if (!turns.empty()) controls_.sampler.Raise();
  return turns;
}

void Pipeline::Apply(std::vector<Turn> turns) {
  tally_.Prepare(turns);
  for (Turn& turn : turns) {
    while (controls_.paused && !controls_.ending()) Idle();
    if (!provider_.AtHand(turn)) controls_.End("requests");
    if (halted()) return;
    const std::vector<AccountKey> new_lists = turn.new_lists;
    std::vector<StateChange> sampler_state = std::exchange(turn.changes, {});
    tally_.Apply(std::move(turn));
    for (auto& [key, value] : sampler_state) batch_.Put(std::move(key), std::move(value));
    provider_.Keep(new_lists, batch_);
    if (std::optional<std::string> reason = StopReason()) return Halt(reason);
    AfterTurn();
  }
}

// Nothing stays uncommitted through a wait of any length.
void Pipeline::Idle() {
  const bool paused = controls_.paused;
  const bool uncommitted = tally_.turns() > committed_turns_;
  if (uncommitted && !paused && Clock::now() - committed_ < kCommitInterval &&
      controls_.tally.Wait(kCommitInterval)) {
    return;
  }
  if (uncommitted || (!paused && Clock::now() - committed_ >= kIdleCommitInterval)) Commit();
  state_.Await();
  if (published_turns_ < tally_.turns() && (paused || Clock::now() >= next_publication_)) Publish();
  if (paused) controls_.settled.Raise();
  controls_.tally.Wait(kLongestNap);
}

void Pipeline::AfterTurn() {
  if (history_.Due(tally_)) AddHistoryPoint(Summarize(/*cells=*/false));
  if (Clock::now() - committed_ < kCommitInterval) return;
  Commit();
  if (Clock::now() >= next_publication_) Publish();
}

void Pipeline::Commit() {
  progress_.turns = std::max(progress_.turns, tally_.turns());
  progress_.elapsed_seconds = board_.elapsed();
  PutProgress(batch_, progress_);
  if (provider_.remote()) PutCaveats(batch_, CurrentProvenance());
  if (Clock::now() >= next_history_save_) {
    PutHistory(batch_, history_.history());
    next_history_save_ = Clock::now() + kHistorySaveInterval;
  }
  state_.Commit(tally_, std::exchange(batch_, {}));
  committed_turns_ = tally_.turns();
  committed_ = Clock::now();
}

void Pipeline::Publish() {
  const Clock::time_point start = Clock::now();
  Estimate estimate = Summarize(/*cells=*/true);
  AddHistoryPoint(estimate);
  if (previous_.IsReplacedBy(estimate, reason_)) {
    Commit();
    state_.Await();
    previous_.Drop();
  }
  board_.Publish(std::move(estimate), history_.history());
  published_turns_ = tally_.turns();
  next_publication_ = start + std::max<Clock::duration>(kPublicationInterval,
                                                        kPublicationShare * (Clock::now() - start));
}

void Pipeline::AddHistoryPoint(const Estimate& estimate) {
  const bool failures = estimate.lists >= review_from_ && estimate.excluded.failed > 0;
  if (failures || (crawling_ && IsTimeToMeasureTurnover(store_))) Halt({});
  const bool replaying = tally_.turns() < progress_.turns;
  history_.Add(tally_, estimate, replaying ? std::nullopt : std::optional(board_.elapsed()));
}

Estimate Pipeline::Summarize(bool cells) const {
  Estimate estimate = tally_.Summarize(cells);
  estimate.requests = provider_.requests();
  estimate.subject = subject_;
  Label(analysis_, estimate);
  AddProvenance(CurrentProvenance(), estimate);
  return estimate;
}

Provenance Pipeline::CurrentProvenance() const {
  Provenance provenance = provider_.provenance();
  provenance.failed_share = failed_share_;
  provenance.turnover = turnover_;
  if (reason_ == "lists" && refused_lists_ > 0) {
    provenance.warnings.push_back(NoticeOf(
        Warning::kDrawOverBudget,
        fmt::format("The crawl stopped before a draw that needs {} lists, far beyond stop.lists. "
                    "Without its largest egonet, counts may be too low. Raise stop.lists, or start "
                    "again with source.max_neighbors.",
                    refused_lists_.load())));
  }
  return provenance;
}

}  // namespace cliqued::inline live
