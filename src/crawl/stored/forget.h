#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "cliqued/graph/egonet.h"
#include "store/crawl_record.h"

namespace cliqued::inline stored {

// Among sampling_settings: the value of sampling.start once a start account has been erased.
inline constexpr const char* kErasedStart = "partly erased";

// Erases the accounts from every file of the store, for good, and leaves a sample of the network
// without them. Returns the ids that the store did not hold. If the process dies, either nothing
// has changed, or only the old files are left to remove, which the next call does.
std::vector<std::string> Forget(const std::filesystem::path& store,
                                std::span<const std::string> ids);

// Whether Forget has work left for these ids, or from an earlier call.
bool MustForget(const Store& store, std::span<const std::string> ids);

// Whether accounts were erased after draws had been made. The batch clears that.
bool TakeErasedAfterDraws(const Store& store, Batch& batch);

// Takes the accounts out of the analysis's table, and says in its warnings how many they are.
void LeaveOut(const ErasedAccounts& erased, Analysis& analysis);
// Takes them out of the alters, if those are `labeled`. Returns false if the ego is one of them.
bool LeaveOut(const ErasedAccounts& erased, bool labeled, Egonet& egonet);

}  // namespace cliqued::inline stored
