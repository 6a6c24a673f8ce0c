#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cliqued/results/estimate.h"
#include "store/store.h"

namespace cliqued::inline stored {

// What is known of how a sample's lists were fetched, which no tally can tell.
struct Provenance {
  std::optional<DateSpan> fetched;
  std::vector<Notice> warnings;
  double failed_share = 0;  // Of the stored lists' entries, those that name a failed account.
};

// The dates are written as lists arrive, and the rest with the draws.
void PutDates(Batch& batch, const DateSpan& dates);
void PutCaveats(Batch& batch, const Provenance& provenance);
// Dates that the store did not keep are unknown if `from_network`, and otherwise there are none.
Provenance GetProvenance(const Store& store, bool from_network);

// Adds that of another crawl, with which the first is merged.
void Include(const Provenance& part, Provenance& whole);

// Gives the estimate its dates and warnings. The grave ones also stand in the way of a stop.
void AddProvenance(const Provenance& provenance, Estimate& estimate);

// The code of a grave warning among those that AddProvenance gave. More draws would not help.
std::optional<std::string> GraveWarning(const Estimate& estimate);

inline constexpr std::string_view kFailedAccountsCode = "failed_accounts";

// The share of the network's ties that may end at failed accounts before they matter.
double HarmlessFailures(const Estimate& estimate);
// The lists of the sample that are visible, or would be if they had not failed.
double ListsInGraph(const Estimate& estimate);
bool FailuresMatter(const Estimate& estimate, double failed_share);

}  // namespace cliqued::inline stored
