#pragma once

#include <cstdint>
#include <ostream>

#include "cliqued/crawl/stored_crawl.h"
#include "formats/sharing/pseudonyms.h"

namespace cliqued {

// Writes a sample of about `count` cliques as CSV, with a row for each member and a column for each
// attribute. `pseudonyms` may be null.
void WriteCliqueTable(StoredCrawl& crawl, std::uint64_t count, Pseudonyms* pseudonyms,
                      std::ostream& out);

}  // namespace cliqued
