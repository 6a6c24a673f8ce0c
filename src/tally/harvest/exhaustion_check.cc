#include "tally/harvest/exhaustion_check.h"

#include <absl/container/flat_hash_set.h>

namespace cliqued {

std::optional<std::vector<AccountKey>> ExhaustionCheck::WholeComponent(
    std::span<const AccountKey> starts) {
  constexpr std::size_t kWitnesses = 512;
  while (!witnesses_.empty() && marks_.Find(witnesses_.back())) witnesses_.pop_back();
  if (!witnesses_.empty()) return std::nullopt;

  absl::flat_hash_set<AccountKey> met;
  std::vector<AccountKey> component;
  for (const AccountKey start : starts) {
    if (met.insert(start).second) component.push_back(start);
  }
  for (std::size_t next = 0; next < component.size() && witnesses_.size() < kWitnesses; ++next) {
    const ListPtr list = lists_.Get(component[next]);
    for (const AccountKey key : list->keys()) {
      if (met.contains(key)) continue;
      const bool needed = marks_.Find(key).has_value();
      if (needed && !lists_.symmetric() && !lists_.Get(key)->Lists(list->key())) continue;
      met.insert(key);
      (needed ? component : witnesses_).push_back(key);
    }
  }
  if (!witnesses_.empty()) return std::nullopt;
  return component;
}

}  // namespace cliqued
