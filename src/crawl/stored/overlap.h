#pragma once

#include <span>

#include "cliqued/results/estimate.h"
#include "crawl/stored/opened_store.h"

namespace cliqued::inline stored {

struct MergedPart {
  OpenedStore opened;
  const Estimate& estimate;
};

// Makes the lists and the excluded accounts of `merged` count each account once, or warns that
// some parts have no lists, as deposits and JSON `results` do not. Throws InputError for walks that
// must have met, had they been in one component, and did not.
void CompareAccounts(std::span<const MergedPart> parts, std::size_t results, Estimate& merged);

}  // namespace cliqued::inline stored
