#pragma once

#include <fmt/core.h>

#include <cstdint>

#include "cli/process/progress_line.h"
#include "cliqued/crawl/stored_crawl.h"

namespace cliqued {

// Shows on `line`, which must outlive the count, how far `crawl` is whenever it counts again.
inline void ShowRecount(StoredCrawl& crawl, ProgressLine& line) {
  crawl.OnProgress([&line](std::uint64_t done, std::uint64_t all) {
    line.Show(static_cast<double>(done) / static_cast<double>(all),
              fmt::format("counting the stored draws again: {}%", 100 * done / all));
  });
}

}  // namespace cliqued
