#pragma once

#include <memory>

#include "cliqued/crawl/live_crawl.h"
#include "sampling/graph_source/graph_source.h"
#include "store/erased_accounts.h"

namespace cliqued::inline live {

// Completes the job with what its graph file makes known, and gives the graph as a source, without
// the `erased`. Null if the job has no graph.
std::unique_ptr<GraphSource> OpenGraph(CrawlJob& job, const ErasedAccounts& erased = {});

}  // namespace cliqued::inline live
