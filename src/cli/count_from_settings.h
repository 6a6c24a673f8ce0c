#pragma once

#include "cliqued/cliques/counter.h"

namespace cliqued {

class Settings;

// Applies the cliques.* settings. `by_composition` and `cancel` are the caller's to set.
CountOptions CountOptionsFrom(const Settings& settings);

// 0 means every core.
unsigned CountThreadsFrom(const Settings& settings);

}  // namespace cliqued
