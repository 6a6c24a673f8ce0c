#pragma once

#include <filesystem>

#include "cliqued/results/history.h"
#include "crawl/stored/opened_store.h"
#include "sampling/saved_state.h"

namespace cliqued::inline stored {

// Makes a store with the `sums` and the `history` of the analysis, and nothing of any one account.
void WriteAnonymousStore(const OpenedStore& opened, const SavedState& sums, const History& history,
                         const std::filesystem::path& destination);

// Settings as an anonymous store holds them: those that may name an account or a place only as
// digests, which still tell whether two stores can be merged.
NamedValues WithDigests(NamedValues settings);

}  // namespace cliqued::inline stored
