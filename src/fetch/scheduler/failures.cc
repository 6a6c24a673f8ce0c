#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/log.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

constexpr int kMaxFruitlessSignIns = 3;
constexpr int kDeniedChecksToBlameToken = 5;

// Before anything has worked, a failure is more likely a mistake than an outage.
constexpr int kTriesToConnectAtFirst = 3;
constexpr int kDenialsAtFirst = 3;
constexpr int kTriesAtFirst = 7;
constexpr double kRetryDelayAtFirst = 0.1;
constexpr auto kPatienceAtFirst = std::chrono::seconds(10);

}  // namespace

void Scheduler::SignIn(const TaskPtr& task, const std::string& cause, int status) {
  if (task->session != session_) return Advance(task);
  // If a new session did not help, the next is asked for only when a witness needs it too.
  const bool session_is_new = task->caused_sign_in || fruitless_sign_ins_ > 0;
  if (session_is_new && !signing_in_ && status >= 400 && task->kind == CLIQUED_TASK_LIST &&
      !task->is_witness() && !watch_.witnesses().empty()) {
    return Deny(task, cause, status);
  }
  if (!task->is_sign_in()) {
    task->caused_sign_in = status != 0;
    awaiting_sign_in_.push_back(task);
    if (std::exchange(signing_in_, true)) return;
  }
  if (++fruitless_sign_ins_ > kMaxFruitlessSignIns) {
    throw PermanentFailure(HostName(plugin_.home()) + " refuses every new sign-in: " + cause);
  }
  Advance(std::make_shared<Task>(Task{.order = Task::kSignInOrder, .kind = CLIQUED_TASK_SIGN_IN}));
}

void Scheduler::Deny(const TaskPtr& task, const std::string& cause, int status) {
  const PermanentFailure failure(HostName(task->origin) + " refused the crawl: " + cause);
  if (status < 400 || task->is_sign_in()) throw failure;
  if (task->is_witness()) {
    if (++denied_checks_ >= kDeniedChecksToBlameToken) throw failure;
    return FailWitness(cause);
  }
  if (task->kind == CLIQUED_TASK_RESOLVE || watch_.witnesses().empty()) {
    if (task->refusals.tries + 1 >= std::min(kDenialsAtFirst, options_.max_tries)) throw failure;
    return Fail(task, cause);
  }
  const bool is_private = (status == 401 || status == 403) && hosts_.IsHome(task->origin);
  Refuse(task, Refusal::kDenied, is_private ? Standing::kHidden : Standing::kFailed, cause);
}

void Scheduler::Fail(const TaskPtr& task, const std::string& cause, bool unreachable) {
  ++counts_.retries;
  LogDetail(fmt::format("a request for {} failed: {}", Shown(task->account), cause));
  if (task->is_witness()) return FailWitness(cause);
  const bool at_first = watch_.witnesses().empty() && (task->at_home || !worked_elsewhere_);
  if (!at_first && !task->is_sign_in()) {
    watch_.NoteFailure(counts_.requests);
    return Refuse(task, Refusal::kFailure, Standing::kFailed, cause);
  }
  const Clock::time_point now = transport_.Now();
  if (++task->refusals.tries == 1) first_failure_ = now;
  task->cause = cause;
  double delay = plugin_.limits().retry_delay_seconds;
  if (at_first) {
    if (task->refusals.tries >= (unreachable ? kTriesToConnectAtFirst : kTriesAtFirst) ||
        now - first_failure_.value_or(now) >= kPatienceAtFirst) {
      throw Error((unreachable ? "cannot reach " : "no usable reply from ") +
                  Shown(HostName(task->origin.empty() ? plugin_.home() : task->origin)) + ": " +
                  cause);
    }
    delay = std::min(delay, kRetryDelayAtFirst);
  }
  delayed_.emplace(now + Backoff(delay, task->refusals.tries), task);
}

void Scheduler::Refuse(const TaskPtr& task, Refusal refusal, Standing standing,
                       const std::string& cause) {
  if (task->is_witness() || task->is_sign_in()) return Exclude(task, standing, cause);
  task->standing = standing;
  task->cause = cause;
  const Clock::time_point now = transport_.Now();
  if (rule_.EndsRound(task->refusals, refusal)) {
    const bool nothing_to_wait_for = watch_.witnesses().empty() && refusal == Refusal::kFailure;
    return nothing_to_wait_for ? Conclude(task) : watch_.Hold(task, counts_.requests, now);
  }
  if (refusal != Refusal::kFailure) return Advance(task);  // Its host has been made to wait.
  const int tries = task->refusals.tries;
  if (tries > options_.max_tries / 2) Restart(*task);  // Its cursor may have expired.
  delayed_.emplace(now + Backoff(plugin_.limits().retry_delay_seconds, tries), task);
}

void Scheduler::CountRound(const TaskPtr& task, bool doubted) {
  if (!rule_.Believes(task->refusals, doubted)) {
    counts_.retries += doubted ? 0 : 1;
    return Advance(task);
  }
  watch_.NoteOutcome(*task, /*refused=*/true);
  Conclude(task);
}

// The service is down, so no refusal so far was an account's own.
void Scheduler::FailWitness(const std::string& cause) {
  checking_ = false;
  for (const auto& [time, task] : delayed_) task->refusals = {};
  for (const TaskPtr& task : hosts_.QueuedAtHome()) task->refusals = {};
  for (const TaskPtr& task : watch_.NoteFailedCheck(cause, counts_.requests, transport_.Now())) {
    task->refusals = {};
    Advance(task);
  }
}

void Scheduler::Exclude(const TaskPtr& task, Standing standing, const std::string& cause) {
  if (task->is_witness() || task->is_sign_in()) {
    return Fail(task, cause + (task->is_witness() ? " for every account tried" : ""));
  }
  task->standing = standing;
  task->cause = cause;
  Conclude(task);
}

void Scheduler::Conclude(const TaskPtr& task) {
  if (task->kind == Task::kRobots) return EndRobots(*task);
  if (task->kind == CLIQUED_TASK_FRAME) return EndFramePart(*task);
  const bool refused = task->standing == Standing::kGone || task->standing == Standing::kHidden;
  if (refused && !task->list.whole().ids.empty()) {
    // Only a first page speaks for the account: a later one may be refused for its cursor.
    if (task->pages_before_restart == 0) {
      Restart(*task);
      task->refusals = {};
      return Advance(task);
    }
    task->standing = Standing::kFailed;
  }
  Deliver(task);
}

void Scheduler::Restart(Task& task) {
  if (task.kind != CLIQUED_TASK_LIST || task.list.pages() == 0 || task.pages_before_restart > 0) {
    return;
  }
  task.pages_before_restart = task.list.pages();
  notes_.ErasePages(task.account, task.list.pages());
  task.list = PagedList();
}

}  // namespace cliqued::fetch
