#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>

#include "results/figures/figure.h"

namespace cliqued {

// A deposit names a category only if so many of its accounts were read.
inline constexpr std::size_t kLeastNamedAccounts = 10;

// For one attribute: the accounts read in each category, as far as that decides whether it is
// named.
using AccountsRead = std::map<std::string, std::size_t>;

// Leaves no figure that describes one account, and no name of a rare category. `read` is in the
// order of FigureKey::attribute.
void Anonymize(std::span<const AccountsRead> read, Result& result);

}  // namespace cliqued
