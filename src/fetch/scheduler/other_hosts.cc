#include <algorithm>
#include <utility>

#include "fetch/scheduler/scheduler.h"
#include "fetch/text.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

constexpr auto kLifeOfRobotsRules = std::chrono::hours(24);  // RFC 9309, section 2.4.

}  // namespace

bool Scheduler::MayAsk(const TaskPtr& task) {
  if (hosts_.IsHome(task->origin)) return true;
  const std::vector<std::string>& allowed = options_.allowed_servers;
  if (!allowed.empty() && std::ranges::count(allowed, HostName(task->origin), Lower) == 0) {
    Exclude(task, Standing::kHidden, "its server is not among source.allowed_servers");
    return false;
  }
  if (task->kind == Task::kRobots) return true;
  Site& site = sites_[task->origin];
  if (site.rules && transport_.Now() < site.read_at + kLifeOfRobotsRules) {
    if (site.rules->Allow(TargetOf(task->request.url))) return true;
    Exclude(task, Standing::kHidden, "its server's robots.txt does not allow the request");
    return false;
  }
  // A witness goes alone, and nothing else is sent until it has ended.
  if (task->is_witness()) return true;
  site.waiting.push_back(task);
  if (site.waiting.size() == 1) {
    Advance(std::make_shared<Task>(
        Task{.order = task->order, .kind = Task::kRobots, .account = task->origin}));
  }
  return false;
}

// A file that is missing or refused sets no rules.
void Scheduler::ReadRobots(const TaskPtr& task, const Reply& reply) {
  watch_.NoteOtherSuccess();
  Site& site = sites_[task->account];
  site.rules.emplace(reply.status < 300 ? std::string_view(reply.body) : "", options_.user_agent);
  site.read_at = transport_.Now();
  for (const TaskPtr& waiting : std::exchange(site.waiting, {})) Queue(waiting);
}

// The file could not be read, so nothing may be asked. A later task will try again.
void Scheduler::EndRobots(const Task& task) {
  const auto site = sites_.extract(task.account);
  for (const TaskPtr& waiting : site.mapped().waiting) Exclude(waiting, task.standing, task.cause);
}

}  // namespace cliqued::fetch
