#pragma once

#include <cstdint>
#include <optional>

#include "crawl/live/list_provider.h"
#include "store/crawl_record.h"

namespace cliqued::inline live {

// Whether a crawl that goes on should pause to measure its turnover: after its first hour, and
// whenever its age has doubled since.
bool IsTimeToMeasureTurnover(const Store& store);

// Reads a few of the oldest of the sample's `lists` again, and compares them with the stored ones,
// which stay. Empty if too few answer. REQUIRES: there is no sampler.
std::optional<Turnover> MeasureTurnover(Store& store, ListProvider& provider, std::uint64_t lists);

}  // namespace cliqued::inline live
