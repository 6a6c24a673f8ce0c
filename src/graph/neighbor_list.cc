#include "graph/neighbor_list.h"

#include <algorithm>
#include <utility>

#include "base/bytes.h"

namespace cliqued {

NeighborList::NeighborList(std::string id, std::span<const std::string> listed, CategoryId category)
    : id_(std::move(id)), key_(KeyOf(id_)), category_(category) {
  std::vector<std::pair<AccountKey, std::size_t>> order;
  order.reserve(listed.size());
  for (std::size_t i = 0; i < listed.size(); ++i) order.emplace_back(KeyOf(listed[i]), i);
  std::sort(order.begin(), order.end());
  keys_.reserve(order.size());
  for (const auto& [key, position] : order) {
    if (key == key_ || (!keys_.empty() && keys_.back() == key)) continue;
    keys_.push_back(key);
    if (!IsNumericKey(key)) AppendText(listed[position]);
  }
}

NeighborList::NeighborList(std::string id, CategoryId category, std::vector<AccountKey> numbers)
    : id_(std::move(id)), key_(KeyOf(id_)), category_(category), keys_(std::move(numbers)) {}

NeighborList::NeighborList(std::string id, Standing standing)
    : id_(std::move(id)), key_(KeyOf(id_)), standing_(standing) {}

std::string NeighborList::Encode(const Categories& categories) const {
  ByteWriter out;
  out.Text(id_).Varint(static_cast<std::uint64_t>(standing_));
  out.Text(category_ == kUnknownCategory ? "" : categories.Name(category_));
  const std::size_t numbers = keys_.size() - text_ends_.size();
  out.Varint(numbers);
  for (std::size_t i = 0; i < numbers; ++i) out.Varint(keys_[i] - (i == 0 ? 0 : keys_[i - 1]));
  out.Varint(text_ends_.size());
  for (std::size_t i = 0; i < text_ends_.size(); ++i) out.Text(TextAt(i));
  return out.Take();
}

NeighborList NeighborList::Decode(std::string_view bytes, Categories& categories) {
  ByteReader in(bytes);
  std::string id(in.Text());
  const std::uint64_t standing = in.Varint();
  NeighborList list(std::move(id), static_cast<Standing>(standing));
  if (const std::string_view name = in.Text(); !name.empty())
    list.category_ = categories.Intern(name);
  list.keys_.resize(in.Count());
  AccountKey previous = 0;
  for (AccountKey& key : list.keys_) key = previous += in.Varint();
  const std::size_t texts = in.Count();
  list.keys_.reserve(list.keys_.size() + texts);
  for (std::size_t i = 0; i < texts; ++i) {
    const std::string_view text = in.Text();
    list.keys_.push_back(KeyOf(text));
    list.AppendText(text);
  }
  const auto first_text = list.keys_.end() - static_cast<std::ptrdiff_t>(texts);
  const bool ascending = std::adjacent_find(list.keys_.begin(), list.keys_.end(),
                                            std::greater_equal<>()) == list.keys_.end();
  if (!in.done() || standing > static_cast<std::uint64_t>(Standing::kFailed) || !ascending ||
      std::partition_point(list.keys_.begin(), list.keys_.end(), IsNumericKey) != first_text) {
    throw DamagedRecord("a stored list is damaged");
  }
  return list;
}

std::string NeighborList::IdAt(std::size_t index) const {
  const std::size_t numbers = keys_.size() - text_ends_.size();
  return index < numbers ? std::to_string(keys_[index]) : std::string(TextAt(index - numbers));
}

bool NeighborList::Lists(AccountKey key) const {
  return std::binary_search(keys_.begin(), keys_.end(), key);
}

std::size_t NeighborList::MemoryBytes() const {
  return sizeof(*this) + id_.capacity() + keys_.capacity() * sizeof(AccountKey) + text_.capacity() +
         text_ends_.capacity() * sizeof(std::uint32_t);
}

void NeighborList::AppendText(std::string_view id) {
  text_.append(id);
  text_ends_.push_back(static_cast<std::uint32_t>(text_.size()));
}

std::string_view NeighborList::TextAt(std::size_t text_index) const {
  const std::size_t start = text_index == 0 ? 0 : text_ends_[text_index - 1];
  return std::string_view(text_).substr(start, text_ends_[text_index] - start);
}

}  // namespace cliqued
