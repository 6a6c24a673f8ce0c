#include "crawl/live/joined_ids.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <map>
#include <vector>

#include "base/log.h"
#include "fetch/notes.h"
#include "results/warnings.h"
#include "store/records.h"

namespace cliqued::inline live {
namespace {

constexpr const char* kJoinedKey = "mjoined";

// For each id to give up, the one that stays.
absl::flat_hash_map<AccountKey, std::string> Replacements(const Store& store,
                                                          std::span<const std::string> starts) {
  std::map<std::string, std::vector<std::string>> ids_by_answer;
  store.Scan(std::string{kFetchPrefix, fetch::kOtherIdNote}, "",
             [&](std::string_view key, std::string_view answer) {
               ids_by_answer[std::string(answer)].emplace_back(key.substr(2));
               return true;
             });
  absl::flat_hash_map<AccountKey, std::string> replacements;
  for (auto& [answer, ids] : ids_by_answer) {
    if (store.Get(NumberedKey(kListPrefix, KeyOf(answer)))) ids.insert(ids.begin(), answer);
    const auto start = std::ranges::find_first_of(ids, starts);
    const std::string& kept = start != ids.end() ? *start : ids.front();
    for (const std::string& id : ids) {
      if (id != kept) replacements[KeyOf(id)] = kept;
    }
  }
  return replacements;
}

}  // namespace

bool JoinIds(Store& store, ListProvider& provider, std::span<const std::string> starts) {
  const auto replacements = Replacements(store, starts);
  if (replacements.empty()) return false;
  const auto is_replaced = [&](AccountKey key) { return replacements.contains(key); };
  Batch batch;
  bool changed = false;
  store.Scan({&kListPrefix, 1}, "", [&](std::string_view, std::string_view bytes) {
    NeighborList list = NeighborList::Decode(bytes, provider.categories());
    if (is_replaced(list.key()) && list.visible()) {
      list = NeighborList(list.id(), Standing::kGone);
    } else if (std::ranges::any_of(list.keys(), is_replaced)) {
      std::vector<std::string> ids;
      for (const AccountKey key : list.keys()) {
        ids.push_back(is_replaced(key) ? replacements.at(key) : list.IdAt(ids.size()));
      }
      list = NeighborList(list.id(), ids, list.category());
    } else {
      return true;
    }
    batch.Put(NumberedKey(kLateListPrefix, list.key()), list.Encode(provider.categories()));
    return changed = true;
  });
  if (!changed) return false;
  batch.Put(kJoinedKey, "");
  store.Write(batch);
  LogInfo("some accounts went by several ids, so the sample is drawn again with one for each");
  return true;
}

std::set<AccountKey> IdsWithOthers(const Store& store) {
  std::set<AccountKey> keys;
  for (const auto& [key, kept] : Replacements(store, {})) keys.insert({key, KeyOf(kept)});
  return keys;
}

void DropWarningOfJoinedIds(const Store& store, std::vector<Notice>& warnings) {
  if (!warnings.empty() && store.Get(kJoinedKey)) std::erase(warnings, Warning::kIdsRedirect);
}

}  // namespace cliqued::inline live
