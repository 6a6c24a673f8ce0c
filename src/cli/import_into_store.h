#pragma once

#include <functional>
#include <vector>

#include "cliqued/crawl/stored_crawl.h"

namespace cliqued {

class Settings;

// ImportEgonets into the store at store.path. Its reports start from these settings, and carry the
// warnings that `read` returns.
ImportCounts ImportIntoStore(
    const Settings& settings, bool labeled,
    const std::function<std::vector<Notice>(const EgonetVisitor& add)>& read);

}  // namespace cliqued
