#pragma once

#include <ostream>

namespace cliqued {

class Settings;

// Tries the settings, the sign-in and the start accounts with a few requests, and writes roughly
// what the crawl would cost. It opens no store. Throws what `run` would throw at its start.
void DryRun(const Settings& settings, std::ostream& out);

}  // namespace cliqued
