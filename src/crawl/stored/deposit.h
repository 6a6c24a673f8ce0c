#pragma once

#include <filesystem>
#include <optional>

#include "cliqued/results/history.h"
#include "crawl/stored/opened_store.h"
#include "results/figures/figure.h"

// A deposit is an anonymous store that holds a result, and no sums. The anonymous stores of release
// 0.1.0 hold sums, and are read as any other store is.

namespace cliqued::inline stored {

bool IsDeposit(const Store& store);

// Makes `destination` a deposit of the store's `result`.
void WriteDeposit(const OpenedStore& opened, Result result, const History& history,
                  const std::filesystem::path& destination);

// The result in a deposit, at the confidence and for the targets of the analysis. Empty for any
// other store. Throws InputError for an analysis that would give other figures.
std::optional<Result> ReadDeposit(const OpenedStore& opened);

}  // namespace cliqued::inline stored
