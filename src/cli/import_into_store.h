#pragma once

#include <cstdint>
#include <functional>

#include "cliqued/graph/egonet.h"

namespace cliqued {

class Settings;

struct ImportCounts {
  std::uint64_t added = 0;
  std::uint64_t total = 0;  // In the store now.
};

// Adds the egonets that `read` hands to its argument to the store at store.path, which is made if
// it is missing. If anything throws, or the process dies, none is added. Throws InputError for a
// crawl's store, and for egonets that differ from the others in having labels or weights.
ImportCounts ImportIntoStore(
    const Settings& settings, bool labeled,
    const std::function<void(const std::function<void(const Egonet&)>& add)>& read);

}  // namespace cliqued
