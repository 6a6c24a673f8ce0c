#pragma once

#include <string>

#include "kit/kit.h"

// Finds the greatest id on GitHub, by bisection on /users?since=, in some 25 requests.

namespace cliqued::github {

std::string RangeQuery(const kit::Call& call);
// Returns the verdict.
int ReadRange(kit::Call& call, const kit::Json& page);

}  // namespace cliqued::github
