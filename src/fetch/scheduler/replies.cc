#include <algorithm>
#include <utility>

#include "base/log.h"
#include "cliqued/base/error.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

constexpr int kMaxRedirects = 5;
constexpr double kRetryDelaysPerRefusal = 10;
constexpr std::size_t kMostPages = 100'000;
constexpr std::size_t kMostStepsToAnId = 100;

bool IsRedirect(int status) {
  return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
}

}  // namespace

void Scheduler::OnReply(const TaskPtr& task, const RateLimiter::Ticket& ticket,
                        const Reply& reply) {
  // In this order, a pause between the two readings makes a wait end late, never early.
  const WallClock::time_point wall_now = transport_.WallNow();
  const Clock::time_point now = transport_.Now();
  RateHeaders rate = ReadRateHeaders(reply);
  if (rate.reset) rate.reset->seconds += plugin_.reset_margin_seconds();
  hosts_.LimiterOf(*task).Finish(ticket, rate, now, wall_now);
  if (task->is_batch() && (reply.fault != Reply::Fault::kNone || IsRedirect(reply.status))) {
    return TakeBatch(task, {.message = reply.status == 0 ? reply.fault_cause : "a redirect"});
  }
  if (reply.fault == Reply::Fault::kPrivateAddress && !task->at_home && task->redirects == 0) {
    return Exclude(task, Standing::kFailed, reply.fault_cause);
  }
  if (reply.fault != Reply::Fault::kNone) {
    return Fail(task, reply.fault_cause, reply.fault != Reply::Fault::kBroken);
  }

  Answer answer{.verdict = CLIQUED_WAIT, .wait_seconds = task->refusal_wait_seconds};
  const bool redirect = IsRedirect(reply.status);
  if (reply.status != 429 && !redirect) {
    answer = task->kind == Task::kRobots ? Answer() : Read(*task, reply);
  }
  if (answer.verdict == CLIQUED_WAIT && !redirect) {
    ++counts_.rate_limited;
    const double fallback = kRetryDelaysPerRefusal * plugin_.limits().retry_delay_seconds;
    hosts_.Refused(*task, rate, answer.wait_seconds.value_or(fallback), now);
    // Whatever is refused goes first after the wait, so one account could hold up all others.
    const bool alone = ticket.finished_before + 1 == ticket.number;
    if (alone && task->kind == CLIQUED_TASK_LIST && task->at_home && !task->is_witness() &&
        !watch_.witnesses().empty()) {
      return Refuse(task, Refusal::kLimited, Standing::kFailed, "it alone meets a rate limit");
    }
    return Advance(task);
  }
  hosts_.Answered(*task, rate, reply.status, now);
  if (redirect) return FollowRedirect(task, reply);
  if (task->kind == Task::kRobots && reply.status < 500) return ReadRobots(task, reply);
  if (answer.message.empty()) answer.message = "HTTP " + std::to_string(reply.status);
  if (task->is_batch()) return TakeBatch(task, std::move(answer));
  Obey(task, std::move(answer), reply.status);
}

void Scheduler::FollowRedirect(const TaskPtr& task, const Reply& reply) {
  if (++task->redirects > kMaxRedirects) return Fail(task, "more than 5 redirects");
  task->request.url = ResolveUrl(task->request.url, reply.Header("location"));
  if (reply.status == 303) task->request.body.reset();
  Queue(task);
}

void Scheduler::Obey(const TaskPtr& task, Answer answer, int status) {
  switch (answer.verdict) {
    case CLIQUED_DONE:
    case CLIQUED_CONTINUE:
      return TakeStep(task, std::move(answer), status != 0);
    case CLIQUED_HIDDEN:
    case CLIQUED_GONE:
      // Trust hidden or gone after a 2xx; an outage can also return 403 or 404.
      if (status < 300 || !task->at_home) {
        return Exclude(task, StandingOf(answer.verdict), answer.message);
      }
      return Refuse(task, answer.verdict == CLIQUED_GONE ? Refusal::kGone : Refusal::kHidden,
                    StandingOf(answer.verdict), answer.message);
    case CLIQUED_SIGN_IN:
      return SignIn(task, answer.message, status);
    case CLIQUED_NO_PAGE:
      if (task->kind != CLIQUED_TASK_LIST || task->is_witness() || watch_.witnesses().empty()) {
        return Fail(task, answer.message);
      }
      answer.page.ids.clear();
      answer.page.cursor = task->list.whole().cursor;
      task->list.AddLast(std::move(answer.page));
      return Refuse(task, Refusal::kNoPage, Standing::kVisible, answer.message);
    case CLIQUED_FATAL:
      if (status == 0 && task->typed_name) throw InputError("sampling.start: " + answer.message);
      if (status == 0) throw PermanentFailure(answer.message);
      return Deny(task, answer.message, status);
    default:
      return Fail(task, answer.message);
  }
}

