#pragma once

// Stores, and egonets collected elsewhere: start at StoredCrawl and ImportEgonets.
// docs/library.md has an example.

#include "cliqued/formats/attribute_table.h"
#include "cliqued/formats/egonet_lines.h"
#include "cliqued/formats/survey.h"
#include "cliqued/graph/error.h"
#include "cliqued/live/stored_crawl.h"
