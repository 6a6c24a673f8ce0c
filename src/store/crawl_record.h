#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cliqued/store/analysis.h"
#include "cliqued/results/history.h"
#include "store/store.h"

// The records about a whole crawl. docs/store.md gives their bytes.

namespace cliqued::inline store {

// Raise it with every change to what the tally saves. Sums of another version are not read: they
// are counted again from the stored lists.
inline constexpr std::uint32_t kSumsVersion = 4;

// The warning of imported egonets that a walk drew.
inline constexpr std::string_view kDrawnByWalkCode = "drawn_by_walk";

struct CrawlRecord {
  Analysis analysis;
  NamedValues source_settings;
  NamedValues sampling_settings;
  bool resolved = false;  // The plan's start accounts are stable ids.
  std::uint32_t sums_version = kSumsVersion;
  bool anonymous = false;  // The store holds sums alone.
};

// Written with every commit.
struct Progress {
  std::uint64_t turns = 0;  // Of the sample, or imported egonets. The sums may be behind.
  double elapsed_seconds = 0;
  std::optional<std::string> stop_reason;
};

void PutRecord(Batch& batch, const CrawlRecord& record);
std::optional<CrawlRecord> GetRecord(const Store& store);

// Throws InputError if the store is anonymous. `consequence` ends the message.
void RefuseAnonymous(const Store& store, const CrawlRecord& record, std::string_view consequence);

void PutProgress(Batch& batch, const Progress& progress);
Progress GetProgress(const Store& store);

void PutRequests(Batch& batch, std::uint64_t requests);
std::uint64_t GetRequests(const Store& store);

void PutHistory(Batch& batch, const History& history);
History GetHistory(const Store& store);

}  // namespace cliqued::inline store
