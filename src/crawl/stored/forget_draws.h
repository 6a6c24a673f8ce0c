#pragma once

#include <functional>
#include <optional>
#include <span>

#include "cliqued/sampling/plan.h"
#include "store/store.h"

namespace cliqued::inline stored {

// Adds to `batch` what takes the `erased` accounts, in order of key, out of a store's turns and out
// of its sampler's state. The other draws keep their weights, and so stay a sample of the network
// without those accounts, up to their share of its ties.
//
// `is_unfit` holds for them and for the accounts that listed nobody else. A walk's draw of such an
// account is dropped, and a walk that stands on one goes back to its last other draw. Returns an
// account that a walk has drawn and that is fit to start from; without one, all draws are erased.
std::optional<AccountKey> ForgetInDraws(Store& store, CrawlPlan plan,
                                        std::span<const AccountKey> erased,
                                        const std::function<bool(AccountKey)>& is_unfit,
                                        Batch& batch);

}  // namespace cliqued::inline stored
