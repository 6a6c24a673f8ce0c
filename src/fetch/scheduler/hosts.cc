#include "fetch/scheduler/hosts.h"

#include <algorithm>
#include <utility>

#include "base/hash.h"
#include "fetch/url.h"

namespace cliqued::fetch {
namespace {

constexpr int kMostDoublings = 6;
// A restart takes about as long as a shorter wait.
constexpr auto kShortestSavedWait = std::chrono::milliseconds(500);
// For another host, whatever source.retry_delay is.
constexpr auto kLeastPatience = std::chrono::seconds(5);
// For the allowance of another host that has been answering. Mastodon's longest window is 15.
constexpr auto kPatienceWithAllowance = std::chrono::minutes(16);

// Tells tokens apart, and is too short to give one away.
std::uint64_t IdentityOf(const std::string& token) {
  return token.empty() ? 0 : 1 + (Mix(HashText(token)) >> 48);
}

}  // namespace

Hosts::Hosts(const FetchOptions& options, const PluginHost& plugin, Notes& notes,
             const TimeSource& time)
    : requests_per_second_(plugin.limits().requests_per_second),
      max_tries_(options.max_tries),
      identity_(IdentityOf(options.token)),
      plugin_(plugin),
      notes_(notes),
      time_(time) {
  for (int failures = 1; failures < max_tries_; ++failures) {
    patience_ += Backoff(plugin.limits().retry_delay_seconds, failures);
  }
  for (const Notes::Wait& wait : notes.waits()) {
    // The clock may have been set back since.
    const auto left = std::min<WallClock::duration>(wait.end - time_.WallNow(), wait.length);
    if (left.count() <= 0 || wait.identity != IdentityAt(wait.origin)) continue;
    Lane& lane = At(wait.origin, wait.route);
    lane.limiter.WaitUntil(time_.Now() + left);
    lane.has_answered = true;
  }
}

// Moving from HTTP to HTTPS on the default ports is no change of host.
bool Hosts::IsHome(const std::string& origin) const {
  const std::string& home = plugin_.home();
  return origin == home || (origin.starts_with("https:") && HostName(origin) == HostName(home));
}

std::uint64_t Hosts::IdentityAt(const std::string& origin) const {
  return IsHome(origin) ? identity_ : 0;
}

Hosts::Lane& Hosts::At(const std::string& origin, const std::string& route) {
  if (const auto found = lanes_.find({origin, route}); found != lanes_.end()) return found->second;
  RateLimiter limiter =
      route.empty() ? RateLimiter(requests_per_second_) : At(origin, "").limiter.WithSamePace();
  Lane& lane = lanes_.emplace(std::pair(origin, route), Lane{origin, route, std::move(limiter)})
                   .first->second;
  if (IsHome(origin)) at_home_.push_back(&lane);
  return lane;
}

void Hosts::Queue(TaskPtr task) {
  Lane& lane = At(task->origin, task->request.route);
  if (task->kind == CLIQUED_TASK_LIST || task->is_batch()) lane.carries_lists = true;
  if (task->is_batch() && !lane.route.empty()) lane.apart = true;
  const std::uint64_t order = task->order;
  lane.queue.emplace(order, std::move(task));
  busy_.insert(&lane);
}

std::vector<TaskPtr> Hosts::QueuedAtHome() const {
  std::vector<TaskPtr> tasks;
  for (const Lane* lane : at_home_) {
    for (const auto& [order, task] : lane->queue) tasks.push_back(task);
  }
  return tasks;
}

std::vector<TaskPtr> Hosts::TakeQueuedAtHome() {
  std::vector<TaskPtr> tasks = QueuedAtHome();
  for (Lane* lane : at_home_) {
    lane->queue.clear();
    busy_.erase(lane);
  }
  return tasks;
}

bool Hosts::IdleAtHome() const {
  return std::ranges::all_of(at_home_, [](const Lane* lane) {
    return lane->queue.empty() && lane->limiter.in_flight() == 0;
  });
}

TaskPtr Hosts::TakeReady(std::uint64_t last_order, Clock::time_point now, Clock::time_point& wake) {
  Lane* first = nullptr;
  for (Lane* lane : busy_) {
    const std::uint64_t order = lane->queue.begin()->first;
    if (order > last_order) continue;
    if (const Clock::time_point next = lane->limiter.NextSend(now); next > now) {
      wake = std::min(wake, next);
    } else {
      first = lane;
      last_order = order;
    }
  }
  if (first == nullptr) return nullptr;
  TaskPtr task = std::move(first->queue.extract(first->queue.begin()).mapped());
  if (first->queue.empty()) busy_.erase(first);
  return task;
}

bool Hosts::IsHopeless(const Lane& lane, Clock::time_point now) const {
  const Clock::time_point end = lane.limiter.ServerWaitEnd();
  if (end <= now || IsHome(lane.origin)) return false;
  if (lane.waits_in_a_row >= std::max(max_tries_, 2)) return true;
  const bool for_allowance = lane.has_answered && !lane.unavailable;
  return end - (lane.waits_in_a_row > 0 ? lane.waiting_since : now) >
         std::max<Clock::duration>(
             patience_, for_allowance ? Clock::duration(kPatienceWithAllowance) : kLeastPatience);
}

std::vector<TaskPtr> Hosts::TakeHopeless(Clock::time_point now) {
  std::vector<TaskPtr> tasks;
  for (auto next = busy_.begin(); next != busy_.end();) {
    Lane& lane = **next++;
    if (!IsHopeless(lane, now)) continue;
    // What the service itself sent elsewhere is the service's, and is waited for.
    std::erase_if(lane.queue, [&](const auto& entry) {
      if (entry.second->at_home) return false;
      entry.second->cause = HostName(lane.origin) +
                            (lane.unavailable ? " stays unavailable" : " keeps asking for waits");
      tasks.push_back(entry.second);
      return true;
    });
    if (lane.queue.empty()) busy_.erase(&lane);
  }
  return tasks;
}

// Requests that were in flight together are refused together, and count as one wait.
void Hosts::NoteWait(Lane& lane, Clock::time_point now) {
  if (lane.waits_in_a_row > 0 && lane.limiter.told_to_wait_until() > now) return;
  if (lane.waits_in_a_row++ == 0) lane.waiting_since = now;
}

void Hosts::Refused(const Task& task, const RateHeaders& headers, double fallback_seconds,
                    Clock::time_point now) {
  Lane& lane = At(task.origin, task.request.route);
  lane.unavailable = false;
  NoteWait(lane, now);
  if (!lane.limiter.WaitAsTold(headers, now) && lane.limiter.ServerWaitEnd() <= now) {
    lane.unexplained_waits = std::min(lane.unexplained_waits, kMostDoublings) + 1;
    lane.limiter.WaitUntil(now +
                           Backoff(std::min(fallback_seconds, 3600.0), lane.unexplained_waits));
  }
  if (!task.is_sign_in() && headers.remaining.value_or(1) >= 1) {
    lane.limiter.ShareWait();
    for (Lane* at_home : at_home_) SaveWait(*at_home, now);
  }
  SaveWait(lane, now);
}

void Hosts::Answered(const Task& task, const RateHeaders& headers, int status,
                     Clock::time_point now) {
  Lane& lane = At(task.origin, task.request.route);
  if (status >= 500 && headers.retry_after) {
    NoteWait(lane, now);
    lane.unavailable = lane.limiter.WaitAsTold(headers, now);
  } else if (lane.limiter.told_to_wait_until() <= now) {
    lane.has_answered = lane.has_answered || status < 500;
    lane.waits_in_a_row = lane.unexplained_waits = 0;
    lane.unavailable = false;
  }
  SaveWait(lane, now);
}

void Hosts::SaveWait(Lane& lane, Clock::time_point now) {
  const Clock::time_point end = std::max(lane.limiter.ServerWaitEnd(), now);
  const Clock::time_point saved = std::max(lane.saved_wait_end, now);
  if (std::chrono::abs(end - saved) < kShortestSavedWait) return;
  lane.saved_wait_end = end;
  notes_.SaveWait({lane.origin, lane.route, time_.ToWall(end), end - now, IdentityAt(lane.origin)});
}

std::optional<FetchStatus::Wait> Hosts::FirstWait(Clock::time_point now) const {
  const Lane* first = nullptr;
  for (const Lane* lane : busy_) {
    const Clock::time_point end = lane->limiter.ServerWaitEnd();
    if (end > now && (first == nullptr || end < first->limiter.ServerWaitEnd())) first = lane;
  }
  if (first == nullptr) return std::nullopt;
  const WallClock::time_point end = time_.ToWall(first->limiter.ServerWaitEnd());
  const std::string host = HostName(first->origin);
  using Kind = FetchStatus::Wait::Kind;
  if (first->unavailable) return {{Kind::kOutage, host + " is unavailable", end}};
  return {{Kind::kRateLimit,
           "the rate limit of " + host + (first->route.empty() ? "" : " on " + first->route), end}};
}

std::vector<FetchStatus::Allowance> Hosts::Allowances() const {
  std::map<std::string, FetchStatus::Allowance> by_route;
  std::uint64_t requests = 0;
  for (const Lane* lane : at_home_) {
    if (!lane->carries_lists && !lane->route.empty()) continue;
    if (!lane->apart) requests += lane->limiter.sent();
    if (auto stated = lane->limiter.allowance(time_)) by_route[lane->route] = *stated;
  }
  // A server that states no allowance at all is not taken to have the documented ones.
  if (by_route.empty()) return {};
  for (const auto& [route, documented] : plugin_.allowances()) {
    const auto [entry, added] = by_route.try_emplace(route, documented);
    if (added) entry->second.reset = time_.WallNow() + Seconds(*documented.window_seconds);
    if (!entry->second.window_seconds) entry->second.window_seconds = documented.window_seconds;
  }
  std::vector<FetchStatus::Allowance> allowances;
  for (auto& [route, allowance] : by_route) {
    allowance.name = route;
    if (route.empty()) allowance.requests = requests;
    allowances.push_back(std::move(allowance));
  }
  return allowances;
}

}  // namespace cliqued::fetch
