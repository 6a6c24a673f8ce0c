#pragma once

#include "cliqued/results/estimate.h"
#include "store/crawl_record.h"

namespace cliqued::inline stored {

// Adds that of another part of the same sample.
void Include(const Provenance& part, Provenance& whole);

// Gives the estimate its dates, its turnover and the warnings about its lists.
void AddProvenance(const Provenance& provenance, Estimate& estimate);

// The share of the network's ties that may end at failed accounts before they matter.
double HarmlessFailures(const Estimate& estimate);
// The lists of the sample that are visible, or would be if they had not failed.
double ListsInGraph(const Estimate& estimate);
bool FailuresMatter(const Estimate& estimate, double failed_share);

}  // namespace cliqued::inline stored
