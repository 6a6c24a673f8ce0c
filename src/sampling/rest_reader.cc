#include "sampling/rest_reader.h"

namespace cliqued {

RestReader::RestReader(ListSource& lists, NeededLists& needed, std::span<const AccountKey> seeds,
                       std::size_t most_lists)
    : lists_(lists), needed_(needed), lists_left_(most_lists) {
  for (const AccountKey key : seeds) {
    Reach(key);
    if (!needed_.Has(key) && is_read_.insert(key).second) read_.push_back(key);
  }
}

bool RestReader::Advance() {
  while (complete_ && !to_scan_.empty()) {
    if (!Scan(lists_.Get(to_scan_.front()))) return false;
    to_scan_.pop_front();
    complete_ = layer_.size() <= lists_left_;
    if (complete_ && to_scan_.empty()) RequestLayer();
  }
  return true;
}

void RestReader::AddTo(Turn& turn) const {
  for (const AccountKey key : read_) needed_.Add(key, turn);
}

void RestReader::Reach(AccountKey key) {
  if (!is_reached_.insert(key).second) return;
  reached_.push_back(key);
  to_scan_.push_back(key);
}

// Returns false at a list that is still on its way. Scanning again repeats nothing.
bool RestReader::Scan(const ListPtr& list) {
  bool lists_unread = false;
  for (std::size_t i = 0; i < list->size(); ++i) {
    const AccountKey key = list->keys()[i];
    if (is_reached_.contains(key)) continue;
    if (!is_read_.contains(key) && !needed_.Has(key)) {
      if (in_layer_.insert(key).second) layer_.emplace_back(list, i);
      lists_unread = true;
      continue;
    }
    const ListPtr other = lists_.RequestListed(*list, i);
    if (!other) return false;
    if (lists_.symmetric() || other->Lists(list->key())) Reach(key);
  }
  if (lists_unread) to_scan_again_.push_back(list->key());
  return true;
}

void RestReader::RequestLayer() {
  lists_left_ -= layer_.size();
  for (const auto& [list, index] : std::exchange(layer_, {})) {
    lists_.RequestListed(*list, index);
    is_read_.insert(read_.emplace_back(list->keys()[index]));
  }
  in_layer_.clear();
  to_scan_.assign(to_scan_again_.begin(), to_scan_again_.end());
  to_scan_again_.clear();
}

}  // namespace cliqued
