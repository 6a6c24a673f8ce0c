#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "cliqued/crawl/stored_crawl.h"
#include "crawl/stored/opened_store.h"

namespace cliqued::inline stored {

// See StoredCrawl::SampleCliques. `estimate` is the store's, by the same analysis.
std::vector<WeightedClique> SampleCliques(const OpenedStore& opened, const Estimate& estimate,
                                          std::uint64_t count, double most_roots = HUGE_VAL);

}  // namespace cliqued::inline stored
