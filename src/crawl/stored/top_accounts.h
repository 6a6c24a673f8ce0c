#pragma once

#include "crawl/stored/opened_store.h"
#include "results/figures/figure.h"

namespace cliqued::inline stored {

// Adds each size group's top_account_share to the figures, from a sample of the cliques of a
// bounded number of draws, unless a census has given it already.
void EstimateTopAccounts(const OpenedStore& opened, Result& result);

}  // namespace cliqued::inline stored
