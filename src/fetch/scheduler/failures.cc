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

// How often a doubtful reply must come in a row: at first or once one has proved false, and after
// a few have been believed.
constexpr int kRepeatsToBelieve = 6;
constexpr int kRepeatsOnceUsual = 2;
constexpr int kBelievedToBeUsual = 3;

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
      !task->is_check() && !watch_.witnesses().empty()) {
    return Deny(task, cause, status);
  }
  if (!task->is_sign_in()) {
    task->caused_sign_in = status != 0;
    awaiting_sign_in_.push_back(task);
    if (std::exchange(signing_in_, true)) return;
  }
  if (++fruitless_sign_ins_ > kMaxFruitlessSignIns) {
    throw Refusal(HostName(plugin_.home()) + " refuses every new sign-in: " + cause);
  }
  Advance(std::make_shared<Task>(Task{.order = Task::kSignInOrder, .kind = CLIQUED_TASK_SIGN_IN}));
}

void Scheduler::Deny(const TaskPtr& task, const std::string& cause, int status) {
  const Refusal refusal(HostName(task->origin) + " refused the crawl: " + cause);
  if (status < 400 || task->is_sign_in()) throw refusal;
  if (task->is_check()) {
    if (++denied_checks_ >= kDeniedChecksToBlameToken) throw refusal;
    return Fail(task, cause);
  }
  if (task->kind != CLIQUED_TASK_LIST || watch_.witnesses().empty()) {
    if (task->failures + 1 >= std::min(kDenialsAtFirst, options_.max_tries)) throw refusal;
    return Fail(task, cause);
  }
  const bool is_private = (status == 401 || status == 403) && hosts_.IsHome(task->origin);
  Doubt(task, Doubtful::kDenied, is_private ? Standing::kHidden : Standing::kFailed, cause);
}

void Scheduler::Doubt(const TaskPtr& task, Doubtful kind, Standing standing,
                      const std::string& cause) {
  if (std::exchange(task->doubtful, kind) != kind) task->doubtful_replies = 0;
  ++task->doubtful_replies;
  task->standing = standing;
  task->cause = cause;
  watch_.Hold(task, counts_.requests, Clock::now());
}

void Scheduler::Fail(const TaskPtr& task, const std::string& cause, bool unreachable) {
  const Clock::time_point now = Clock::now();
  ++counts_.retries;
  LogDetail(fmt::format("a request for {} failed: {}", Printable(task->account), cause));
  if (task->is_check()) {
    checking_ = false;
    for (const TaskPtr& held : watch_.NoteFailedCheck(cause, counts_.requests, now)) {
      held->doubtful = Doubtful::kNo;
      Advance(held);
    }
    return;
  }
  if (std::exchange(task->failed_checks_before, watch_.failed_checks_ever()) !=
      watch_.failed_checks_ever()) {
    task->failures = 0;  // They were not the account's fault.
  }
  if (++task->failures == 1) task->first_failure = now;
  task->cause = cause;

  double delay = options_.retry_delay_seconds;
  if (watch_.witnesses().empty() && (task->at_home || !worked_elsewhere_)) {
    if (task->failures >= (unreachable ? kTriesToConnectAtFirst : kTriesAtFirst) ||
        now - task->first_failure >= kPatienceAtFirst) {
      throw Error((unreachable ? "cannot reach " : "no usable reply from ") +
                  Printable(HostName(task->origin.empty() ? plugin_.home() : task->origin)) + ": " +
                  cause);
    }
    delay = std::min(delay, kRetryDelayAtFirst);
  } else if (!task->is_sign_in()) {
    watch_.NoteFailure(counts_.requests);
    if (task->failures >= options_.max_tries) {
      return Exclude(task, Standing::kFailed, cause, /*certain=*/watch_.witnesses().empty());
    }
    // Its cursor may have expired.
    if (task->failures > options_.max_tries / 2 && task->pages_before_restart == 0) Restart(*task);
  }
  delayed_.emplace(now + Backoff(delay, task->failures), task);
}

void Scheduler::Exclude(const TaskPtr& task, Standing standing, const std::string& cause,
                        bool certain) {
  if (task->is_check() || task->is_sign_in()) {
    return Fail(task, cause + (task->is_check() ? " for every account tried" : ""));
  }
  task->doubtful = Doubtful::kNo;
  task->standing = standing;
  task->cause = cause;
  if (certain) return Confirm(task);
  watch_.Hold(task, counts_.requests, Clock::now());
}

void Scheduler::Confirm(const TaskPtr& task) {
  if (task->doubtful != Doubtful::kNo) {
    Record& record = records_[task->doubtful];
    const bool usual = record.believed >= kBelievedToBeUsual && !record.ever_false;
    if (task->doubtful_replies < (usual ? kRepeatsOnceUsual : kRepeatsToBelieve)) {
      ++counts_.retries;
      return Advance(task);
    }
    record.believed = std::min(record.believed + 1, kBelievedToBeUsual);
    task->doubtful = Doubtful::kNo;
  }
  const bool refused = task->standing == Standing::kGone || task->standing == Standing::kHidden;
  if (refused && !task->list.whole().ids.empty()) {
    // Only a first page speaks for the account: a later one may be refused for its cursor.
    if (task->pages_before_restart == 0) {
      Restart(*task);
      return Advance(task);
    }
    task->standing = Standing::kFailed;
  }
  Deliver(task);
}

void Scheduler::Restart(Task& task) {
  if (task.kind != CLIQUED_TASK_LIST || task.list.pages() == 0) return;
  task.pages_before_restart = task.list.pages();
  notes_.ErasePages(task.account, task.list.pages());
  task.list = PagedList();
}

}  // namespace cliqued::fetch
