#pragma once

#include <cstdint>
#include <vector>

#include "cliques/bounded_counter.h"
#include "graph/list_source.h"
#include "tally/account_marks.h"

namespace cliqued {

// The maximal cliques around `root` whose members have all joined the harvest, but that it passed
// over: as the last member joined, they all listed an account that had not arrived. `root_joined`
// is the clock at which the last of the root joined. All that the root lists must be at hand.
CliqueCounts BlockedCliques(const std::vector<ListPtr>& root, std::uint32_t root_joined,
                            ListSource& lists, MarksTable& marks, BoundedCounter& counter);

}  // namespace cliqued
