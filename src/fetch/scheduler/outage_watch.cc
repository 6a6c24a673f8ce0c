#include "fetch/scheduler/outage_watch.h"

#include <algorithm>
#include <cmath>

namespace cliqued::fetch {
namespace {

constexpr std::size_t kMostWitnesses = 8;
constexpr std::uint64_t kSuccessesPerNewWitness = 256;
constexpr std::size_t kFailuresInARow = 3;
constexpr double kUnlikely = 0.001;
// How often one account is asked again, unless a witness fails in between.
constexpr int kMostDoubtsOfARepeat = 2;
constexpr int kMostDoubts = 8;
// Time for the crawl to ask for another list, which would make a check needless.
constexpr auto kGrace = std::chrono::milliseconds(2);
// How many accounts may be refused before the first that works. Ranges of ids can be sparse.
constexpr std::uint64_t kMostHiddenAtFirst = 16;
constexpr std::uint64_t kMostRefusedAtFirst = 2000;

// It was asked again, and gave the same answer.
bool Repeats(const Task& task) {
  return task.doubts.count > 0 && task.doubts.last == task.standing;
}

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
  const bool repeated = Repeats(*task);
  const bool changed = task->doubts.count > 0 && !repeated;
  // A slow reply can come from a bad spell that has since ended.
  const bool doubted = suspicious_ || task->number <= suspected_at_;
  held_.push_back({.task = std::move(task), .sent = sent, .doubted = doubted});
  if (!suspicious_) next_check_ = now + kGrace;
  if (repeated || witnesses_.empty() || (!changed && Run() < UnlikelyRun())) return;
  // The check may come just after a short spell of false refusals, so it does not vouch for these.
  for (Held& held : held_) held.doubted = true;
  Suspect(sent);
}

void OutageWatch::NoteFailure(std::uint64_t sent) {
  if (++failures_in_a_row_ >= kFailuresInARow && !witnesses_.empty()) Suspect(sent);
}

void OutageWatch::Suspect(std::uint64_t sent) {
  if (!std::exchange(suspicious_, true)) suspected_at_ = sent;
}

// True refusals that are asked again together come as a run again, so repeats do not count.
std::size_t OutageWatch::Run() const {
  return std::ranges::count_if(held_, [this](const Held& held) {
    return held.sent >= latest_success_ && !Repeats(*held.task);
  });
}

std::size_t OutageWatch::UnlikelyRun() const {
  const double share =
      static_cast<double>(exclusions_ + 1) / static_cast<double>(exclusions_ + successes_ + 10);
  return static_cast<std::size_t>(std::max(std::ceil(std::log(kUnlikely) / std::log(share)), 2.0));
}

OutageWatch::Released OutageWatch::NoteSuccess(std::uint64_t request) {
  ++successes_;
  if (suspicious_ && request <= suspected_at_) return {};
  suspicious_ = false;
  failed_checks_ = 0;
  failures_in_a_row_ = 0;
  latest_success_ = std::max(latest_success_, request);
  Released released;
  std::erase_if(held_, [&](const Held& held) {
    if (held.sent >= latest_success_) return false;
    Task::Doubts& doubts = held.task->doubts;
    if (held.doubted && doubts.count < (Repeats(*held.task) ? kMostDoubtsOfARepeat : kMostDoubts)) {
      doubts = {.count = doubts.count + 1, .last = held.task->standing};
      released.to_ask_again.push_back(held.task);
      return true;
    }
    // The rest of a run may still be on its way.
    if (!in_flight_.empty() && *in_flight_.begin() <= held.sent) return false;
    released.confirmed.push_back(held.task);
    return true;
  });
  exclusions_ += released.confirmed.size();
  return released;
}

std::vector<TaskPtr> OutageWatch::NoteFailedCheck(std::string cause, std::uint64_t sent,
                                                  Clock::time_point now) {
  Suspect(sent);
  if (std::ranges::find(witnesses_, checked_) != witnesses_.end())
    failed_witnesses_.insert(checked_);
  outage_cause_ = std::move(cause);
  ++failed_checks_ever_;
  next_check_ = now + Backoff(retry_delay_seconds_, ++failed_checks_);
  return TakeHeld();
}

std::vector<TaskPtr> OutageWatch::ReleaseUnconfirmed() {
  exclusions_ += held_.size();
  unconfirmed_ += held_.size();
  for (const Held& held : held_) unconfirmed_hidden_ += held.task->standing != Standing::kGone;
  const bool all_hidden = unconfirmed_hidden_ == unconfirmed_;
  if (unconfirmed_ >= (all_hidden ? kMostHiddenAtFirst : kMostRefusedAtFirst)) {
    throw Refusal("the server refused all of the first " + std::to_string(unconfirmed_) +
                  " accounts (" + held_.back().task->cause + "); check source.url and the token");
  }
  return TakeHeld();
}

std::vector<TaskPtr> OutageWatch::TakeHeld() {
  std::vector<TaskPtr> tasks;
  for (Held& held : std::exchange(held_, {})) {
    held.task->doubts = {};
    tasks.push_back(std::move(held.task));
  }
  return tasks;
}

}  // namespace cliqued::fetch
