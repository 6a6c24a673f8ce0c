#pragma once

#include <memory>

#include "cliqued/crawl/live_crawl.h"
#include "sampling/graph_source/graph_source.h"

namespace cliqued::inline live {

// Completes the job with what its graph file makes known, and gives the graph as a source. Null if
// it has none.
std::unique_ptr<GraphSource> OpenGraph(CrawlJob& job);

}  // namespace cliqued::inline live
