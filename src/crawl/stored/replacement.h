#pragma once

#include <cstdint>

#include "cliqued/sampling/plan.h"
#include "store/store.h"

namespace cliqued::inline stored {

// Takes the first `count` imported egos for drawn without replacement, with a warning, if nobody
// has said how they were drawn and they repeat too seldom for the default.
void InferReplacement(const Store& store, std::uint64_t count, CrawlPlan& plan);

}  // namespace cliqued::inline stored
