#include "fetch/scheduler/scheduler.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

// Shorter waits for a retry are not worth a change of state.
constexpr auto kShortestShownRetry = std::chrono::seconds(1);
constexpr auto kDiskRetryInterval = std::chrono::milliseconds(500);

}  // namespace

Scheduler::Scheduler(FetchOptions options, Categories& categories, FetchJournal* journal,
                     Transport& transport, Listener listener)
    : options_(std::move(options)),
      categories_(categories),
      transport_(transport),
      listener_(std::move(listener)),
      plugin_(options_),
      notes_(journal),
      hosts_(options_, plugin_, notes_, transport),
      watch_(notes_.witnesses(), plugin_.limits().retry_delay_seconds),
      audit_(notes_.audit()) {
  counts_.warnings = audit_.Warnings();
  counts_.requests = notes_.requests();
  if (!options_.names_file.empty()) names_.emplace(options_.names_file);
}

void Scheduler::Add(Job job) {
  ++counts_.queued;
  if (job.task == CLIQUED_TASK_FRAME) return BeginFrame();
  const auto task = std::make_shared<Task>(
      Task{.order = next_order_++, .kind = job.task, .account = std::move(job.account)});
  if (job.failed_before) task->refusals = {.rounds = 1, .last = Refusal::kFailure, .alike = 1};
  if (job.task == CLIQUED_TASK_LIST) return BeginList(task);
  if (job.task == CLIQUED_TASK_RESOLVE) task->typed_name = task->account;
  task->list.StartAt(std::move(job.other));
  Advance(task);
}

void Scheduler::BeginList(const TaskPtr& task) {
  task->kind = CLIQUED_TASK_LIST;
  task->named = audit_.NamerOf(KeyOf(task->account)).has_value();
  task->list = task->is_witness() ? PagedList() : notes_.TakeList(task->account);
  if (task->list.pages() == 0) task->list.StartAt(hints_.Find(KeyOf(task->account)));
  Advance(task);
}

void Scheduler::Advance(const TaskPtr& task) {
  if (task->is_batch()) return AdvanceBatch(task);
  if (task->needs_batch() && !plugin_.Offers(task->kind)) return DeliverCheck(*task, {});
  task->session = session_;
  task->redirects = 0;
  if (task->kind == Task::kRobots) {
    task->request.url = task->account + "/robots.txt";
    return Queue(task);
  }
  Answer answer = plugin_.Describe(task->kind, task->account, task->list.whole().cursor);
  if (task->needs_batch() && answer.verdict != CLIQUED_SIGN_IN) {
    if (!JoinBatch(task, answer)) DeliverCheck(*task, {});
    return;
  }
  if (answer.verdict != CLIQUED_CONTINUE) return Obey(task, std::move(answer), 0);
  if (OverCap(answer.page.min_length)) return Exclude(task, Standing::kOverCap, "");
  if (JoinBatch(task, answer)) return;
  task->request = std::move(answer.request);
  if (task->is_sign_in() && task->request.route.empty()) task->request.route = "signing in";
  task->refusal_wait_seconds = answer.wait_seconds;
  Queue(task);
}

void Scheduler::Queue(const TaskPtr& task) {
  const std::optional<std::string> origin = OriginOf(task->request.url);
  if (!origin) return Fail(task, "its request has no valid HTTP address");
  if (task->request.body && !hosts_.IsHome(*origin)) {
    return Fail(task, "a sign-in may not go to " + Shown(HostName(*origin)));
  }
  task->origin = *origin;
  if (task->redirects == 0) task->at_home = hosts_.IsHome(*origin);
  if (task->at_home || MayAsk(task)) hosts_.Queue(task);
}

void Scheduler::Pump() {
  const Clock::time_point now = transport_.Now();
  Clock::time_point wake = Clock::time_point::max();
  while (!delayed_.empty() && delayed_.begin()->first <= now) {
    Advance(delayed_.extract(delayed_.begin()).mapped());
  }
  if (worked_elsewhere_ || !watch_.witnesses().empty()) {
    for (const TaskPtr& task : hosts_.TakeHopeless(now)) {
      Exclude(task, Standing::kFailed, task->cause);
    }
  }
  if (!listener_.paused()) CheckIfDue(now, wake);
  if (names_disk_full_) HandOver();
  if (names_disk_full_) wake = std::min(wake, now + kDiskRetryInterval);

  const auto spent = [this] {
    return options_.max_requests != 0 && counts_.requests >= options_.max_requests;
  };
  std::uint64_t last_order = std::numeric_limits<std::uint64_t>::max();
  if (watch_.suspicious()) last_order = Task::kWitnessOrder;
  if (signing_in_) last_order = Task::kSignInOrder;
  while (counts_.in_flight < plugin_.limits().connections && !spent() && !listener_.paused() &&
         !names_disk_full_) {
    const TaskPtr task = hosts_.TakeReady(last_order, now, wake);
    if (!task) break;
    if (!task->is_batch() || FillBatch(task)) Send(task, now);
  }
  if (!delayed_.empty()) wake = std::min(wake, delayed_.begin()->first);
  notes_.SaveRequests(counts_.requests);

  if (wake < alarm_) {
    alarm_ = wake;
    transport_.SetAlarm(wake, [this] {
      alarm_ = Clock::time_point::max();
      Pump();
    });
  }
  listener_.on_status(Status());
  if (spent() && counts_.in_flight == 0 && counts_.queued > 0 && !names_disk_full_ &&
      !std::exchange(budget_reported_, true)) {
    listener_.on_budget_spent();
  }
}

