#pragma once

#include <string>
#include <string_view>

#include "cli/settings/settings.h"
#include "cliqued/results/estimate.h"

namespace cliqued {

// The text of a JSON result, which may be large.
std::string ReadResult(const std::string& path);

// Whether `json` looks like a result of run, estimate, report or merge.
bool IsEstimate(std::string_view json);

// The estimate or the exact count in the text of `path`, at estimate.confidence if that is set.
// Throws InputError for other text, and for settings that would need the crawl's store.
Estimate ParseResult(const std::string& path, std::string_view json, const Settings& settings);

}  // namespace cliqued
