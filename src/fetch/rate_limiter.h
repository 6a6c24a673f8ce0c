#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>

#include "fetch/fetcher.h"
#include "fetch/message.h"
#include "fetch/rate_headers.h"

namespace cliqued::fetch {

// Decides when the next request may go to one route, by our own limit and by the server's. It reads
// no clock.
class RateLimiter {
 public:
  struct Ticket {
    std::uint64_t number = 0;
    Clock::time_point sent;
    std::uint64_t finished_before = 0;
  };

  explicit RateLimiter(double requests_per_second) : rate_(requests_per_second) {}
  // For another route of the host: it has an allowance of its own, and shares our own limit.
  RateLimiter WithSamePace() const;

  // Clock::time_point::max() if only a reply can tell.
  Clock::time_point NextSend(Clock::time_point now) const;
  // The end of a wait that the server asked for or that its allowance forces; it may be past.
  Clock::time_point ServerWaitEnd() const;

  Ticket Send(Clock::time_point now);
  void Finish(const Ticket& ticket, const RateHeaders& headers, Clock::time_point now,
              WallClock::time_point wall_now);

  // After Finish, for a refusal: waits as long as `headers` say. False if they do not say.
  bool WaitAsTold(const RateHeaders& headers, Clock::time_point now);
  void WaitUntil(Clock::time_point end);
  // Makes the host's other routes wait as long as this one was told to.
  void ShareWait();

  Clock::time_point told_to_wait_until() const { return told_to_wait_until_; }
  std::uint64_t sent() const { return sent_; }
  std::size_t in_flight() const { return sent_ - finished_; }
  std::optional<FetchStatus::Allowance> allowance(const TimeSource& time) const;

 private:
  // The allowance as the server last stated it.
  struct Window {
    std::optional<double> limit;
    double remaining = 0;
    Clock::time_point reset;
    double available = 0;          // `remaining`, less the requests that it may not have counted.
    std::uint64_t stated_for = 0;  // The latest request answered.
    Clock::time_point began;       // When its first reply came.
  };

  // What the routes of a host share.
  struct Pace {
    Clock::time_point until;
    std::deque<Clock::time_point> recent_sends;
    Clock::time_point shared_wait_end;
  };

  void LearnClock(const Ticket& ticket, const RateHeaders& headers, Clock::time_point now,
                  WallClock::time_point wall_now);
  void LearnAllowance(const Ticket& ticket, const RateHeaders& headers, Clock::time_point now);
  void LearnWindow(const RateHeaders& headers, Clock::time_point reset, Clock::time_point now);
  bool OurPaceFits() const;
  Clock::time_point OnOurClock(StatedTime time, Clock::time_point now) const;

  double rate_;
  std::shared_ptr<Pace> pace_ = std::make_shared<Pace>();

  std::uint64_t sent_ = 0;
  std::uint64_t finished_ = 0;
  std::optional<Window> window_;
  double longest_delay_ = 0;  // To a reset, in seconds.
  double longest_time_to_reset_ = 0;
  std::optional<double> window_seconds_;
  Clock::time_point told_to_wait_until_;
  // Seconds by which the server's clock is ahead of Clock: as its dates show, and as now assumed.
  std::optional<double> dated_;
  double server_ahead_ = 0;
};

}  // namespace cliqued::fetch
