#pragma once

#include <cstdint>

#include "cliqued/store/analysis.h"
#include "crawl/stored/scopes.h"
#include "store/store.h"

namespace cliqued::inline stored {

// A store's sample, and the analysis that is asked of it.
struct OpenedStore {
  Store& store;
  const CrawlRecord& record;
  const Analysis& analysis;
  std::uint64_t turns;
};

}  // namespace cliqued::inline stored
