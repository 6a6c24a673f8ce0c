
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/log.h"
#include "cliqued/graph/error.h"
#include "scheduler.h"
#include "text.h"
#include "url.h"

namespace cliqued::fetch {
namespace {

constexpr int kMaxRedirects = 5;
constexpr int kMaxFruitlessSignIns = 3;
constexpr double kRetryDelaysPerRefusal = 10;

// Before anything has worked, a failure is more likely a mistake than an outage.
constexpr int kTriesToConnectAtFirst = 3;
constexpr int kTriesAtFirst = 7;
constexpr double kRetryDelayAtFirst = 0.1;
constexpr auto kPatienceAtFirst = std::chrono::seconds(10);

bool IsRedirect(int status) {
  return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
}

std::string WhyLeftOut(const Task& task) {
  switch (task.standing) {
    case Standing::kGone:
      return "does not exist (" + task.cause + ")";
    case Standing::kOverCap:
      return "has a list longer than source.max_neighbors";
    case Standing::kHidden:
      return "has a hidden list (" + task.cause + ")";
    default:
      return "keeps failing (" + task.cause + ")";
  }
}

}  // namespace

void Scheduler::OnReply(const TaskPtr& task, const RateLimiter::Ticket& ticket,
                        const Reply& reply) {
  // In this order, a pause between the two readings makes a wait end late, never early.
  const WallClock::time_point wall_now = WallClock::now();
  const Clock::time_point now = Clock::now();
  const RateHeaders rate = ReadRateHeaders(reply);
  hosts_.LimiterOf(task->origin).Finish(ticket, rate, now, wall_now);
  if (reply.fault == Reply::Fault::kPrivateAddress && !task->at_home && task->redirects == 0) {
    return Exclude(task, Standing::kFailed, reply.fault_cause, /*certain=*/true);
  }
  if (reply.fault != Reply::Fault::kNone) {
    return Fail(task, reply.fault_cause, reply.fault != Reply::Fault::kBroken);
  }

  Answer answer{.verdict = CLIQUED_WAIT};
  const bool redirect = IsRedirect(reply.status);
  if (reply.status != 429 && !redirect) {
    answer = plugin_.Read(task->kind, task->account, task->list.whole().cursor, task->request.url,
                          reply);
  }
  if (answer.verdict == CLIQUED_WAIT && !redirect) {
    ++counts_.rate_limited;
    const double fallback = kRetryDelaysPerRefusal * options_.retry_delay_seconds;
    hosts_.Refused(task->origin, rate, answer.wait_seconds.value_or(fallback), now);
    return Advance(task);
  }
  hosts_.Answered(task->origin, rate, reply.status, now);
  if (redirect) return FollowRedirect(task, reply);
  if (answer.message.empty()) answer.message = "HTTP " + std::to_string(reply.status);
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
      return SignIn(task, answer.message);
    case CLIQUED_FATAL:
      if (status == 0 && task->typed_name) throw InputError("sampling.start: " + answer.message);
      if (status == 0) throw Error(answer.message);
      throw Error(HostName(task->origin) + " refused the crawl: " + answer.message);
    default:
      return Fail(task, answer.message);
  }
}

