#pragma once

#include <memory>

#include "crawl/live/checks.h"
#include "crawl/stored/stored_lists.h"
#include "sampling/sampler.h"

namespace cliqued::inline live {

struct CheckSources {
  ListSource& lists;
  StoredLists& stored;
  Checks& checks;
  Fetcher& fetcher;
};

// Gives the turns of `sampler` in order, each once the store has a partial or a whole list for all
// of its unread accounts. Lists settle whatever checks do not, so the counts are the same either
// way. An unread account that failed joins the turn's new lists, to be reported and asked again.
std::unique_ptr<Sampler> WithChecks(std::unique_ptr<Sampler> sampler, CheckSources sources);

}  // namespace cliqued::inline live
