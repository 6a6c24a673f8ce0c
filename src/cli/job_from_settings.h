#pragma once

#include "cliqued/live/live_crawl.h"
#include "framework/settings.h"

namespace cliqued {

// Reads the files that the settings name, and touches neither the store nor the network.
CrawlJob JobFromSettings(const Settings& settings);

}  // namespace cliqued