void Scheduler::TakeStep(const TaskPtr& task, Answer answer, bool replied) {
  const bool done = answer.verdict == CLIQUED_DONE;
  for (auto& [index, hint] : answer.hints)
    hints_.Put(KeyOf(answer.page.ids[index]), std::move(hint));
  if (task->kind == CLIQUED_TASK_LIST) {
    // A step that gives no ids may be another endpoint, which says nothing about lists.
    if (replied && (done || !answer.page.ids.empty())) {
      NoteSuccess(*task);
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
    for (const TaskPtr& queued : hosts_.TakeQueue(plugin_.home())) Advance(queued);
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
  if (repeats && page_sizes_.MayBeFull(page.ids.size())) {
    // A short page is the last, but after a full one the rest of the list may be out of reach.
    return Fail(task, "the server gives the same page again, as if it ignored the cursor");
  }
  if (!repeats && !page.ids.empty()) page_sizes_.NoteFollowed(list.last_page_size());
  if (answer.verdict == CLIQUED_DONE && page_sizes_.LooksCutOff(page.ids.size())) {
    LogWarning(
        fmt::format("many lists have exactly {} entries and none has more: they may be cut off at "
                    "their first page, which would make the counts wrong; check source.http.next",
                    page.ids.size()));
  }
  if (answer.verdict == CLIQUED_DONE || repeats) {
    list.AddLast(std::move(page));
    task->standing = Standing::kVisible;
    return Deliver(*task);
  }
  notes_.SavePage(task->account, list.pages(), page);
  list.Add(std::move(page), task->account);
  if (OverCap(list.min_length())) {
    return Exclude(task, Standing::kOverCap, "", /*certain=*/true);
  }
  if (const char* cause = list.Endless()) return Exclude(task, Standing::kFailed, cause, false);
  if (list.pages() > task->pages_before_restart) task->failures = 0;
  task->doubts = {};
  Advance(task);
}

void Scheduler::NoteSuccess(const Task& task) {
  if (task.is_check()) checking_ = false;
  if (!task.at_home && !task.is_check()) return watch_.NoteSuccessElsewhere();
  fruitless_sign_ins_ = 0;
  const bool was_out = watch_.outage();
  const OutageWatch::Released released = watch_.NoteSuccess(task.number);
  if (was_out && !watch_.outage())
    LogDetail(fmt::format("{} answers again", HostName(plugin_.home())));
  if (watch_.OfferWitness(task.account)) notes_.SaveWitnesses(watch_.witnesses());
  for (const TaskPtr& confirmed : released.confirmed) Confirm(confirmed);
  for (const TaskPtr& doubted : released.to_ask_again) Advance(doubted);
}

void Scheduler::SignIn(const TaskPtr& task, const std::string& cause) {
  if (task->session != session_) return Advance(task);
  if (!task->is_sign_in()) {
    awaiting_sign_in_.push_back(task);
    if (std::exchange(signing_in_, true)) return;
  }
  if (++fruitless_sign_ins_ > kMaxFruitlessSignIns) {
    throw Error(HostName(plugin_.home()) + " refuses every new sign-in: " + cause);
  }
  Advance(std::make_shared<Task>(Task{.order = Task::kSignInOrder, .kind = CLIQUED_TASK_SIGN_IN}));
}

void Scheduler::Fail(const TaskPtr& task, const std::string& cause, bool unreachable) {
  const Clock::time_point now = Clock::now();
  ++counts_.retries;
  LogDetail(fmt::format("a request for {} failed: {}", Printable(task->account), cause));
  if (task->is_check()) {
    checking_ = false;
    for (const TaskPtr& held : watch_.NoteFailedCheck(cause, counts_.requests, now)) Advance(held);
    return;
  }
  if (std::exchange(task->failed_checks_before, watch_.failed_checks_ever()) !=
      watch_.failed_checks_ever()) {
    task->failures = 0;  // They were not the account's fault.
  }
  if (++task->failures == 1) task->first_failure = now;
  task->cause = cause;

  double delay = options_.retry_delay_seconds;
  if (watch_.witnesses().empty()) {
    if (task->failures >= (unreachable ? kTriesToConnectAtFirst : kTriesAtFirst) ||
        now - task->first_failure >= kPatienceAtFirst) {
      throw Error((unreachable ? "cannot reach " : "no usable reply from ") +
                  Printable(HostName(task->origin.empty() ? plugin_.home() : task->origin)) + ": " +
                  cause);
    }
    delay = std::min(delay, kRetryDelayAtFirst);
  } else if (!task->is_sign_in()) {
    watch_.NoteFailure(counts_.requests);
    if (task->failures >= options_.max_tries) return Exclude(task, Standing::kFailed, cause, false);
    // Its cursor may have expired.
    if (task->failures > options_.max_tries / 2 && task->pages_before_restart == 0) Restart(*task);
  }
  delayed_.emplace(now + Backoff(delay, task->failures), task);
}

void Scheduler::Exclude(const TaskPtr& task, Standing standing, const std::string& cause,
                        bool certain) {
  if (task->is_check() || task->is_sign_in()) {
    return Fail(task, cause + (task->is_check() ? " for an account that worked before" : ""));
  }
  task->standing = standing;
  task->cause = cause;
  if (certain) return Confirm(task);
  watch_.Hold(task, counts_.requests, Clock::now());
}

void Scheduler::Confirm(const TaskPtr& task) {
  const bool refused = task->standing == Standing::kGone || task->standing == Standing::kHidden;
  if (refused && !task->list.whole().ids.empty()) {
    // Only a first page speaks for the account: a later one may be refused for its cursor.
    if (task->pages_before_restart == 0) {
      Restart(*task);
      return Advance(task);
    }
    task->standing = Standing::kFailed;
  }
  Deliver(*task);
}

void Scheduler::Restart(Task& task) {
  if (task.kind != CLIQUED_TASK_LIST || task.list.pages() == 0) return;
  task.pages_before_restart = task.list.pages();
  notes_.ErasePages(task.account, task.list.pages());
  task.list = PagedList();
}

void Scheduler::Deliver(Task& task) {
  const Page& whole = task.list.whole();
  std::shared_ptr<NeighborList> list;
  if (task.standing == Standing::kVisible) {
    list = std::make_shared<NeighborList>(task.account, whole.ids);
    const std::uint64_t length = std::max<std::uint64_t>(list->size(), whole.min_length);
    if (OverCap(length)) {
      task.standing = Standing::kOverCap;
    }
  }
  if (task.standing == Standing::kVisible) {
    if (!whole.attribute.empty()) list->set_category(categories_.Intern(whole.attribute));
    if (names_) names_->Add(task.account, whole.name, whole.attribute);
  } else if (task.typed_name) {
    throw InputError("sampling.start: the account \"" + Printable(*task.typed_name) + "\" " +
                     WhyLeftOut(task));
  } else {
    list = std::make_shared<NeighborList>(task.account, task.standing);
  }
  if (task.standing == Standing::kFailed) {
    LogWarning(
        fmt::format("account {} is left out: it {}", Printable(task.account), WhyLeftOut(task)));
  }
  --counts_.queued;
  listener_.on_list(std::move(list));
  notes_.ErasePages(task.account, task.list.pages());
  if (task.typed_name) listener_.on_resolved(*task.typed_name, task.account);
}

}  // namespace cliqued::fetch