void Scheduler::TakeStep(const TaskPtr& task, Answer answer, bool replied) {
  const bool done = answer.verdict == CLIQUED_DONE;
  for (auto& [index, hint] : answer.hints) {
    hints_.Put(KeyOf(answer.page.ids[index]), std::move(hint));
  }
  task->caused_sign_in = task->alone = false;
  if (task->kind == CLIQUED_TASK_FRAME) return TakeFramePage(task, std::move(answer));
  if (task->kind == CLIQUED_TASK_LIST) {
    // A step that gives no ids may be another endpoint, which says nothing about lists.
    if (replied && (done || !answer.page.ids.empty())) {
      NoteSuccess(*task, !answer.page.ids.empty());
      if (task->is_witness()) return;
    }
    if (!task->is_witness()) return TakePage(task, std::move(answer));
  }
  if (!done) {
    task->list.Add(std::move(answer.page), task->account);
    if (task->list.pages() > kMostStepsToAnId) return Fail(task, "the plugin asks without end");
    return Advance(task);
  }
  if (task->is_sign_in()) {
    signing_in_ = false;
    ++session_;
    for (const TaskPtr& queued : hosts_.TakeQueuedAtHome()) Advance(queued);
    for (const TaskPtr& waiting : std::exchange(awaiting_sign_in_, {})) Advance(waiting);
    return;
  }
  if (task->is_witness() || answer.page.ids.size() != 1) return Fail(task, "the plugin gave no id");
  task->account = std::move(answer.page.ids.front());
  task->refusals = {};
  BeginList(task);
}

void Scheduler::TakePage(const TaskPtr& task, Answer answer) {
  PagedList& list = task->list;
  Page& page = answer.page;
  const bool repeats = answer.verdict == CLIQUED_CONTINUE && list.Repeats(page);
  if (repeats && !ends_.EndsAtRepeat(list, page)) {
    return Fail(task, "the server gives the same page again, as if it ignored the cursor");
  }
  if (!answer.other_id.empty() && answer.other_id != task->account) {
    audit_.NoteOtherId(KeyOf(task->account), KeyOf(answer.other_id));
    notes_.SaveOtherId(task->account, answer.other_id);
  }
  if (list.pages() == 0) watch_.NoteOutcome(*task, /*refused=*/false);
  if (list.pages() >= task->pages_before_restart) {
    rule_.NoteAnswered(std::exchange(task->refusals, {}));
  }
  task->standing = Standing::kVisible;
  if (answer.verdict == CLIQUED_DONE && !page.ids.empty()) ends_.NoteMore(list);
  if (repeats) return Deliver(task);
  if (answer.verdict == CLIQUED_DONE) {
    list.AddLast(std::move(page));
    return Deliver(task);
  }
  notes_.SavePage(task->account, list.pages(), page);
  if (ends_.AddAndEnds(std::move(page), task->account, list)) return Deliver(task);
  if (OverCap(list.min_length()) || list.TooLong(plugin_.most_ids())) {
    return Exclude(task, Standing::kOverCap, "");
  }
  if (list.pages() >= kMostPages) {
    return Exclude(task, Standing::kFailed, "its list has more than 100,000 pages");
  }
  Advance(task);
}

void Scheduler::NoteSuccess(const Task& task, bool gave_ids) {
  if (task.is_witness()) checking_ = false;
  if (!task.at_home && !task.is_witness() && task.kind != CLIQUED_TASK_FRAME) {
    worked_elsewhere_ = true;
    return watch_.NoteOtherSuccess();
  }
  fruitless_sign_ins_ = denied_checks_ = 0;
  const bool was_out = watch_.outage();
  const std::vector<OutageWatch::Held> released = watch_.NoteSuccess(task.number);
  if (was_out && !watch_.outage()) LogDetail(HostName(plugin_.home()) + " answers again");
  // An empty list may later be given without a request, and then shows nothing about the service.
  const bool is_first = watch_.witnesses().empty() && !task.is_witness();
  if ((gave_ids || is_first) && watch_.OfferWitness(task.account)) SaveFindings();
  for (const OutageWatch::Held& held : released) CountRound(held.task, held.doubted);
}

}  // namespace cliqued::fetch
