#pragma once

#include "cliqued/graph/graph.h"
#include "cliqued/live/stored_crawl.h"
#include "opened_store.h"

namespace cliqued::inline stored {

// See StoredCrawl::Export and ExportGraph.
void ExportEgonets(const OpenedStore& opened, const EgonetVisitor& visit);
Graph GraphOfSample(const OpenedStore& opened);

}  // namespace cliqued::inline stored
