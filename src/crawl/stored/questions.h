#pragma once

#include <optional>

#include "crawl/stored/opened_store.h"
#include "crawl/stored/recount.h"

namespace cliqued::inline stored {

// The analysis with another attribute in the place of its first.
Analysis WithAttribute(Analysis analysis, const NamedAttribute& attribute);

// Gives the analysis's further attributes that have no table the store's own. `saved` is the
// store's analysis. Throws InputError for one that the store does not hold.
void FindOwnAttributes(const Store& store, const Analysis& saved, Analysis& analysis);

// Adds to the result of the analysis's first attribute what takes further counts of the store's
// draws: its other attributes, the baseline of estimate.within, and top_account_share.
void AnswerFurtherQuestions(const OpenedStore& opened, const Recount::Listener& listener,
                            Result& result);

}  // namespace cliqued::inline stored
