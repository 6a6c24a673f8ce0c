#include "scheduler.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "text.h"
#include "url.h"

namespace cliqued::fetch {
namespace {

// Shorter waits for a retry are not worth a change of state.
constexpr auto kShortestShownRetry = std::chrono::seconds(1);

}  // namespace

Scheduler::Scheduler(FetchOptions options, Categories& categories, FetchJournal* journal,
                     Transport& transport, Listener listener)
    : options_(std::move(options)),
      categories_(categories),
      transport_(transport),
      listener_(std::move(listener)),
      plugin_(options_),
      notes_(journal),
      hosts_(options_, notes_),
      watch_(notes_.witnesses(), options_.retry_delay_seconds) {
  counts_.requests = notes_.requests();
  if (!options_.names_file.empty()) names_.emplace(options_.names_file);
}

void Scheduler::AddStart(const std::string& name) {
  ++counts_.queued;
  Advance(std::make_shared<Task>(Task{
      .order = next_order_++, .kind = CLIQUED_TASK_RESOLVE, .account = name, .typed_name = name}));
}

void Scheduler::Add(std::string id) {
  ++counts_.queued;
  BeginList(std::make_shared<Task>(Task{.order = next_order_++, .account = std::move(id)}));
}

void Scheduler::BeginList(const TaskPtr& task) {
  task->kind = CLIQUED_TASK_LIST;
  task->list = task->is_check() ? PagedList() : notes_.TakeList(task->account);
  if (task->list.pages() == 0) task->list.StartAt(hints_.Find(KeyOf(task->account)));
  Advance(task);
}

void Scheduler::Advance(const TaskPtr& task) {
  task->session = session_;
  task->redirects = 0;
  Answer answer = plugin_.Describe(task->kind, task->account, task->list.whole().cursor);
  if (answer.verdict != CLIQUED_CONTINUE) return Obey(task, std::move(answer), 0);
  if (OverCap(answer.page.min_length)) return Exclude(task, Standing::kOverCap, "", true);
  task->request = std::move(answer.request);
  Queue(task);
}

void Scheduler::Queue(const TaskPtr& task) {
  const std::optional<std::string> origin = OriginOf(task->request.url);
  if (!origin) return Fail(task, "its request has no valid HTTP address");
  if (task->request.body && !IsHome(*origin)) {
    return Fail(task, "a sign-in may not go to " + Printable(HostName(*origin)));
  }
  task->origin = *origin;
  if (task->redirects == 0) task->at_home = IsHome(*origin);
  hosts_.Queue(task);
}

// Moving from HTTP to HTTPS on the default ports is no change of host.
bool Scheduler::IsHome(const std::string& origin) const {
  const std::string& home = plugin_.home();
  return origin == home || (origin.starts_with("https:") && HostName(origin) == HostName(home));
}

void Scheduler::Pump() {
  const Clock::time_point now = Clock::now();
  Clock::time_point wake = Clock::time_point::max();
  while (!delayed_.empty() && delayed_.begin()->first <= now) {
    Advance(delayed_.extract(delayed_.begin()).mapped());
  }
  if (!listener_.paused()) CheckIfDue(now, wake);
  if (!delayed_.empty()) wake = std::min(wake, delayed_.begin()->first);

  const auto spent = [this] {
    return options_.max_requests != 0 && counts_.requests >= options_.max_requests;
  };
  std::uint64_t last_order = std::numeric_limits<std::uint64_t>::max();
  if (watch_.suspicious()) last_order = Task::kCheckOrder;
  if (signing_in_) last_order = Task::kSignInOrder;
  while (counts_.in_flight < options_.connections && !spent() && !listener_.paused()) {
    const TaskPtr task = hosts_.TakeReady(last_order, now, wake);
    if (!task) break;
    Send(task, now);
  }
  notes_.SaveRequests(counts_.requests);

  if (wake < alarm_) {
    alarm_ = wake;
    transport_.SetAlarm(wake, [this] {
      alarm_ = Clock::time_point::max();
      Pump();
    });
  }
  listener_.on_status(Status(now));
  if (spent() && counts_.in_flight == 0 && counts_.queued > 0 &&
      !std::exchange(budget_reported_, true)) {
    listener_.on_budget_spent();
  }
}

void Scheduler::CheckIfDue(Clock::time_point now, Clock::time_point& wake) {
  if (checking_) return;
  if (!watch_.suspicious() && !(watch_.holding() && hosts_.Idle(plugin_.home()))) return;
  if (watch_.next_check() > now) {
    wake = std::min(wake, watch_.next_check());
  } else if (watch_.witnesses().empty()) {
    for (const TaskPtr& task : watch_.ReleaseUnconfirmed()) Confirm(task);
  } else {
    checking_ = true;
    BeginList(
        std::make_shared<Task>(Task{.order = Task::kCheckOrder, .account = watch_.witness()}));
    if (!checking_) wake = std::min(wake, watch_.next_check());  // It failed without a request.
  }
}

void Scheduler::Send(const TaskPtr& task, Clock::time_point now) {
  task->number = ++counts_.requests;
  ++counts_.in_flight;
  // Not IsHome: CheckIfDue sees only this origin as busy, and would check again and again.
  if (task->origin == plugin_.home()) watch_.NoteSent(task->number);
  Route route{.send_secrets = IsHome(task->origin)};
  route.public_only = !route.send_secrets && !options_.allow_private_addresses;
  // A proxy would resolve the name itself, out of the guard's sight.
  route.direct = route.public_only || IsLoopbackOrigin(task->origin);
  const RateLimiter::Ticket ticket = hosts_.LimiterOf(task->origin).Send(now);
  transport_.Send(task->request, route, [this, task, ticket](const Reply& reply) {
    --counts_.in_flight;
    watch_.NoteEnded(task->number);
    OnReply(task, ticket, reply);
    Pump();
  });
}

FetchStatus Scheduler::Status(Clock::time_point now) {
  FetchStatus status = counts_;
  status.wait = CurrentWait(now);
  status.allowance = hosts_.LimiterOf(plugin_.home()).allowance();
  return status;
}

std::optional<FetchStatus::Wait> Scheduler::CurrentWait(Clock::time_point now) const {
  using Kind = FetchStatus::Wait::Kind;
  if (counts_.queued == 0) return std::nullopt;
  if (counts_.in_flight == 0) {
    if (auto wait = hosts_.FirstWait(now)) return wait;
  }
  if (watch_.outage()) {
    return {{Kind::kOutage,
             "an outage of " + HostName(plugin_.home()) + " (" + watch_.outage_cause() + ")",
             ToWall(std::max(watch_.next_check(), now))}};
  }
  if (counts_.in_flight > 0 || delayed_.empty() || !(hosts_.empty() || signing_in_)) return {};
  const auto& [time, task] = *delayed_.begin();
  if (time - now < kShortestShownRetry) return std::nullopt;
  const std::string what =
      task->is_sign_in() ? "signing in" : "account " + Printable(task->account);
  return {{Kind::kRetry, "another try at " + what + " (" + task->cause + ")", ToWall(time)}};
}

}  // namespace cliqued::fetch
