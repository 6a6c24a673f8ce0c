#pragma once

#include <string>

#include "cliqued/crawl/live_crawl.h"
#include "crawl/stored/scopes.h"
#include "store/store.h"

namespace cliqued::inline live {

// What stands for a graph file among the source's settings: the same for the same ids and links.
std::string Fingerprint(const Graph& graph);

// Gives the job what it leaves to the store: the attribute table, when to sample a draw, and
// the start accounts once one of them has been erased.
void KeepSavedChoices(const CrawlRecord& saved, CrawlJob& job);

// Makes the store ready for `record`, the job's settings, and saves them. Keeps the start accounts
// that were resolved, and drops the sums if they no longer apply. A store that has no draws yet
// takes any settings; otherwise throws InputError, before any change, if the sample would differ.
void ReconcileWithStore(Store& store, std::optional<CrawlRecord> saved, CrawlRecord& record,
                        const CrawlJob& job, const ErasedAccounts& erased);

// Erases the draws, so that they are made again from the lists. The settings stay binding.
void DiscardDraws(Store& store);

// Erases the draws, so that the store takes corrected settings. Lists stay, unless `everything`.
void UndoStart(Store& store, bool everything);

}  // namespace cliqued::inline live
