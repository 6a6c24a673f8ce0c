#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/fetch/options.h"
#include "cliqued/graph/category.h"
#include "cliqued/results/estimate.h"
#include "graph/neighbor_list.h"

namespace cliqued {

// What a Fetcher keeps across restarts: the pages of unfinished lists, the waits that servers asked
// for, and a few accounts known to work. Writes should survive the process, but need no sync. They
// come from the fetcher's thread; what they throw goes to on_fatal.
class FetchJournal {
 public:
  virtual ~FetchJournal() = default;

  // Every note put and not erased. Called once, by the Fetcher's constructor.
  virtual std::map<std::string, std::string> LoadNotes() = 0;
  virtual void PutNote(std::string_view key, std::string_view value) = 0;
  virtual void EraseNote(std::string_view key) = 0;

  // The requests of the whole crawl. A request is saved before it is sent.
  virtual std::uint64_t LoadRequests() = 0;
  virtual void SaveRequests(std::uint64_t requests) = 0;
};

struct CheckResult {
  std::optional<bool> holds;               // Empty if only lists can tell.
  CategoryId category = kUnknownCategory;  // Of an account that is visible.
};

// Called on the fetcher's thread. They may call Fetch, Pause, Resume and Status.
struct FetchCallbacks {
  // A whole list, or an account outside the graph with its Standing.
  std::function<void(std::shared_ptr<NeighborList>)> on_list;
  // The crawl cannot go on, as when its token is refused. Nothing more is sent or delivered.
  std::function<void(const std::string& message)> on_fatal;
  // max_requests is spent, no reply is outstanding, and a list is still wanted. Called once.
  std::function<void()> on_budget_spent;
  // The answer to Check.
  std::function<void(const std::string& account, const std::string& other, CheckResult)> on_check;
};

struct FetchStatus {
  struct Wait {
    enum class Kind { kRateLimit, kOutage, kRetry, kDiskFull };
    Kind kind = Kind::kRateLimit;
    std::string cause;  // Fit to show a user.
    std::chrono::system_clock::time_point until;
  };
  // As the server last stated it.
  struct Allowance {
    std::optional<std::uint64_t> limit;
    std::uint64_t remaining = 0;
    std::chrono::system_clock::time_point reset;
    std::string
        name;  // Such as "later pages". Empty for the one that every request counts against.
    std::optional<double> window_seconds;  // The whole window's length, where it is known.
    std::uint64_t requests = 0;            // Sent under it in this run.
  };

  std::uint64_t requests = 0;      // Over the whole crawl.
  std::uint64_t retries = 0;       // Requests that failed, in this run.
  std::uint64_t rate_limited = 0;  // Requests refused for a rate limit, in this run.
  std::size_t in_flight = 0;
  std::size_t queued = 0;    // Lists asked for and not yet delivered.
  std::optional<Wait> wait;  // Set while lists are wanted and none can be asked for.
  std::optional<Allowance> allowance;
  // Every allowance of the service that lists count against. One that no reply has shown yet is as
  // the plugin declares it, with all of it remaining.
  std::vector<Allowance> allowances;
  // Once the fetcher has failed: trying again will not help, as with a refused token or password.
  bool fatal_is_permanent = false;
  // What is wrong with the lists of the whole crawl. "lists_cut" is grave enough to stand in the
  // way of a stop for precision, and "lists_may_be_cut" is not.
  std::vector<Notice> warnings;
  // How many lists one request can carry at present.
  std::size_t lists_per_request = 1;
  // What the plugin can check.
  bool checks_ties = false;
  bool checks_accounts = false;
};

// Fetches lists through a plugin, on a thread of its own, within rate limits and with retries.
// An outage makes it wait, and never yields an excluded account. Safe to share between threads.
class Fetcher {
 public:
  // Sends nothing yet. Throws InputError if the plugin cannot be loaded or refuses its settings.
  // `categories` and `journal` must outlive it; with no journal, nothing is kept.
  Fetcher(FetchOptions options, Categories& categories, FetchJournal* journal,
          FetchCallbacks callbacks);
  ~Fetcher();

  // Turns a start account as people type it into its stable id, and passes its list to on_list
  // before returning. For a new crawl only: it does not wait out an outage. Throws InputError if
  // the account is not in the graph, Error if the server cannot be reached or refuses the token,
  // and Interrupted after Stop or on_budget_spent. Not for use in a callback.
  std::string Resolve(std::string_view name);

  // Queues an account, first come first served. Each call leads to one on_list.
  void Fetch(std::string id);
  // Asks whether two accounts are tied if both are visible; or, given one account twice, whether it
  // is visible. That costs a share of a request. Each call leads to one on_check.
  void Check(std::string account, std::string other);

  // While paused nothing is sent; replies on their way are still delivered.
  void Pause();
  void Resume();
  // Pauses, and waits until no reply is on its way, for `patience` at most. Not for use in a
  // callback.
  void Drain(std::chrono::milliseconds patience);

  // Abandons the requests in flight. No callback runs once it has returned. Not for use in one.
  void Stop();

  FetchStatus Status() const;

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace cliqued
