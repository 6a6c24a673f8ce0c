#pragma once

#include <cstddef>
#include <set>
#include <string>

#include "results/figures/figure.h"

namespace cliqued {

// A deposit names a category only if so many of its accounts were read.
inline constexpr std::size_t kLeastNamedAccounts = 10;

// Leaves no figure that describes one account, and no name but those of the `common` categories.
// `others` is the number of accounts read in the rest.
void Anonymize(const std::set<std::string>& common, std::size_t others, Result& result);

}  // namespace cliqued
