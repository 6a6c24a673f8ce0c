#include "crawl/stored/stored_lists.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/bytes.h"
#include "results/composition/strata.h"
#include "store/records.h"

namespace cliqued::inline stored {
namespace {

// A list's slot in the map, its reference counts and the allocator's headers.
constexpr std::size_t kBytesBesideList = 96;

std::string PartialKey(AccountKey one_end, AccountKey other_end) {
  const auto [lower, higher] = std::minmax(one_end, other_end);
  return kPartialPrefix + ByteWriter().Fixed(lower).Fixed(higher).Take();
}

}  // namespace

StoredLists::StoredLists(Store& store, Categories& categories, const Analysis& analysis,
                         std::size_t cache_bytes, const CategoryTable* strata)
    : store_(store),
      categories_(categories),
      table_(analysis.table),
      strata_(strata),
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

void StoredLists::Add(std::shared_ptr<NeighborList> list, const Attributes& attributes) {
  Batch batch;
  PutAttributes(batch, list->key(), attributes);
  PutList(batch, *list, categories_);
  store_.Write(batch);
  Admit(std::move(list));
}

std::vector<ListPtr> StoredLists::PartialLists(AccountKey one_end, AccountKey other_end) {
  const std::optional<std::string> bytes = store_.Get(PartialKey(one_end, other_end));
  if (!bytes) return {};
  ByteReader in(*bytes);
  std::vector<ListPtr> lists(in.Count());
  for (ListPtr& slot : lists) {
    auto list = std::make_shared<NeighborList>(NeighborList::Decode(in.Text(), categories_));
    Categorize(*list);
    slot = std::move(list);
  }
  return lists;
}

void StoredLists::AddPartial(AccountKey one_end, AccountKey other_end,
                             std::span<const NeighborList> lists) {
  ByteWriter out;
  out.Varint(lists.size());
  for (const NeighborList& list : lists) out.Text(list.Encode(categories_));
  Batch batch;
  batch.Put(PartialKey(one_end, other_end), out.Take());
  store_.Write(batch);
}

void StoredLists::Categorize(NeighborList& list) {
  if (!table_ && recoder_.empty() && strata_ == nullptr) return;
  std::string name(
      recoder_(table_ ? table_->CategoryOf(list.key()) : categories_.Name(list.category())));
  if (strata_ != nullptr) name = JointCategory(name, strata_->CategoryOf(list.key()));
  list.set_category(categories_.Intern(name));
}

ListPtr StoredLists::Admit(std::shared_ptr<NeighborList> list) {
  Categorize(*list);
  const AccountKey key = list->key();
  return cache_.Put(key, std::move(list));
}

}  // namespace cliqued::inline stored
