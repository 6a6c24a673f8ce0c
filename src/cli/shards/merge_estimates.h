#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cliqued/results/estimate.h"

namespace cliqued {

// Whether `json` looks like a result of run, estimate, report or merge.
bool IsEstimate(std::string_view json);

// Pools such results of independent crawls. Throws InputError, which names the files, for those
// that repeat a seed or do not estimate the same thing.
Estimate MergeEstimateFiles(std::span<const std::string> paths);

}  // namespace cliqued
