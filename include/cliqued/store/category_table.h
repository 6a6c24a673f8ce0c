#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/category.h"

namespace cliqued {

// Categories that take the place of those a source gives. A store keeps the table of its crawl.
class CategoryTable {
 public:
  using Row = std::pair<AccountKey, CategoryId>;

  // The categories are those of `names`.
  CategoryTable(std::span<const Row> rows, const Categories& names);

  // The same bytes for the same content, in whatever order it was given.
  std::string Encode() const;
  // Throws Error if the bytes are damaged.
  static CategoryTable Decode(std::string_view bytes);

  // Empty for an account that has no row.
  std::string_view CategoryOf(AccountKey key) const;

 private:
  CategoryTable() = default;

  std::vector<std::string> names_;                          // Sorted.
  std::vector<std::pair<AccountKey, std::uint32_t>> rows_;  // Sorted; positions in names_.
};

}  // namespace cliqued
