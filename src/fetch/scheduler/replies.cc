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
constexpr int kRefusalsToDoubt = 5;

bool IsRedirect(int status) {
  return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
}

}  // namespace

void Scheduler::OnReply(const TaskPtr& task, const RateLimiter::Ticket& ticket,
                        const Reply& reply) {
  // In this order, a pause between the two readings makes a wait end late, never early.
  const WallClock::time_point wall_now = WallClock::now();
  const Clock::time_point now = Clock::now();
  RateHeaders rate = ReadRateHeaders(reply);
  if (rate.reset) rate.reset->seconds += plugin_.reset_margin_seconds();
  hosts_.LimiterOf(*task).Finish(ticket, rate, now, wall_now);
  if (task->is_batch() && (reply.fault != Reply::Fault::kNone || IsRedirect(reply.status))) {
    return TakeBatch(task, {.message = reply.status == 0 ? reply.fault_cause : "a redirect"});
  }
  if (reply.fault == Reply::Fault::kPrivateAddress && !task->at_home && task->redirects == 0) {
    return Exclude(task, Standing::kFailed, reply.fault_cause, /*certain=*/true);
  }
  if (reply.fault != Reply::Fault::kNone) {
    return Fail(task, reply.fault_cause, reply.fault != Reply::Fault::kBroken);
  }

  Answer answer{.verdict = CLIQUED_WAIT, .wait_seconds = task->refusal_wait_seconds};
  const bool redirect = IsRedirect(reply.status);
  if (reply.status != 429 && !redirect) answer = Read(*task, reply);
  if (answer.verdict == CLIQUED_WAIT && !redirect) {
    ++counts_.rate_limited;
    const double fallback = kRetryDelaysPerRefusal * options_.retry_delay_seconds;
    hosts_.Refused(*task, rate, answer.wait_seconds.value_or(fallback), now);
    // Whatever is refused goes first after the wait, so one account could hold up all others.
    const bool alone = ticket.finished_before + 1 == ticket.number;
    if (alone && task->kind == CLIQUED_TASK_LIST && task->at_home && !task->is_check() &&
        !watch_.witnesses().empty() && ++task->refusals_alone % kRefusalsToDoubt == 0) {
      return Doubt(task, Doubtful::kLimited, Standing::kFailed, "it alone meets a rate limit");
    }
    return Advance(task);
  }
  hosts_.Answered(*task, rate, reply.status, now);
  if (redirect) return FollowRedirect(task, reply);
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
      // An outage can borrow an error status, but not a well-formed profile.
      return Exclude(task, answer.verdict == CLIQUED_GONE ? Standing::kGone : Standing::kHidden,
                     answer.message, /*certain=*/status < 300 || !task->at_home);
    case CLIQUED_SIGN_IN:
      return SignIn(task, answer.message, status);
    case CLIQUED_NO_PAGE:
      if (task->kind != CLIQUED_TASK_LIST || task->is_check() || watch_.witnesses().empty()) {
        return Fail(task, answer.message);
      }
      answer.page.ids.clear();
      answer.page.cursor = task->list.whole().cursor;
      task->list.AddLast(std::move(answer.page));
      return Doubt(task, Doubtful::kNoPage, Standing::kVisible, answer.message);
    case CLIQUED_FATAL:
      if (status == 0 && task->typed_name) throw InputError("sampling.start: " + answer.message);
      if (status == 0) throw Refusal(answer.message);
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
  if (task->doubtful != Doubtful::kNo) records_[task->doubtful].ever_false = true;
  task->doubtful = Doubtful::kNo;
  task->caused_sign_in = task->alone = false;
  task->refusals_alone = 0;
  if (task->kind == CLIQUED_TASK_LIST) {
    // A step that gives no ids may be another endpoint, which says nothing about lists.
    if (replied && (done || !answer.page.ids.empty())) {
      NoteSuccess(*task, !answer.page.ids.empty());
      if (task->is_check()) return;
    }
    if (!task->is_check()) return TakePage(task, std::move(answer));
  }
  if (!done) {
    task->list.Add(std::move(answer.page), task->account);
    if (const char* cause = task->list.Endless()) return Fail(task, cause);
    return Advance(task);
  }
  if (task->is_sign_in()) {
    signing_in_ = false;
    ++session_;
    for (const TaskPtr& queued : hosts_.TakeQueuedAtHome()) Advance(queued);
    for (const TaskPtr& waiting : std::exchange(awaiting_sign_in_, {})) Advance(waiting);
    return;
  }
  if (task->is_check() || answer.page.ids.size() != 1) return Fail(task, "the plugin gave no id");
  task->account = std::move(answer.page.ids.front());
  task->failures = 0;
  BeginList(task);
}

void Scheduler::TakePage(const TaskPtr& task, Answer answer) {
  PagedList& list = task->list;
  Page& page = answer.page;
  const bool repeats = answer.verdict == CLIQUED_CONTINUE && list.Repeats(page);
  if (repeats && audit_.lengths().MayBeFull(page.ids.size())) {
    // A short page is the last, but after a full one the rest of the list may be out of reach.
    return Fail(task, "the server gives the same page again, as if it ignored the cursor");
  }
  if (!repeats && !page.ids.empty()) audit_.lengths().NoteFollowed(list.last_page_size());
  if (answer.verdict == CLIQUED_DONE || repeats) {
    if (repeats) page.skipped = 0;
    list.AddLast(std::move(page));
    task->standing = Standing::kVisible;
    return Deliver(task);
  }
  notes_.SavePage(task->account, list.pages(), page);
  list.Add(std::move(page), task->account);
  if (OverCap(list.min_length()) || list.TooLong(MostIds(options_))) {
    return Exclude(task, Standing::kOverCap, "", /*certain=*/true);
  }
  if (const char* cause = list.Endless()) return Exclude(task, Standing::kFailed, cause, false);
  if (list.pages() > task->pages_before_restart) task->failures = 0;
  task->doubts = {};
  Advance(task);
}

void Scheduler::NoteSuccess(const Task& task, bool gave_ids) {
  if (task.is_check()) checking_ = false;
  if (!task.at_home && !task.is_check()) {
    worked_elsewhere_ = true;
    return watch_.NoteSuccessElsewhere();
  }
  fruitless_sign_ins_ = denied_checks_ = 0;
  const bool was_out = watch_.outage();
  const OutageWatch::Released released = watch_.NoteSuccess(task.number);
  if (was_out && !watch_.outage()) LogDetail(HostName(plugin_.home()) + " answers again");
  // An empty list may later be given without a request, and then vouches for nothing.
  if ((gave_ids || watch_.witnesses().empty()) && watch_.OfferWitness(task.account))
    notes_.SaveFindings(watch_.witnesses(), audit_);
  for (const TaskPtr& confirmed : released.confirmed) Confirm(confirmed);
  for (const TaskPtr& doubted : released.to_ask_again) Advance(doubted);
}

}  // namespace cliqued::fetch
