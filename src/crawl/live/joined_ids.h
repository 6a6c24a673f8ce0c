#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "crawl/live/list_provider.h"
#include "store/store.h"

// An account may go by several ids, as after a merger, of which the old ones redirect. Only asking
// for an id shows that, so all are known only once every list is in.

namespace cliqued::inline live {

// Gives each such account one id, a start account's if it has one, by writing a late list for each
// list that names another. Returns whether there were any, so that the sample must be drawn again.
bool JoinIds(Store& store, ListProvider& provider, std::span<const std::string> starts);

// Every id that is known to be one of several for an account.
std::set<AccountKey> IdsWithOthers(const Store& store);

// Takes the fetcher's warning of such ids away once JoinIds has joined them.
void DropWarningOfJoinedIds(const Store& store, std::vector<Notice>& warnings);

}  // namespace cliqued::inline live
