#pragma once

// A crawl into a store, its socket and its client: start at LiveCrawl.
// docs/library.md has an example.

#include "cliqued/base/error.h"
#include "cliqued/crawl/live_crawl.h"
#include "cliqued/formats/attribute_table.h"
#include "cliqued/formats/graph_file.h"
#include "cliqued/server/client.h"
#include "cliqued/server/server.h"
