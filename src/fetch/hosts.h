#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cliqued/fetch/fetcher.h"
#include "notes.h"
#include "rate_limiter.h"
#include "task.h"

namespace cliqued::fetch {

// A queue and a rate limit for each host, so that one host's wait delays no other.
class Hosts {
 public:
  Hosts(const FetchOptions& options, Notes& notes);

  void Queue(TaskPtr task);
  std::vector<TaskPtr> TakeQueue(const std::string& origin);
  bool Idle(const std::string& origin);
  bool empty() const { return busy_.empty(); }

  // The first task, of an order up to `last_order`, that may be sent now. Otherwise null, and
  // `wake` is lowered to when there may be one.
  TaskPtr TakeReady(std::uint64_t last_order, Clock::time_point now, Clock::time_point& wake);

  RateLimiter& LimiterOf(const std::string& origin) { return At(origin).limiter; }

  // Each follows RateLimiter::Finish. Refused makes the host wait, for a growing multiple of
  // `fallback_seconds` if the headers do not say how long.
  void Refused(const std::string& origin, const RateHeaders& headers, double fallback_seconds,
               Clock::time_point now);
  void Answered(const std::string& origin, const RateHeaders& headers, int status,
                Clock::time_point now);

  // The first to end of the waits that servers impose on queued tasks.
  std::optional<FetchStatus::Wait> FirstWait(Clock::time_point now) const;

 private:
  struct Host {
    std::string origin;
    RateLimiter limiter;
    std::map<std::uint64_t, TaskPtr> queue;
    int refusals_in_a_row = 0;
    bool unavailable = false;  // Its wait is for an outage, not for a rate limit.
    Clock::time_point saved_wait_end;
  };

  Host& At(const std::string& origin);
  void SaveWait(Host& host, Clock::time_point now);

  double requests_per_second_;
  Notes& notes_;
  std::map<std::string, Host> hosts_;
  std::set<Host*> busy_;  // Those whose queue is not empty.
};

}  // namespace cliqued::fetch
