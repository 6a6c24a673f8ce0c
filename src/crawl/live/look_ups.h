#pragma once

#include <absl/container/flat_hash_set.h>

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "fetch/fetcher.h"
#include "store/records.h"

namespace cliqued::inline live {

// The answers to look-ups, which the store keeps, and the look-ups on their way. One thread asks,
// and the fetcher's answers.
class LookUps {
 public:
  explicit LookUps(Store& store) : store_(store) {}

  // Empty while it is on its way. Asking again costs no second request.
  std::optional<Profile> Ask(Fetcher& fetcher, std::string_view id) {
    const AccountKey key = KeyOf(id);
    const std::lock_guard lock(mutex_);
    if (begun_.contains(key)) return std::nullopt;
    if (std::optional<Profile> profile = GetProfile(store_, key)) return profile;
    begun_.insert(key);
    fetcher.LookUp(std::string(id));
    return std::nullopt;
  }

  void End(AccountKey key, const Profile& profile) {
    Batch batch;
    PutProfile(batch, key, profile);
    store_.Write(batch);
    const std::lock_guard lock(mutex_);
    begun_.erase(key);
  }

 private:
  Store& store_;
  std::mutex mutex_;
  absl::flat_hash_set<AccountKey> begun_;
};

}  // namespace cliqued::inline live
