#pragma once

#include <cstdint>
#include <functional>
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

  // What a table is of, if it holds only the accounts that one crawl met. Crawls whose tables have
  // one origin can be merged, although their rows differ. It is not encoded.
  const std::string& origin() const { return origin_; }
  void set_origin(std::string origin) { origin_ = std::move(origin); }

  CategoryTable Without(const std::function<bool(AccountKey)>& dropped) const;

 private:
  CategoryTable() = default;

  std::vector<std::string> names_;                          // Sorted.
  std::vector<std::pair<AccountKey, std::uint32_t>> rows_;  // Sorted; positions in names_.
  std::string origin_;
};

}  // namespace cliqued
