#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/base/error.h"
#include "cliqued/results/estimate.h"
#include "cliqued/results/history.h"

namespace cliqued {

// The document of `status` and GET /v1/status. Moments are seconds since 1970 UTC.
struct Status {
  // What a crawl in the state "waiting" waits for.
  struct Wait {
    std::string cause;            // For programs: "rate_limit", "outage", "disk_full".
    std::string message;          // For people.
    std::optional<double> until;  // Its end, or the next try.
  };

  // Over the last minute or so.
  struct Rates {
    double requests_per_second = 0;
    double lists_per_second = 0;
    double draws_per_second = 0;
  };

  // How many requests we may make.
  struct Allowance {
    std::optional<double> requests_per_second;  // The lower of our own limit and the server's.
    std::optional<std::uint64_t> limit;         // The server's window, as its last reply gave it.
    std::optional<std::uint64_t> remaining;
    std::optional<double> resets_at;
    // What the window counts, such as "later pages". Of several windows, it is the tightest.
    std::string unit = "requests";
  };

  struct Budgets {
    std::optional<std::uint64_t> draws;
    std::optional<std::uint64_t> lists;
    std::optional<std::uint64_t> requests;
    std::optional<double> seconds;
  };

  // What the nearest stop is still expected to cost.
  struct Forecast {
    std::optional<double> requests;
    std::optional<double> seconds;
    std::optional<std::string> stop;  // Its stop_reason, or "frame" while a frame is listed.
  };

  std::string state = "running";
  std::optional<std::string> stop_reason;
  std::optional<std::string> error;  // What ended the crawl, if it failed.
  std::optional<Wait> wait;

  std::string source;     // What is crawled, in a few words: "bluesky", "graph.txt". No secrets.
  std::string attribute;  // The categories' name; empty for none.
  std::uint64_t max_neighbors = 0;

  // Counted from the start of the crawl, over all its runs.
  double elapsed_seconds = 0;
  std::uint64_t draws = 0;
  std::uint64_t lists = 0;
  std::uint64_t requests = 0;
  // Counted over this run.
  std::uint64_t lists_fetched = 0;  // Those fetched ahead included.
  std::uint64_t retries = 0;
  std::uint64_t rate_limited = 0;  // Requests that the server refused for its limit.

  std::uint64_t in_flight = 0;
  std::optional<std::uint64_t> store_bytes;
  Rates rates;
  Allowance allowance;
  Budgets budgets;
  Forecast forecast;

  // As in the latest estimate.
  bool provisional = false;
  std::optional<WalkSummary> walk;  // Its steps and burn_in give the burn-in's progress.
  Precision precision;

  // While the source lists its accounts: the requests that this is known to need yet.
  std::optional<std::uint64_t> frame_requests_left;
};

// Other groups or categories in which to see a crawl. What is left empty stays as the crawl has it.
struct Regrouping {
  std::optional<std::vector<SizeRange>> size_groups;
  std::optional<Recoding> recode;
};

// A running crawl, as the server and the progress display see it. Any thread may call, and no call
// but Regroup waits for the network, a count or the disk.
class CrawlControl {
 public:
  virtual ~CrawlControl() = default;

  // The latest snapshot. Never null, and the same object until there is a newer one.
  virtual std::shared_ptr<const Estimate> estimate() const = 0;
  virtual History history() const = 0;
  virtual Status status() const = 0;

  // Each may be repeated, and does nothing to a stopped crawl. When it returns, status() and
  // estimate() show the new state, although work that is under way may still be ending.
  virtual void Pause() = 0;
  virtual void Resume() = 0;
  virtual void Stop() = 0;

  // The estimate of the draws saved so far, in other groups. It leaves the crawl as it is and makes
  // no request, but a new recoding counts every draw again, until it is done or `cancel` is true.
  virtual Estimate Regroup(const Regrouping& regrouping, const std::atomic<bool>& cancel) const = 0;
};

}  // namespace cliqued
