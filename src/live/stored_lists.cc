#include "stored_lists.h"

#include <fmt/core.h>

#include <utility>

#include "cliqued/graph/bytes.h"
#include "cliqued/store/records.h"

namespace cliqued::inline live {
namespace {

// A list's slot in the map, its reference counts and the allocator's headers.
constexpr std::size_t kBytesBesideList = 96;

}  // namespace

StoredLists::StoredLists(Store& store, Categories& categories,
                         std::shared_ptr<const CategoryTable> table, std::size_t cache_bytes)
    : store_(store),
      categories_(categories),
      table_(std::move(table)),
      generation_bytes_(cache_bytes / 2) {}

ListPtr StoredLists::Get(AccountKey key) {
  if (ListPtr list = Find(key)) return list;
  throw DamagedRecord(fmt::format("it lacks the list with key {}", key));
}

ListPtr StoredLists::FindCached(AccountKey key) {
  const std::lock_guard lock(mutex_);
  if (const auto found = young_.find(key); found != young_.end()) return found->second;
  const auto found = old_.find(key);
  if (found == old_.end()) return nullptr;
  ListPtr list = found->second;
  KeepYoung(list);
  return list;
}

ListPtr StoredLists::Find(AccountKey key) {
  if (ListPtr list = FindCached(key)) return list;
  std::optional<NeighborList> stored = GetList(store_, key, categories_);
  return stored ? Admit(std::make_shared<NeighborList>(std::move(*stored))) : nullptr;
}

void StoredLists::Add(std::shared_ptr<NeighborList> list) {
  Batch batch;
  PutList(batch, *list, categories_);
  store_.Write(batch);
  Admit(std::move(list));
}

ListPtr StoredLists::Admit(std::shared_ptr<NeighborList> list) {
  if (table_) list->set_category(categories_.Intern(table_->CategoryOf(list->key())));
  const std::lock_guard lock(mutex_);
  KeepYoung(list);
  return list;
}

void StoredLists::KeepYoung(const ListPtr& list) {
  if (young_bytes_ > generation_bytes_) {
    old_ = std::exchange(young_, {});
    young_bytes_ = 0;
  }
  young_[list->key()] = list;
  young_bytes_ += list->MemoryBytes() + kBytesBesideList;
}

}  // namespace cliqued::inline live
