#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/log.h"
#include "fetch/scheduler/scheduler.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

// Time for the crawl to ask for what the last replies lead to.
constexpr auto kTimeToFill = std::chrono::milliseconds(10);

std::vector<Question> QuestionsOf(const std::vector<TaskPtr>& members) {
  std::vector<Question> questions;
  questions.reserve(members.size());
  for (const TaskPtr& task : members) {
    questions.push_back({task->kind, task->account, task->list.whole().cursor});
  }
  return questions;
}

}  // namespace

void Scheduler::DeliverCheck(const Task& task, Answer answer) {
  --counts_.queued;
  Page& page = answer.page;
  if (task.kind == CLIQUED_TASK_LOOK_UP) {
    Profile profile{.standing = StandingOf(answer.verdict)};
    if (answer.verdict == CLIQUED_DONE) {
      profile = {OverCap(page.min_length) ? Standing::kOverCap : Standing::kVisible,
                 page.stated_length};
    }
    return listener_.on_profile(task.account, profile);
  }
  CheckResult result;
  if (answer.verdict == CLIQUED_DONE) {
    result = {!page.ids.empty(), CategoryOf(page.attribute), std::move(page.attributes)};
  }
  listener_.on_check(task.account, task.list.whole().cursor, result);
}

// A witness and a start account go alone, so that they show whether that way works.
bool Scheduler::JoinBatch(const TaskPtr& task, const Answer& answer) {
  if (!answer.group || task->alone || task->order <= Task::kWitnessOrder || task->typed_name) {
    return false;
  }
  task->group = *answer.group;
  if (!batches_.Join(task)) return false;
  OpenBatch(task->group);
  return true;
}

// A batch waits its turn with one member, which shows its route, and is filled as it is sent.
void Scheduler::OpenBatch(const std::string& group) {
  const TaskPtr oldest = batches_.Open(group);
  if (!oldest) return;
  const auto batch = std::make_shared<Task>(Task{
      .order = oldest->order, .kind = CLIQUED_TASK_BATCH, .group = group, .members = {oldest}});
  delayed_.emplace(transport_.Now() + (batches_.IsFull(group) ? Clock::duration() : kTimeToFill),
                   batch);
}

bool Scheduler::DescribeBatch(Task& batch) {
  Answer answer = plugin_.Describe(CLIQUED_TASK_BATCH, "", batch.group, QuestionsOf(batch.members));
  if (!batch.origin.empty()) answer.request.route = batch.request.route;  // It waited for that one.
  batch.origin = plugin_.home();
  batch.session = session_;
  batch.request = std::move(answer.request);
  batch.refusal_wait_seconds = answer.wait_seconds;
  return answer.verdict == CLIQUED_CONTINUE && OriginOf(batch.request.url) == batch.origin;
}

void Scheduler::AdvanceBatch(const TaskPtr& batch) {
  if (batch->filled) return EndBatch(*batch, batch->members, {});
  DescribeBatch(*batch);
  hosts_.Queue(batch);
}

bool Scheduler::FillBatch(const TaskPtr& batch) {
  batch->members = batches_.Take(batch->group);
  batch->filled = true;
  if (!DescribeBatch(*batch)) {
    EndBatch(*batch, {}, batch->members);
    return false;
  }
  OpenBatch(batch->group);
  return true;
}

Answer Scheduler::Read(const Task& task, const Reply& reply) {
  return plugin_.Read(task.kind, task.account,
                      task.is_batch() ? task.group : task.list.whole().cursor, task.request.url,
                      reply, QuestionsOf(task.members));
}

// No failure of a batch counts against an account. One that gets no verdict is asked for alone.
void Scheduler::TakeBatch(const TaskPtr& batch, Answer answer) {
  const bool session_is_new = batch->session == session_ && fruitless_sign_ins_ > 0;
  if (answer.verdict == CLIQUED_SIGN_IN && (signing_in_ || !session_is_new)) {
    return SignIn(batch, answer.message, 0);
  }
  std::vector<TaskPtr> unanswered;
  for (std::size_t index = 0; index < batch->members.size(); ++index) {
    const TaskPtr& task = batch->members[index];
    Answer own = index < answer.members.size() ? std::move(answer.members[index]) : Answer();
    if (own.verdict > CLIQUED_GONE) {
      unanswered.push_back(task);
    } else if (task->needs_batch()) {
      DeliverCheck(*task, std::move(own));
    } else if (const Standing standing = StandingOf(own.verdict); standing != Standing::kVisible) {
      Exclude(task, standing, own.message);
    } else {
      batches_carry_lists_ = batches_carry_lists_ || !own.page.ids.empty();
      task->number = batch->number;
      TakeStep(task, std::move(own), /*replied=*/true);
    }
  }
  const std::size_t size = batch->members.size();
  if (answer.verdict == CLIQUED_DONE || unanswered.empty()) {
    watch_.NoteOtherSuccess();
    batches_.NoteAnswered(size, size - unanswered.size());
    return EndBatch(*batch, {}, unanswered);
  }
  ++counts_.retries;
  LogDetail(fmt::format("a request for {} accounts failed: {}", size, answer.message));
  watch_.NoteFailure(counts_.requests);
  batches_.NoteFailed(size);
  size == 1 ? EndBatch(*batch, {}, unanswered) : EndBatch(*batch, unanswered, {});
}

void Scheduler::EndBatch(const Task& batch, const std::vector<TaskPtr>& to_try_again,
                         const std::vector<TaskPtr>& to_go_alone) {
  std::vector<TaskPtr> alone = batches_.End(batch.group, to_try_again);
  alone.insert(alone.end(), to_go_alone.begin(), to_go_alone.end());
  for (const TaskPtr& task : alone) {
    task->alone = true;
    Advance(task);
  }
  OpenBatch(batch.group);
}

}  // namespace cliqued::fetch
