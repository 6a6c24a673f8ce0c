#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/fetch/options.h"
#include "cliqued/graph/category.h"
#include "cliqued/results/estimate.h"
#include "graph/list_source.h"
#include "graph/neighbor_list.h"

namespace cliqued {

// What a Fetcher keeps across restarts: the pages of unfinished lists, how far the frame is listed,
// the waits that servers asked for, and a few accounts known to work. Writes should survive the
// process, but need no sync. They come from the fetcher's thread; what they throw goes to on_fatal.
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

// An account's categorical attributes, as names and values. Unknown ones are left out.
using Attributes = std::vector<std::pair<std::string, std::string>>;

enum class FrameKind : std::uint8_t {
  kNone,
  kStarts,    // Some accounts, which are good for starting walks and no uniform sample.
  kAccounts,  // Every account, and perhaps ids that belong to none.
};

// Pages may repeat ids, most of all after a restart.
struct FramePage {
  std::vector<std::string> ids;
  std::optional<std::pair<std::uint64_t, std::uint64_t>> id_range;  // The first id and the last.
  bool last = false;
};

struct CheckResult {
  std::optional<bool> holds;               // Empty if only lists can tell.
  CategoryId category = kUnknownCategory;  // Of an account that is visible.
  Attributes attributes;
};

// Called on the fetcher's thread. They may call Fetch, Pause, Resume and Status.
struct FetchCallbacks {
  // A whole list, or an account outside the graph with its Standing.
  std::function<void(std::shared_ptr<NeighborList>, const Attributes&)> on_list;
  // The crawl cannot go on, as when its token is refused. Nothing more is sent or delivered.
  std::function<void(const std::string& message)> on_fatal;
  // max_requests is spent, no reply is outstanding, and a list is still wanted. Called once.
  std::function<void()> on_budget_spent;
  // The answer to Check.
  std::function<void(const std::string& account, const std::string& other, CheckResult)> on_check;
  // The answer to LookUp.
  std::function<void(const std::string& account, Profile)> on_profile;
  // The listing goes on from the next page once this has returned, in a later run too.
  std::function<void(const FramePage&)> on_frame;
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
  // Every allowance of the service that lists count against. One that no reply has shown yet is as
  // the plugin declares it, with all of it remaining.
  std::vector<Allowance> allowances;
  // Once the fetcher has failed: trying again will not help, as with a refused token or password.
  bool fatal_is_permanent = false;
  // What is wrong with the lists of the whole crawl.
  std::vector<Notice> warnings;
  // How many lists one request can carry at present.
  std::size_t lists_per_request = 1;
  // What the plugin can check.
  bool checks_ties = false;
  bool checks_accounts = false;
  std::size_t lookups_per_request = 0;  // At most; 0 if there are no look-ups.
  FrameKind frame = FrameKind::kNone;
  std::uint64_t frame_requests_left = 0;  // As far as the listing can tell yet.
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
  // The same for an account that was left out as failed. If it answers now, failures are known to
  // pass, and from then on an account must fail for twice as long to be left out.
  void FetchFailed(std::string id);
  // Asks whether two accounts are tied if both are visible; or, given one account twice, whether it
  // is visible. That costs a share of a request. Each call leads to one on_check.
  void Check(std::string account, std::string other);
  // Asks whether an account exists and how long its list is, for a share of a request. Each call
  // leads to one on_profile, which states no length if only the list can tell.
  void LookUp(std::string account);
  // Lists the plugin's frame, or goes on where an earlier run stopped. The last call of on_frame
  // says so. REQUIRES: the plugin offers a frame, and that call has not come in any run.
  void ListFrame();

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

// Sends nothing. Throws as Fetcher's constructor does.
FrameKind FrameOfferedBy(const FetchOptions& options);

}  // namespace cliqued
