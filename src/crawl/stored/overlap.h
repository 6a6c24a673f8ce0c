#pragma once

#include <span>

#include "cliqued/results/estimate.h"
#include "crawl/stored/opened_store.h"
#include "tally/tally.h"

namespace cliqued::inline stored {

struct MergedPart {
  OpenedStore opened;
  const Tally& tally;
};

// Makes the lists and the excluded accounts of `merged` count each account once. Throws InputError
// for walks that must have met, had they been in one component, and did not.
void CompareAccounts(std::span<const MergedPart> parts, Estimate& merged);

}  // namespace cliqued::inline stored
