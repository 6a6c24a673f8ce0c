#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/results/history.h"
#include "cliqued/store/analysis.h"
#include "store/erased_accounts.h"
#include "store/store.h"

// The records about a whole crawl. docs/store.md gives their bytes.

namespace cliqued::inline store {

// Raise it with every release that changes what the tally saves. Sums of another version are not
// read: they are counted again from the stored lists.
inline constexpr std::uint32_t kSumsVersion = 5;
// Anonymous stores hold sums of this version and no lists, so the tally must go on reading them.
inline constexpr std::uint32_t kAnonymousSumsVersion = 4;

struct CrawlRecord {
  Analysis analysis;
  NamedValues source_settings;
  NamedValues sampling_settings;
  bool resolved = false;  // The plan's start accounts are stable ids.
  std::uint32_t sums_version = kSumsVersion;
  bool anonymous = false;  // It holds a result or, from release 0.1.0, sums, and no list.
};

// Written with every commit.
struct Progress {
  std::uint64_t turns = 0;  // Of the sample, or imported egonets. The sums may be behind.
  double elapsed_seconds = 0;
  std::optional<std::string> stop_reason;
};

// The share of list entries that changed during a crawl, and as how many independent trials.
struct Turnover {
  double share = 0;
  double trials = 0;
};

// What is known of how a sample's lists were fetched, which no tally can tell.
struct Provenance {
  std::optional<DateSpan> fetched;
  std::vector<Notice> warnings;
  double failed_share = 0;  // Of the stored lists' entries, those that name a failed account.
  std::optional<Turnover> turnover;
  Excluded excluded;  // By the crawl that imported egonets came from.
};

// When a crawl read its lists, in Unix seconds.
struct ListTimes {
  std::uint64_t first = 0;     // 0 if not known.
  std::uint64_t measured = 0;  // When turnover was last measured; 0 for never.
  bool turnover_due = false;   // Lists have come since, in another run or hour than the first.
};

// The stored frame has a dead id in place of each of the `erased`.
void PutRecord(Batch& batch, const CrawlRecord& record, const ErasedAccounts& erased = {});
std::optional<CrawlRecord> GetRecord(const Store& store);

// Throws InputError if the store is anonymous. `consequence` ends the message.
void RefuseAnonymous(const Store& store, const CrawlRecord& record, std::string_view consequence);

void PutProgress(Batch& batch, const Progress& progress);
Progress GetProgress(const Store& store);

void PutRequests(Batch& batch, std::uint64_t requests);
std::uint64_t GetRequests(const Store& store);

// The dates are written as lists arrive, and the rest with the draws.
void PutDates(Batch& batch, const DateSpan& dates);
void PutCaveats(Batch& batch, const Provenance& provenance);
// Dates that the store did not keep are unknown if `from_network`, and otherwise there are none.
Provenance GetProvenance(const Store& store, bool from_network);

void PutListTimes(Batch& batch, const ListTimes& times);
ListTimes GetListTimes(const Store& store);

void PutHistory(Batch& batch, const History& history);
History GetHistory(const Store& store);

}  // namespace cliqued::inline store
