#include "crawl/live/rate_limits.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace cliqued::inline live {

std::vector<RateLimit> RateLimitsOf(const FetchStatus& status, std::uint64_t requests,
                                    double seconds) {
  std::vector<RateLimit> limits;
  for (const FetchStatus::Allowance& allowance : status.allowances) {
    // Within the first window, what remains and what was sent show its size.
    const std::uint64_t size = allowance.limit.value_or(
        allowance.window_seconds ? 0 : allowance.remaining + allowance.requests);
    if (size == 0 || allowance.requests == 0) continue;
    const double to_reset =
        std::chrono::duration<double>(allowance.reset - std::chrono::system_clock::now()).count();
    // A window whose length is not known has not ended since the fetcher began.
    RateLimit limit{
        .name = allowance.name,
        .requests = static_cast<double>(size),
        .window_seconds = allowance.window_seconds.value_or(std::max(1.0, to_reset + seconds)),
        .window_known = allowance.window_seconds.has_value(),
        .share = static_cast<double>(allowance.requests) /
                 static_cast<double>(std::max(requests, allowance.requests))};
    limit.remaining = to_reset > 0 ? static_cast<double>(allowance.remaining) : limit.requests;
    limit.seconds_to_reset = to_reset > 0 ? to_reset : limit.window_seconds;
    limits.push_back(std::move(limit));
  }
  return limits;
}

// The server's rate is what is left of its window, spread over the time that is left.
Status::Allowance TightestAllowance(const FetchStatus& status, std::span<const RateLimit> limits,
                                    double own_rate) {
  Status::Allowance shown;
  if (own_rate > 0) shown.requests_per_second = own_rate;
  if (status.allowances.empty()) return shown;
  const FetchStatus::Allowance* stated =
      &*std::ranges::max_element(status.allowances, {}, &FetchStatus::Allowance::requests);
  double share = 1;
  if (!limits.empty()) {
    const RateLimit& limit = *std::ranges::min_element(limits, {}, &RateLimit::requests_per_second);
    stated = &*std::ranges::find(status.allowances, limit.name, &FetchStatus::Allowance::name);
    share = limit.share;
  }
  if (!stated->name.empty()) shown.unit = stated->name;
  shown.limit = stated->limit;
  shown.remaining = stated->remaining;
  shown.resets_at = UnixSeconds(stated->reset);
  const double seconds = *shown.resets_at - UnixSeconds(std::chrono::system_clock::now());
  if (seconds >= 1 && stated->remaining > 0) {
    const double rate = static_cast<double>(stated->remaining) / seconds / share;
    shown.requests_per_second = std::min(rate, shown.requests_per_second.value_or(rate));
  }
  return shown;
}

// What the present window cannot take waits for its end, and for that of each window it fills.
double SecondsWithin(std::span<const RateLimit> limits, double requests, double busy_seconds) {
  double seconds = busy_seconds;
  for (const RateLimit& limit : limits) {
    const double needed = requests * limit.share;
    const double later = needed - limit.remaining;
    if (later <= 0) continue;
    const double filled = std::ceil(later / limit.requests) - 1;
    const double in_last = later - filled * limit.requests;
    seconds = std::max(seconds, limit.seconds_to_reset + filled * limit.window_seconds +
                                    busy_seconds * in_last / needed);
  }
  return seconds;
}

}  // namespace cliqued::inline live
