#pragma once

#include "cli/settings/settings.h"
#include "cliqued/crawl/live_crawl.h"
#include "cliqued/server/server.h"

namespace cliqued {

// Reads the files that the settings name, and touches neither the store nor the network.
CrawlJob JobFromSettings(const Settings& settings);

// Where the daemon of these settings listens, and so where its clients find it. The socket is in
// the store's folder unless server.socket says otherwise. Throws InputError.
ServerOptions ServerOptionsFrom(const Settings& settings);

}  // namespace cliqued
