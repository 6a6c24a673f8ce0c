#include "fetch/rate_limiter.h"

#include <algorithm>
#include <cmath>

namespace cliqued::fetch {
namespace {

// Requests arrive unevenly, so a server with the same limit as ours needs this much room.
constexpr double kPaceMargin = 1.02;
// How much lost time the pace may make up: a late timer, or a pause at the end of a server's
// window.
constexpr double kTimerSlackSeconds = 0.01;
constexpr double kWindowSlackSeconds = 0.25;
constexpr double kLongestWaitSeconds = 24 * 3600;

template <typename TimePoint>
double SecondsOf(TimePoint time) {
  return std::chrono::duration<double>(time.time_since_epoch()).count();
}

std::uint64_t Whole(double count) { return static_cast<std::uint64_t>(std::min(count, 1e18)); }

}  // namespace

RateLimiter RateLimiter::WithSamePace() const {
  RateLimiter other(rate_);
  other.pace_ = pace_;
  return other;
}

Clock::time_point RateLimiter::NextSend(Clock::time_point now) const {
  // At first, one request finds out the allowance. Past a reset, all in flight may count anew.
  const bool past_reset = window_ && now >= window_->reset;
  if (in_flight() > 0 && (finished_ == 0 || past_reset)) {
    const double known = past_reset ? window_->limit.value_or(window_->remaining) : 0;
    if (static_cast<double>(in_flight()) >= known) return Clock::time_point::max();
  }
  Clock::time_point next = std::max(pace_->until, ServerWaitEnd());
  if (rate_ > 0 && static_cast<double>(pace_->recent_sends.size()) >= rate_) {
    next = std::max(next,
                    pace_->recent_sends.front() + Seconds(kPaceMargin * std::ceil(rate_) / rate_));
  }
  return next;
}

Clock::time_point RateLimiter::ServerWaitEnd() const {
  const bool spent = window_ && (OurPaceFits() ? window_->remaining : window_->available) < 1;
  const Clock::time_point told = std::max(told_to_wait_until_, pace_->shared_wait_end);
  return spent ? std::max(told, window_->reset) : told;
}

// Then requests in flight need not be set against what remains: the later ones are the next
// window's.
bool RateLimiter::OurPaceFits() const {
  const bool seen_whole_window = window_->began != Clock::time_point();
  return rate_ > 0 && seen_whole_window && longest_delay_ > 0 &&
         rate_ * longest_delay_ <= window_->limit.value_or(0);
}

RateLimiter::Ticket RateLimiter::Send(Clock::time_point now) {
  if (rate_ > 0) {
    const auto slack =
        Seconds(window_ && !OurPaceFits() ? kWindowSlackSeconds : kTimerSlackSeconds);
    pace_->until = std::max(pace_->until, now - slack) + Seconds(kPaceMargin / rate_);
    if (static_cast<double>(pace_->recent_sends.size()) >= rate_) pace_->recent_sends.pop_front();
    pace_->recent_sends.push_back(now);
  }
  if (window_) window_->available -= 1;
  return {++sent_, now, finished_};
}

void RateLimiter::Finish(const Ticket& ticket, const RateHeaders& headers, Clock::time_point now,
                         WallClock::time_point wall_now) {
  ++finished_;
  LearnClock(ticket, headers, now, wall_now);
  if (headers.remaining && headers.reset) {
    LearnAllowance(ticket, headers, now);
  } else if (window_ && ticket.sent >= window_->reset && in_flight() == 0) {
    window_.reset();  // The server no longer states one.
  }
}

// Date is cut to whole seconds and written between our sending and its arrival. Each reply so
// bounds the skew on both sides; the highest lower bound never makes a wait end early.
void RateLimiter::LearnClock(const Ticket& ticket, const RateHeaders& headers,
                             Clock::time_point now, WallClock::time_point wall_now) {
  if (!headers.date) {
    server_ahead_ = SecondsOf(wall_now) - SecondsOf(now);
    return;
  }
  const double least = *headers.date - SecondsOf(now);
  const double most = *headers.date + 1 - SecondsOf(ticket.sent);
  if (!dated_ || least > *dated_ || most < *dated_) dated_ = least;
  server_ahead_ = *dated_;
}

void RateLimiter::LearnAllowance(const Ticket& ticket, const RateHeaders& headers,
                                 Clock::time_point now) {
  Window stated{.limit = headers.limit,
                .remaining = *headers.remaining,
                .reset = OnOurClock(*headers.reset, now),
                .stated_for = ticket.number};
  LearnWindow(headers, stated.reset, now);
  if (!headers.reset->absolute) longest_delay_ = std::max(longest_delay_, headers.reset->seconds);
  if (window_) {
    // The server may count requests that overlap in any order. A difference that their number
    // explains is within one window, where the lower figure is the later.
    const auto overlapping = static_cast<double>(sent_ - ticket.finished_before - 1);
    const double rise = stated.remaining - window_->remaining;
    const bool older = ticket.number < window_->stated_for;
    if (older && -rise > overlapping && ticket.sent < window_->began) return;
    const bool could_be_new = stated.remaining + overlapping + 1 >= stated.limit.value_or(0);
    if (rise > 0 && rise <= overlapping) stated.remaining = window_->remaining;
    // A delay is rounded up, so within a window the earliest end is the closest.
    if ((rise < 0 || (rise <= overlapping && !could_be_new)) && now < window_->reset &&
        stated.reset - window_->reset < Seconds(1)) {
      stated.reset = std::min(stated.reset, window_->reset);
    }
    stated.began = rise > overlapping ? now : window_->began;
    stated.stated_for = std::max(stated.stated_for, window_->stated_for);
  }
  stated.available = stated.remaining - static_cast<double>(in_flight());
  window_ = stated;
}

// Resets lie a window apart, or further after an idle spell. No window is shorter than the time
// until its reset, so a smaller gap is that of a sliding window, or of two allowances in turn.
void RateLimiter::LearnWindow(const RateHeaders& headers, Clock::time_point reset,
                              Clock::time_point now) {
  constexpr double kRounding = 2;
  const auto seconds = [](Clock::duration time) {
    return std::chrono::duration<double>(time).count();
  };
  longest_time_to_reset_ = std::max(longest_time_to_reset_, seconds(reset - now));
  const double least = std::max(longest_time_to_reset_ - kRounding, longest_time_to_reset_ / 2);
  if (window_seconds_ < least) window_seconds_.reset();
  if (window_ && *headers.remaining > window_->remaining) {
    const double gap = std::round(seconds(reset - window_->reset));
    if (gap >= std::max(least, 1.0)) window_seconds_ = std::min(window_seconds_.value_or(gap), gap);
  }
  if (headers.window_seconds) window_seconds_ = headers.window_seconds;
}

Clock::time_point RateLimiter::OnOurClock(StatedTime time, Clock::time_point now) const {
  const double delay = time.absolute ? time.seconds - server_ahead_ - SecondsOf(now) : time.seconds;
  return now + Seconds(std::clamp(delay, 0.0, kLongestWaitSeconds));
}

bool RateLimiter::WaitAsTold(const RateHeaders& headers, Clock::time_point now) {
  std::optional<StatedTime> end = headers.retry_after;
  if (!end && headers.remaining.value_or(0) < 1) end = headers.reset;
  if (!end || OnOurClock(*end, now) <= now) return false;
  WaitUntil(OnOurClock(*end, now));
  return true;
}

void RateLimiter::WaitUntil(Clock::time_point end) {
  told_to_wait_until_ = std::max(told_to_wait_until_, end);
}

void RateLimiter::ShareWait() {
  pace_->shared_wait_end = std::max(pace_->shared_wait_end, told_to_wait_until_);
}

std::optional<FetchStatus::Allowance> RateLimiter::allowance(const TimeSource& time) const {
  if (!window_) return std::nullopt;
  FetchStatus::Allowance allowance{.remaining = Whole(window_->remaining),
                                   .reset = time.ToWall(window_->reset),
                                   .window_seconds = window_seconds_,
                                   .requests = sent_};
  if (window_->limit) allowance.limit = Whole(*window_->limit);
  return allowance;
}

}  // namespace cliqued::fetch
