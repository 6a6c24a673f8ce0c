#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cliqued/graph/category.h"
#include "cliqued/graph/clique_counts.h"
#include "cliques/leaves.h"
#include "cliques/subproblem.h"

// Two ways to write a multiset of categories as a key. In both, adding the same node to two keys
// keeps their order, and removing one lowers a key.

namespace cliqued::inline cliques {

// Leaves of the search that have the same categories.
template <typename Key>
struct LeafGroup {
  Key optional;
  Key held;
  std::uint64_t count;
};

// For few categories: a field of bits for each, so that keys add.
class PackedCode {
 public:
  using Key = std::uint64_t;

  // Absent if cliques of up to `max_size` of these nodes do not fit a Path's key.
  static std::optional<PackedCode> For(std::span<const CategoryId> categories, std::size_t max_size,
                                       CliqueKind kind);

  // One for each node.
  std::span<const Tag> tags() const { return tags_; }

  std::vector<LeafGroup<Key>> Groups(const Leaves& leaves) const;
  // The key of one node, in the highest category of `key`.
  Key Top(Key key) const;
  static Key With(Key key, Key node) { return key + node; }
  static Key WithoutTop(Key key, Key top) { return key - top; }
  std::size_t Size(Key key) const;
  Composition Decode(Key key) const;

 private:
  struct Field {
    CategoryId category;
    std::size_t nodes;
    int shift;
    Key mask;
  };

  std::vector<Field> fields_;  // In order of category.
  std::vector<Tag> tags_;
  bool has_optional_ = false;
};

// For any number of categories: that of each node, descending.
class ListCode {
 public:
  using Key = std::u16string;

  static std::vector<LeafGroup<Key>> Groups(const Leaves& leaves);
  static Key Top(const Key& key) { return key.substr(0, 1); }
  static Key With(Key key, const Key& node);
  static Key WithoutTop(const Key& key, const Key&) { return key.substr(1); }
  static std::size_t Size(const Key& key) { return key.size(); }
  static Composition Decode(const Key& key);
};

void AddMember(Composition& composition, CategoryId category);

}  // namespace cliqued::inline cliques
