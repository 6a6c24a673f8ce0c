#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "cliqued/crawl/control.h"
#include "fetch/fetcher.h"

namespace cliqued::inline live {

inline double UnixSeconds(std::chrono::system_clock::time_point moment) {
  return std::chrono::duration<double>(moment.time_since_epoch()).count();
}

// One of a service's allowances, as a forecast needs it.
struct RateLimit {
  std::string name;  // What it counts. Empty for plain requests.
  double requests = 0;
  double window_seconds = 0;
  bool window_known = true;  // Otherwise the window is at least that long.
  double share = 1;          // Of the crawl's requests, those that count against it.
  double remaining = 0;
  double seconds_to_reset = 0;

  // The most that it lets the whole crawl send, in the long run.
  double requests_per_second() const { return requests / window_seconds / share; }
};

// The limits of a fetcher that has sent `requests` in the `seconds` since it began.
std::vector<RateLimit> RateLimitsOf(const FetchStatus& status, std::uint64_t requests,
                                    double seconds);

// The one that the status shows. `own_rate` is source.requests_per_second.
Status::Allowance TightestAllowance(const FetchStatus& status, std::span<const RateLimit> limits,
                                    double own_rate);

// How long `requests` take that would need `busy_seconds` if no limit made them wait.
double SecondsWithin(std::span<const RateLimit> limits, double requests, double busy_seconds);

}  // namespace cliqued::inline live
