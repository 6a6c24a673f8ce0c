#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "fetch/fetcher.h"
#include "fetch/notes.h"
#include "fetch/plugin_host.h"
#include "fetch/rate_limiter.h"
#include "fetch/scheduler/task.h"

namespace cliqued::fetch {

// A queue and an allowance for each route of each host, so that the wait of one delays no other.
// Our own pace is a host's, over all its routes.
class Hosts {
 public:
  Hosts(const FetchOptions& options, const PluginHost& plugin, Notes& notes,
        const TimeSource& time);

  // Whether it is the service itself, to which secrets belong.
  bool IsHome(const std::string& origin) const;

  void Queue(TaskPtr task);
  bool empty() const { return busy_.empty(); }
  std::vector<TaskPtr> TakeQueuedAtHome();
  std::vector<TaskPtr> QueuedAtHome() const;
  bool IdleAtHome() const;

  // The first task, of an order up to `last_order`, that may be sent now. Otherwise null, and
  // `wake` is lowered to when there may be one.
  TaskPtr TakeReady(std::uint64_t last_order, Clock::time_point now, Clock::time_point& wake);
  // The tasks of other hosts that ask for more patience than a failing account gets.
  std::vector<TaskPtr> TakeHopeless(Clock::time_point now);

  RateLimiter& LimiterOf(const Task& task) { return At(task.origin, task.request.route).limiter; }

  // Each follows RateLimiter::Finish. Refused makes the route wait, for a growing multiple of
  // `fallback_seconds` if the headers do not say how long. A refusal that is not for that
  // route's own allowance, such as GitHub's secondary limit, makes the whole host wait.
  void Refused(const Task& task, const RateHeaders& headers, double fallback_seconds,
               Clock::time_point now);
  void Answered(const Task& task, const RateHeaders& headers, int status, Clock::time_point now);

  // The first to end of the waits that servers impose on queued tasks.
  std::optional<FetchStatus::Wait> FirstWait(Clock::time_point now) const;
  // Those of the service that lists count against, the default route's first.
  std::vector<FetchStatus::Allowance> Allowances() const;

 private:
  struct Lane {
    std::string origin;
    std::string route;
    RateLimiter limiter;
    std::map<std::uint64_t, TaskPtr> queue;
    bool carries_lists = false;
    bool apart = false;  // Its requests do not count against the default route's allowance too.
    bool has_answered = false;
    // The waits that it has asked for since it last answered, and when the first began.
    int waits_in_a_row = 0;
    Clock::time_point waiting_since;
    int unexplained_waits = 0;  // Those of them that named no end.
    bool unavailable = false;   // Its wait is for an outage, not for a rate limit.
    Clock::time_point saved_wait_end;
  };

  Lane& At(const std::string& origin, const std::string& route);
  static void NoteWait(Lane& lane, Clock::time_point now);
  bool IsHopeless(const Lane& lane, Clock::time_point now) const;
  std::uint64_t IdentityAt(const std::string& origin) const;
  void SaveWait(Lane& lane, Clock::time_point now);

  double requests_per_second_;
  int max_tries_;
  Clock::duration patience_{};
  std::uint64_t identity_;
  const PluginHost& plugin_;
  Notes& notes_;
  const TimeSource& time_;
  std::map<std::pair<std::string, std::string>, Lane> lanes_;  // By origin and route.
  std::vector<Lane*> at_home_;
  std::set<Lane*> busy_;  // Those whose queue is not empty.
};

}  // namespace cliqued::fetch
