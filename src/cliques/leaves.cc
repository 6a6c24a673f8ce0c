#include "cliques/leaves.h"

#include <algorithm>

#include "cliques/counter.h"

namespace cliqued::inline cliques {

void LimitCliques(double count) {
  if (count <= kMaxCliques) return;
  throw WorkLimitError(
      "there are more than 1e100 cliques of one size, too many to estimate from; set "
      "cliques.max_order to count only the smaller cliques");
}

void LimitCompositions(std::size_t count, std::size_t most) {
  if (count <= most) return;
  throw WorkLimitError(
      "the cliques have more than 5 million compositions; use an attribute with fewer categories, "
      "or set cliques.max_order to count only the smaller cliques");
}

std::vector<KeyCounts::Entry> KeyCounts::Entries() const {
  std::vector<Entry> entries;
  entries.reserve(used_.size());
  for (const std::size_t slot : used_) entries.push_back(slots_[slot]);
  return entries;
}

void KeyCounts::Clear() {
  for (const std::size_t slot : used_) slots_[slot] = {};
  used_.clear();
}

KeyCounts::Entry& KeyCounts::Find(std::uint64_t key) {
  std::size_t slot = Home(key);
  while (slots_[slot].count != 0 && slots_[slot].key != key) {
    slot = (slot + 1) & (slots_.size() - 1);
  }
  if (slots_[slot].count == 0) used_.push_back(slot);
  slots_[slot].key = key;
  return slots_[slot];
}

void KeyCounts::Probe(std::uint64_t key, std::uint64_t count) {
  Find(key).count += count;
  // A sparse table keeps nearly every key at home, where Add finds it without a wrong guess.
  const std::size_t slots_per_key = slots_.size() < (std::size_t{1} << 16) ? 16 : 2;
  if (used_.size() * slots_per_key <= slots_.size()) return;
  const std::vector<Entry> entries = Entries();
  slots_ = std::vector<Entry>(2 * slots_.size());
  --shift_;
  used_.clear();
  for (const Entry& entry : entries) Find(entry.key).count = entry.count;
}

void Leaves::GrowSizes(std::size_t optional, std::size_t held) {
  if (optional >= by_size.size()) by_size.resize(optional + 1);
  size_rows = std::max(size_rows, optional + 1);
  if (held >= by_size[optional].size()) by_size[optional].resize(held + 4);
}

void Leaves::Add(const Leaves& other) {
  for (std::size_t optional = 0; optional < other.size_rows; ++optional) {
    const std::vector<std::uint64_t>& counts = other.by_size[optional];
    std::uint64_t* row = SizeRow(optional, counts.size());
    for (std::size_t held = 0; held < counts.size(); ++held) row[held] += counts[held];
  }
  for (const auto& [key, count] : other.by_key.Entries()) by_key.Add(key, count);
  for (const auto& [list, count] : other.by_list) by_list[list] += count;
  truncated |= other.truncated;
}

void Leaves::Clear() {
  for (std::size_t optional = 0; optional < size_rows; ++optional) by_size[optional].clear();
  size_rows = 0;
  by_key.Clear();
  if (!by_list.empty()) by_list = decltype(by_list)();
  truncated = false;
}

}  // namespace cliqued::inline cliques
