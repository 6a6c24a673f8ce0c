#include "simulate/metered_source.h"

#include <algorithm>

#include "base/hash.h"

namespace cliqued {
namespace {

constexpr std::size_t kRecentLists = 2048;

}  // namespace

MeteredSource::MeteredSource(ListSource& graph, const SimulationPlan& plan)
    : graph_(graph),
      page_size_(plan.page_size),
      lookup_size_(plan.lookup_size),
      recent_(plan.copies > 1 ? kRecentLists : 0) {}

ListPtr MeteredSource::Request(std::string_view id) {
  const AccountKey key = KeyOf(id);
  return IsNumericKey(key) ? Get(key) : graph_.Request(id);
}

ListPtr MeteredSource::RequestListed(const NeighborList& list, std::size_t index) {
  return Get(list.keys()[index]);
}

ListPtr MeteredSource::Get(AccountKey key) {
  if (recent_.empty()) return graph_.Get(key);
  ListPtr& list = recent_[Mix(key) % kRecentLists];
  if (!list || list->key() != key) list = graph_.Get(key);
  return list;
}

std::optional<Profile> MeteredSource::LookUp(std::string_view id) {
  const ListPtr list = Request(id);
  looked_up_.insert(list->key());
  return Profile{list->standing(), list->size()};
}

void MeteredSource::Charge(const Turn& turn) {
  for (const AccountKey key : turn.new_lists) {
    pages_ += page_size_ == 0
                  ? 1
                  : std::max<std::size_t>(1, (Get(key)->size() + page_size_ - 1) / page_size_);
  }
}

std::uint64_t MeteredSource::requests() const {
  return pages_ + (looked_up_.empty() ? 0 : (looked_up_.size() - 1) / lookup_size_ + 1);
}

}  // namespace cliqued
