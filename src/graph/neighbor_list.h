#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/category.h"

namespace cliqued {

// The accounts that one account lists, in order of key, without itself and without repeats.
class NeighborList {
 public:
  // A visible account. Drops loops and repeats from `listed`, whose order does not matter.
  NeighborList(std::string id, std::span<const std::string> listed,
               CategoryId category = kUnknownCategory);

  // A visible account that lists only ids that are their own keys. REQUIRES: `numbers` ascends
  // strictly and does not hold the account itself.
  NeighborList(std::string id, CategoryId category, std::vector<AccountKey> numbers);

  // An account that is outside the graph, and so lists nobody.
  NeighborList(std::string id, Standing standing);

  // The bytes that a store holds. They name the category.
  std::string Encode(const Categories& categories) const;
  // Throws Error if the bytes are damaged.
  static NeighborList Decode(std::string_view bytes, Categories& categories);

  const std::string& id() const { return id_; }
  AccountKey key() const { return key_; }
  Standing standing() const { return standing_; }
  bool visible() const { return standing_ == Standing::kVisible; }
  CategoryId category() const { return category_; }
  void set_category(CategoryId category) { category_ = category; }

  std::size_t size() const { return keys_.size(); }
  std::span<const AccountKey> keys() const { return keys_; }
  std::string IdAt(std::size_t index) const;
  bool Lists(AccountKey key) const;

  std::size_t MemoryBytes() const;

 private:
  void AppendText(std::string_view id);
  std::string_view TextAt(std::size_t text_index) const;

  std::string id_;
  AccountKey key_;
  Standing standing_ = Standing::kVisible;
  CategoryId category_ = kUnknownCategory;
  std::vector<AccountKey> keys_;
  // The ids that are not their own keys, which are the last of keys_.
  std::string text_;
  std::vector<std::uint32_t> text_ends_;
};

using ListPtr = std::shared_ptr<const NeighborList>;

}  // namespace cliqued
