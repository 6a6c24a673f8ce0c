#pragma once

#include <map>
#include <string>

#include "fetch/fetcher.h"

namespace cliqued {

class Settings;

// For any source but `file`. Reads the token, and leaves max_requests to the caller.
FetchOptions FetchOptionsFromSettings(const Settings& settings);

// Likewise. Throws InputError if the plugin refuses its settings.
FrameKind FrameOfferedBy(const Settings& settings);

// The source.* settings that decide which lists a network gives, and so may not change when a
// crawl resumes. Those of a plugin are left out while they have their defaults, so that a later
// version may add some. Fit to store: no secret is among them.
std::map<std::string, std::string> SampleDefiningSourceSettings(const Settings& settings);

}  // namespace cliqued
