#include "stored_lists.h"

#include <fmt/core.h>

#include <utility>

#include "cliqued/graph/bytes.h"
#include "cliqued/store/records.h"

namespace cliqued::inline stored {
namespace {

// A list's slot in the map, its reference counts and the allocator's headers.
constexpr std::size_t kBytesBesideList = 96;

}  // namespace

StoredLists::StoredLists(Store& store, Categories& categories, const Analysis& analysis,
                         std::size_t cache_bytes)
    : store_(store),
      categories_(categories),
      table_(analysis.table),
      recoder_(analysis.recode),
      cache_(cache_bytes,
             [](const ListPtr& list) { return list->MemoryBytes() + kBytesBesideList; }) {}

ListPtr StoredLists::Get(AccountKey key) {
  if (ListPtr list = Find(key)) return list;
  throw DamagedRecord(fmt::format("it lacks the list with key {}", key));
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
  const AccountKey key = list->key();
  if (table_ || !recoder_.empty()) {
    list->set_category(categories_.Intern(
        recoder_(table_ ? table_->CategoryOf(key) : categories_.Name(list->category()))));
  }
  return cache_.Put(key, std::move(list));
}

}  // namespace cliqued::inline stored
