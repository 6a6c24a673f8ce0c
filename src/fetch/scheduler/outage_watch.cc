#include "fetch/scheduler/outage_watch.h"

#include <algorithm>
#include <iterator>

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMostWitnesses = 8;
constexpr std::uint64_t kSuccessesPerNewWitness = 256;
constexpr std::size_t kFailuresInARow = 3;
constexpr double kUnlikely = 0.001;
constexpr double kLeastShare = 0.002;  // So that one refusal is no run.
constexpr double kCommonShare = 0.25;
constexpr std::size_t kSuccessesKept = 2048;
// Time for the crawl to ask for another list, which would make a check needless.
constexpr auto kGrace = std::chrono::milliseconds(2);
// How many accounts may be refused before the first that works. Ranges of ids can be sparse.
constexpr std::uint64_t kMostHiddenAtFirst = 16;
constexpr std::uint64_t kMostRefusedAtFirst = 2000;

}  // namespace

bool OutageWatch::OfferWitness(const std::string& account) {
  if (!suspicious_ && !failed_witnesses_.empty()) {
    std::erase_if(witnesses_, [&](const auto& one) {
      return one == account || failed_witnesses_.contains(one);
    });
    failed_witnesses_.clear();
  }
  const bool full = witnesses_.size() >= kMostWitnesses;
  if (full && successes_ % kSuccessesPerNewWitness != 0) return false;
  if (std::ranges::find(witnesses_, account) != witnesses_.end()) return false;
  if (full) witnesses_.pop_back();
  witnesses_.insert(witnesses_.begin(), account);
  return true;
}

void OutageWatch::DropWitness(const std::string& account) {
  std::erase(witnesses_, account);
  suspicious_ = suspicious_ && !witnesses_.empty();
}

const std::string& OutageWatch::ChooseWitness(const std::vector<TaskPtr>& wanted) {
  const auto round = static_cast<std::size_t>(failed_checks_ / 2);
  if (failed_checks_ % 2 == 1 && !wanted.empty()) {
    // The first may be the very accounts that were refused.
    return checked_ = wanted[wanted.size() - 1 - round % wanted.size()]->account;
  }
  const auto untried = std::ranges::find_if(
      witnesses_, [this](const auto& one) { return !failed_witnesses_.contains(one); });
  return checked_ = untried != witnesses_.end() ? *untried : witnesses_[round % witnesses_.size()];
}

void OutageWatch::NoteSent(std::uint64_t request) {
  in_flight_.insert(request);
  // Before the first success, any witnesses are an earlier run's.
  const bool resuming = successes_ == 0 && !witnesses_.empty();
  if (resuming && !suspicious_) suspected_at_ = request;
}

void OutageWatch::Hold(TaskPtr task, std::uint64_t sent, Clock::time_point now) {
  const bool repeated = task->refusals.repeated();
  const bool changed = task->refusals.changed();
  // A slow reply can come from a bad spell that has since ended.
  const bool doubted = suspicious_ || task->number <= suspected_at_;
  // Where refusals are common, a success that was on its way already will do.
  const std::uint64_t number = task->number;
  const std::uint64_t needs_after = ShareRefused(*task) > kCommonShare ? number : sent;
  held_.push_back({std::move(task), doubted, sent, needs_after});
  if (!suspicious_) next_check_ = now + kGrace;
  if (repeated || witnesses_.empty() || (!changed && ChanceOfRunAround(number) > kUnlikely)) return;
  // The check may come just after a short spell of false refusals, so these stay in doubt.
  for (Held& held : held_) held.doubted = true;
  Suspect(sent);
}

void OutageWatch::NoteFailure(std::uint64_t sent) {
  if (++failures_in_a_row_ >= kFailuresInARow) Suspect(sent);
}

void OutageWatch::Suspect(std::uint64_t sent) {
  if (!witnesses_.empty() && !std::exchange(suspicious_, true)) suspected_at_ = sent;
}

void OutageWatch::NoteOutcome(const Task& task, bool refused) {
  Outcomes& outcomes = task.named ? of_named_ : of_unnamed_;
  ++outcomes.all;
  outcomes.refused += refused ? 1 : 0;
}

double OutageWatch::ShareRefused(const Task& task) const {
  const Outcomes& outcomes = task.named ? of_named_ : of_unnamed_;
  return outcomes.refused / outcomes.all;
}

// A run lies between requests that have succeeded or still may. True refusals that are asked again
// together come as a run again, so repeats do not count.
double OutageWatch::ChanceOfRunAround(std::uint64_t request) const {
  std::uint64_t before = 0;
  std::uint64_t after = UINT64_MAX;
  for (const std::set<std::uint64_t>* others : {&succeeded_, &in_flight_}) {
    const auto next = others->upper_bound(request);
    if (next != others->end()) after = std::min(after, *next);
    if (next != others->begin()) before = std::max(before, *std::prev(next));
  }
  double chance = 1;
  for (const Held& held : held_) {
    const Task& task = *held.task;
    if (task.number < before || task.number > after || task.refusals.repeated()) continue;
    chance *= std::max(ShareRefused(task), kLeastShare);
  }
  return chance;
}

std::vector<OutageWatch::Held> OutageWatch::NoteSuccess(std::uint64_t request) {
  ++successes_;
  if (suspicious_ && request <= suspected_at_) return {};
  suspicious_ = false;
  failed_checks_ = 0;
  failures_in_a_row_ = 0;
  succeeded_.insert(request);
  if (succeeded_.size() > kSuccessesKept) succeeded_.erase(succeeded_.begin());
  for (Held& held : held_) held.followed = held.followed || request > held.needs_after;
  std::vector<Held> released;
  std::erase_if(held_, [&](const Held& held) {
    // The rest of a run, which would put this one in doubt too, may still be on its way.
    const bool run_open = !held.doubted && !in_flight_.empty() && *in_flight_.begin() <= held.sent;
    if (!held.followed || run_open) return false;
    released.push_back(held);
    return true;
  });
  return released;
}

std::vector<TaskPtr> OutageWatch::NoteFailedCheck(std::string cause, std::uint64_t sent,
                                                  Clock::time_point now) {
  Suspect(sent);
  if (std::ranges::find(witnesses_, checked_) != witnesses_.end())
    failed_witnesses_.insert(checked_);
  outage_cause_ = std::move(cause);
  next_check_ = now + Backoff(retry_delay_seconds_, ++failed_checks_);
  return TakeHeld();
}

std::vector<TaskPtr> OutageWatch::ReleaseUnconfirmed() {
  unconfirmed_ += held_.size();
  for (const Held& held : held_) {
    NoteOutcome(*held.task, /*refused=*/true);
    unconfirmed_hidden_ += held.task->standing != Standing::kGone ? 1 : 0;
  }
  const bool all_hidden = unconfirmed_hidden_ == unconfirmed_;
  if (unconfirmed_ >= (all_hidden ? kMostHiddenAtFirst : kMostRefusedAtFirst)) {
    throw PermanentFailure("the server refused all of the first " + std::to_string(unconfirmed_) +
                           " accounts (" + held_.back().task->cause +
                           "); check source.url and the token");
  }
  return TakeHeld();
}

std::vector<TaskPtr> OutageWatch::TakeHeld() {
  std::vector<TaskPtr> tasks;
  for (Held& held : std::exchange(held_, {})) tasks.push_back(std::move(held.task));
  return tasks;
}

}  // namespace cliqued::fetch
