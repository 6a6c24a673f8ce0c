#pragma once

#include <string>
#include <vector>

#include "cliqued/sampling/plan.h"
#include "crawl/live/list_provider.h"

namespace cliqued::inline live {

// Start accounts for the plan's chains, chosen by its seed from the provider's frame. Each has a
// mutual tie. Throws InputError if none is found.
std::vector<std::string> SpreadStarts(const SamplingPlan& plan, ListProvider& provider);

}  // namespace cliqued::inline live
