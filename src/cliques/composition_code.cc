#include "cliques/composition_code.h"

#include <algorithm>
#include <bit>
#include <functional>

namespace cliqued::inline cliques {

std::optional<PackedCode> PackedCode::For(std::span<const CategoryId> categories,
                                          std::size_t max_size, CliqueKind kind) {
  PackedCode code;
  code.has_optional_ = kind == CliqueKind::kAll;
  const int room = code.has_optional_ ? Path::kOptionalShift : 64;
  std::vector<Field>& fields = code.fields_;
  const auto field_of = [&](CategoryId category) {
    return std::ranges::lower_bound(fields, category, {}, &Field::category);
  };
  for (const CategoryId category : categories) {
    auto field = field_of(category);
    if (field == fields.end() || field->category != category) {
      if (std::ssize(fields) == room) return std::nullopt;
      field = fields.insert(field, {category, 0, 0, 0});
    }
    ++field->nodes;
  }
  int shift = 0;
  for (Field& field : fields) {
    const int bits = std::bit_width(std::min(field.nodes, max_size));
    field.shift = shift;
    field.mask = (Key{1} << bits) - 1;
    shift += bits;
  }
  if (shift > room) return std::nullopt;
  code.tags_.reserve(categories.size());
  for (const CategoryId category : categories) {
    code.tags_.push_back(Tag{1} << field_of(category)->shift);
  }
  return code;
}

std::vector<LeafGroup<PackedCode::Key>> PackedCode::Groups(const Leaves& leaves) const {
  const std::vector<KeyCounts::Entry> entries = leaves.by_key.Entries();
  std::vector<LeafGroup<Key>> groups;
  groups.reserve(entries.size());
  for (const auto& [key, count] : entries) {
    const Key optional = has_optional_ ? key >> Path::kOptionalShift : 0;
    groups.push_back({optional, key - (optional << Path::kOptionalShift), count});
  }
  return groups;
}

PackedCode::Key PackedCode::Top(Key key) const {
  auto field = fields_.rbegin();
  while (key >> field->shift == 0) ++field;
  return Key{1} << field->shift;
}

std::size_t PackedCode::Size(Key key) const {
  std::size_t size = 0;
  for (const Field& field : fields_) size += key >> field.shift & field.mask;
  return size;
}

Composition PackedCode::Decode(Key key) const {
  Composition composition;
  composition.reserve(fields_.size() + 1);
  for (const Field& field : fields_) {
    const std::uint32_t members = key >> field.shift & field.mask;
    if (members != 0) composition.emplace_back(field.category, members);
  }
  return composition;
}

std::vector<LeafGroup<ListCode::Key>> ListCode::Groups(const Leaves& leaves) {
  std::vector<LeafGroup<Key>> groups;
  groups.reserve(leaves.by_list.size());
  for (const auto& [list, count] : leaves.by_list) {
    const std::size_t separator = list.find(Leaves::kListSeparator);
    groups.push_back({list.substr(separator + 1), list.substr(0, separator), count});
  }
  return groups;
}

ListCode::Key ListCode::With(Key key, const Key& node) {
  key.insert(std::upper_bound(key.begin(), key.end(), node[0], std::greater()), node[0]);
  return key;
}

Composition ListCode::Decode(const Key& key) {
  Composition composition;
  std::for_each(key.rbegin(), key.rend(), [&](CategoryId each) { AddMember(composition, each); });
  return composition;
}

void AddMember(Composition& composition, CategoryId category) {
  auto place = std::ranges::lower_bound(composition, category, {}, &Composition::value_type::first);
  if (place == composition.end() || place->first != category) {
    place = composition.emplace(place, category, 0);
  }
  ++place->second;
}

}  // namespace cliqued::inline cliques
