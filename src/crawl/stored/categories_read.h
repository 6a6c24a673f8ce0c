#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "crawl/stored/opened_store.h"

namespace cliqued::inline stored {

// The distinct accounts of each category, before any recoding, among those whose lists the store
// holds, or the imported egos and labelled alters. Counts end at `enough`.
std::map<std::string, std::size_t> CountCategoriesRead(const OpenedStore& opened,
                                                       std::size_t enough);

// Throws InputError if the analysis has a recoding that matches none of those accounts.
void CheckRecoding(const OpenedStore& opened);

}  // namespace cliqued::inline stored
