#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/crawl/control.h"

namespace cliqued::inline report {

// How far the crawl is toward whichever stop is nearest.
struct NearestStop {
  double share = 0;  // From 0 to 1.
  std::string stop;  // "the target", "the budget of 5,000 requests".
};
// Empty with no stop in sight.
std::optional<NearestStop> ProgressOf(const Status& status);

// Whether something other than the rate limit keeps the crawl from working.
bool IsHeldUp(const Status& status);
// "running at the rate limit", "stopped: the target was reached".
std::string StateInWords(const Status& status);

// A label and a text for each thing worth saying, the most urgent first.
std::vector<std::pair<std::string, std::string>> StatusInWords(const Status& status);

}  // namespace cliqued::inline report

namespace cliqued {

// The status in one line, for a log or the service manager.
std::string StatusLine(const Status& status, const Estimate& estimate);

}  // namespace cliqued
