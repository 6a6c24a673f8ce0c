#include "rate_limits.h"

#include <algorithm>
#include <chrono>
#include <cmath>

namespace cliqued::inline live {

std::vector<RateLimit> RateLimitsOf(const FetchStatus& status, std::uint64_t requests,
                                    double seconds) {
  std::vector<RateLimit> limits;
  for (const FetchStatus::Allowance& allowance : status.allowances) {
    const bool general = allowance.name.empty();
    if (allowance.limit.value_or(0) == 0 || (!general && allowance.requests == 0)) continue;
    const double to_reset =
        std::chrono::duration<double>(allowance.reset - std::chrono::system_clock::now()).count();
    // A window whose length is not known has not ended since the fetcher began.
    RateLimit limit{
        .name = allowance.name,
        .requests = static_cast<double>(*allowance.limit),
        .window_seconds = allowance.window_seconds.value_or(std::max(1.0, to_reset + seconds)),
        .window_known = allowance.window_seconds.has_value()};
    if (!general) {
      limit.share = static_cast<double>(allowance.requests) /
                    static_cast<double>(std::max(requests, allowance.requests));
    }
    limit.remaining = to_reset > 0 ? static_cast<double>(allowance.remaining) : limit.requests;
    limit.seconds_to_reset = to_reset > 0 ? to_reset : limit.window_seconds;
    limits.push_back(std::move(limit));
  }
  return limits;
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
