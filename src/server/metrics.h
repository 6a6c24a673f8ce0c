#pragma once

#include <string>

#include "cliqued/crawl/control.h"

namespace cliqued::inline server {

// Prometheus's text format. A figure that is not known is left out.
std::string Metrics(const Status& status, const Estimate& estimate);

}  // namespace cliqued::inline server