void Scheduler::CheckIfDue(Clock::time_point now, Clock::time_point& wake) {
  if (checking_) return;
  if (!watch_.suspicious() && !(watch_.holding() && hosts_.IdleAtHome())) return;
  if (watch_.next_check() > now) {
    wake = std::min(wake, watch_.next_check());
  } else if (watch_.witnesses().empty()) {
    for (const TaskPtr& task : watch_.ReleaseUnconfirmed()) Conclude(task);
  } else {
    checking_ = true;
    const std::string& account = watch_.ChooseWitness(WantedAtHome());
    const auto witness = std::make_shared<Task>(
        Task{.order = Task::kWitnessOrder, .kind = CLIQUED_TASK_FRAME, .account = account});
    account.empty() ? Advance(witness) : BeginList(witness);
    if (!checking_) wake = std::min(wake, watch_.next_check());  // It failed without a request.
  }
}

std::vector<TaskPtr> Scheduler::WantedAtHome() const {
  std::vector<TaskPtr> tasks;
  for (const auto& [time, task] : delayed_) tasks.push_back(task);
  for (TaskPtr& task : hosts_.QueuedAtHome()) tasks.push_back(std::move(task));
  std::erase_if(
      tasks, [](const TaskPtr& task) { return task->kind != CLIQUED_TASK_LIST || !task->at_home; });
  return tasks;
}

void Scheduler::Send(const TaskPtr& task, Clock::time_point now) {
  task->number = ++counts_.requests;
  ++counts_.in_flight;
  Route route{.send_secrets = hosts_.IsHome(task->origin)};
  if (route.send_secrets) watch_.NoteSent(task->number);
  route.public_only = !route.send_secrets && !options_.allow_private_addresses;
  // A proxy would resolve the name itself, out of the guard's sight.
  route.direct = route.public_only || IsLoopbackOrigin(task->origin);
  const RateLimiter::Ticket ticket = hosts_.LimiterOf(*task).Send(now);
  transport_.Send(task->request, route, [this, task, ticket](const Reply& reply) {
    --counts_.in_flight;
    watch_.NoteEnded(task->number);
    OnReply(task, ticket, reply);
    Pump();
  });
}

FetchStatus Scheduler::Status() const {
  FetchStatus status = counts_;
  status.wait = CurrentWait(transport_.Now());
  status.allowances = hosts_.Allowances();
  if (batches_carry_lists_ && batches_.working()) status.lists_per_request = batches_.size();
  status.checks_ties = plugin_.Offers(CLIQUED_TASK_CHECK_TIE);
  // Names come only with lists.
  status.checks_accounts = plugin_.Offers(CLIQUED_TASK_CHECK_ACCOUNT) && !names_;
  if (plugin_.Offers(CLIQUED_TASK_LOOK_UP)) status.lookups_per_request = plugin_.most_of_batch();
  status.frame = plugin_.frame();
  return status;
}

std::optional<FetchStatus::Wait> Scheduler::CurrentWait(Clock::time_point now) const {
  using Kind = FetchStatus::Wait::Kind;
  if (counts_.queued == 0) return std::nullopt;
  if (names_disk_full_) {
    return {{Kind::kDiskFull, "the disk of " + options_.names_file + " is full",
             transport_.ToWall(now + kDiskRetryInterval)}};
  }
  if (counts_.in_flight == 0) {
    if (auto wait = hosts_.FirstWait(now)) return wait;
  }
  if (watch_.outage()) {
    return {{Kind::kOutage,
             "an outage of " + HostName(plugin_.home()) + " (" + watch_.outage_cause() + ")",
             transport_.ToWall(std::max(watch_.next_check(), now))}};
  }
  if (counts_.in_flight > 0 || delayed_.empty() || !(hosts_.empty() || signing_in_)) return {};
  const auto& [time, task] = *delayed_.begin();
  if (time - now < kShortestShownRetry) return std::nullopt;
  std::string what = task->is_sign_in() ? "signing in" : "account " + Shown(task->account);
  if (task->kind == Task::kRobots || task->kind == CLIQUED_TASK_FRAME)
    what = HostName(task->origin);
  return {
      {Kind::kRetry, "another try at " + what + " (" + task->cause + ")", transport_.ToWall(time)}};
}

}  // namespace cliqued::fetch
