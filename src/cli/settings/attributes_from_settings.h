#pragma once

#include <optional>
#include <string>

#include "cli/settings/settings.h"
#include "cliqued/store/analysis.h"

namespace cliqued {

// Gives the analysis the attributes after the first in source.attribute, and estimate.within. They
// come from the table source.attributes or, without one, from the file `graph`. With neither they
// are left to the store.
void UseFurtherAttributes(const Settings& settings, const std::optional<std::string>& graph,
                          Analysis& analysis);

}  // namespace cliqued
