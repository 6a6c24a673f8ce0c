#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cliqued/crawl/control.h"
#include "crawl/live/rate_limits.h"

namespace cliqued::inline live {

// Turns the lists that a crawl still needs into requests and time.
class Forecaster {
 public:
  // Call often, with the crawl's status and the service's limits at that moment.
  void Observe(const Status& status, std::vector<RateLimit> limits);

  // To the nearest stop that can be forecast. An outage leaves the work and the pace as they were.
  // While a frame is listed, to the end of that, since nothing is known of the draws yet.
  Status::Forecast Forecast(const Status& status) const;

 private:
  // To the target, or to a budget of draws, lists or requests.
  Status::Forecast ForecastOfWork(const Status& status) const;

  std::optional<Status> first_;  // Of this run.
  double elapsed_ = 0;
  double waited_ = 0;  // In this run, for outages and for the limits that are known.
  std::uint64_t lists_ = 0;
  double fetched_ahead_ = 0;
  std::uint64_t fetched_ = 0;
  std::vector<RateLimit> limits_;
  Status::Forecast before_outage_;
};

}  // namespace cliqued::inline live
