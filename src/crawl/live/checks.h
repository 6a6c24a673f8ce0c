#pragma once

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string>

#include "base/hash.h"
#include "fetch/fetcher.h"
#include "graph/account_cache.h"

namespace cliqued::inline live {

// The latest answers to checks of ties and accounts, and the checks on their way. They are not
// stored, since lists give the same answers. Safe to share between threads.
class Checks {
 public:
  using Answer = std::optional<CheckResult>;  // Empty while the check is on its way.

  Answer Find(AccountKey account, AccountKey other) {
    return answers_.Find(PairOf(account, other));
  }

  // As Fetcher::Check. Asking again costs no second request.
  Answer Ask(Fetcher& fetcher, const std::string& account, const std::string& other) {
    const AccountKey pair = PairOf(KeyOf(account), KeyOf(other));
    const std::lock_guard lock(mutex_);
    Answer answer = answers_.Find(pair);
    if (!answer && begun_.insert(pair).second) fetcher.Check(account, other);
    return answer;
  }

  void End(AccountKey account, AccountKey other, CheckResult result) {
    const std::lock_guard lock(mutex_);
    answers_.Put(PairOf(account, other), result);
    begun_.erase(PairOf(account, other));
  }

 private:
  static AccountKey PairOf(AccountKey one, AccountKey other) {
    return Mix(Mix(std::min(one, other)) + std::max(one, other));
  }

  AccountCache<Answer> answers_{std::size_t{32} << 20,
                                [](const Answer&) -> std::size_t { return 40; }};
  std::mutex mutex_;
  absl::flat_hash_set<AccountKey> begun_;
};

}  // namespace cliqued::inline live
