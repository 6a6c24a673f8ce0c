#pragma once

// Stores, and egonets collected elsewhere: start at StoredCrawl and ImportEgonets.
// docs/library.md has an example.

#include "cliqued/base/error.h"
#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/formats/attribute_table.h"
#include "cliqued/formats/egonet_lines.h"
#include "cliqued/formats/survey.h"
