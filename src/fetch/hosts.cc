#include "hosts.h"

#include <algorithm>
#include <utility>

#include "url.h"

namespace cliqued::fetch {
namespace {

constexpr int kMostDoublings = 6;
// A restart takes about as long as a shorter wait.
constexpr auto kShortestSavedWait = std::chrono::milliseconds(500);

}  // namespace

Hosts::Hosts(const FetchOptions& options, Notes& notes)
    : requests_per_second_(options.requests_per_second), notes_(notes) {
  for (const auto& [origin, end] : notes.waits()) {
    const auto left = std::min<WallClock::duration>(end - WallClock::now(), std::chrono::hours(24));
    if (left.count() > 0) At(origin).limiter.WaitUntil(Clock::now() + left);
  }
}

Hosts::Host& Hosts::At(const std::string& origin) {
  if (const auto found = hosts_.find(origin); found != hosts_.end()) return found->second;
  return hosts_.emplace(origin, Host{origin, RateLimiter(requests_per_second_)}).first->second;
}

void Hosts::Queue(TaskPtr task) {
  Host& host = At(task->origin);
  const std::uint64_t order = task->order;
  host.queue.emplace(order, std::move(task));
  busy_.insert(&host);
}

std::vector<TaskPtr> Hosts::TakeQueue(const std::string& origin) {
  Host& host = At(origin);
  std::vector<TaskPtr> tasks;
  for (auto& [order, task] : std::exchange(host.queue, {})) tasks.push_back(std::move(task));
  busy_.erase(&host);
  return tasks;
}

bool Hosts::Idle(const std::string& origin) {
  const Host& host = At(origin);
  return host.queue.empty() && host.limiter.in_flight() == 0;
}

TaskPtr Hosts::TakeReady(std::uint64_t last_order, Clock::time_point now, Clock::time_point& wake) {
  Host* first = nullptr;
  for (Host* host : busy_) {
    const std::uint64_t order = host->queue.begin()->first;
    if (order > last_order) continue;
    if (const Clock::time_point next = host->limiter.NextSend(now); next > now) {
      wake = std::min(wake, next);
    } else {
      first = host;
      last_order = order;
    }
  }
  if (first == nullptr) return nullptr;
  TaskPtr task = std::move(first->queue.extract(first->queue.begin()).mapped());
  if (first->queue.empty()) busy_.erase(first);
  return task;
}

void Hosts::Refused(const std::string& origin, const RateHeaders& headers, double fallback_seconds,
                    Clock::time_point now) {
  Host& host = At(origin);
  host.unavailable = false;
  if (!host.limiter.WaitAsTold(headers, now) && host.limiter.ServerWaitEnd() <= now) {
    host.refusals_in_a_row = std::min(host.refusals_in_a_row, kMostDoublings) + 1;
    host.limiter.WaitUntil(now +
                           Backoff(std::min(fallback_seconds, 3600.0), host.refusals_in_a_row));
  }
  SaveWait(host, now);
}

void Hosts::Answered(const std::string& origin, const RateHeaders& headers, int status,
                     Clock::time_point now) {
  Host& host = At(origin);
  if (status >= 500 && headers.retry_after) {
    host.unavailable = host.limiter.WaitAsTold(headers, now);
  } else if (status != 0 && host.limiter.ServerWaitEnd() <= now) {
    host.refusals_in_a_row = 0;
    host.unavailable = false;
  }
  SaveWait(host, now);
}

void Hosts::SaveWait(Host& host, Clock::time_point now) {
  const Clock::time_point end = std::max(host.limiter.ServerWaitEnd(), now);
  const Clock::time_point saved = std::max(host.saved_wait_end, now);
  if (std::chrono::abs(end - saved) < kShortestSavedWait) return;
  host.saved_wait_end = end;
  notes_.SaveWait(host.origin, ToWall(end));
}

std::optional<FetchStatus::Wait> Hosts::FirstWait(Clock::time_point now) const {
  const Host* first = nullptr;
  for (const Host* host : busy_) {
    const Clock::time_point end = host->limiter.ServerWaitEnd();
    if (end > now && (first == nullptr || end < first->limiter.ServerWaitEnd())) first = host;
  }
  if (first == nullptr) return std::nullopt;
  const WallClock::time_point end = ToWall(first->limiter.ServerWaitEnd());
  using Kind = FetchStatus::Wait::Kind;
  if (first->unavailable)
    return {{Kind::kOutage, HostName(first->origin) + " is unavailable", end}};
  return {{Kind::kRateLimit, "the rate limit of " + HostName(first->origin), end}};
}

}  // namespace cliqued::fetch
