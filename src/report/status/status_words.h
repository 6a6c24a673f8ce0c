#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/crawl/control.h"

namespace cliqued::inline report {

// How far the crawl is toward whichever stop is nearest, from 0 to 1. Empty with none in sight.
std::optional<double> Progress(const Status& status);

// A label and a text for each thing worth saying, the most urgent first.
std::vector<std::pair<std::string, std::string>> StatusInWords(const Status& status);

}  // namespace cliqued::inline report

namespace cliqued {

// The status in one line, for a log or the service manager.
std::string StatusLine(const Status& status, const Estimate& estimate);

}  // namespace cliqued
