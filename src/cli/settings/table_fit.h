#pragma once

#include <filesystem>

#include "cliqued/store/analysis.h"

namespace cliqued {

class Settings;

// These throw InputError for a file of ids that names none of the accounts in the store.

// Checks source.attributes, if it is set. `analysis` holds that table.
void RequireAttributesFit(const Settings& settings, const Analysis& analysis,
                          const std::filesystem::path& store);
// Checks sampling.frame, if it is set, by the lists that a crawl has asked for.
void RequireFrameFits(const Settings& settings, const std::filesystem::path& store);

}  // namespace cliqued
