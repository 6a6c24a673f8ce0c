#pragma once

#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/graph/graph.h"
#include "crawl/stored/opened_store.h"

namespace cliqued::inline stored {

// See StoredCrawl::Export and ExportGraph.
void ExportEgonets(const OpenedStore& opened, const NamedValues& notes, const EgonetVisitor& visit);
Graph GraphOfSample(const OpenedStore& opened);

}  // namespace cliqued::inline stored
