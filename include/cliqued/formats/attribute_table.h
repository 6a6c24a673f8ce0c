#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/graph/account.h"
#include "cliqued/graph/category.h"
#include "cliqued/text/read_text.h"

namespace cliqued {

// The category of each account in a table. Safe to share between threads.
class AttributeTable {
 public:
  // Reads `column`, which may be empty if the table has only one beside the ids, and numbers its
  // values in `categories`. An empty value is kUnknownCategory.
  AttributeTable(const std::string& path, const std::string& column, Categories& categories,
                 const ReadOptions& options = {});
  // Takes the ids from `id_column`, unless that is empty.
  AttributeTable(const std::string& path, const std::string& column, const std::string& id_column,
                 Categories& categories, const ReadOptions& options = {});

  // The heading of the column that is read where `column` is empty, if the table has a header.
  // Reads only the top of the file.
  static std::string OnlyAttributeOf(const std::string& path, const std::string& id_column,
                                     const ReadOptions& options = {});

  // Empty for an account that has no row.
  std::optional<CategoryId> Find(AccountKey key) const;
  CategoryId CategoryOf(AccountKey key) const { return Find(key).value_or(kUnknownCategory); }

  // In order of key.
  std::vector<std::pair<AccountKey, CategoryId>> Rows() const;

  std::size_t size() const { return rows_.size(); }

  // The message for a table that has none of the ids of `others`, of which `example` is one.
  std::string Mismatch(const std::string& others, const std::string& example) const;

 private:
  struct Row {
    AccountKey key;
    std::uint32_t line;
    CategoryId category;
  };
  std::vector<Row> rows_;  // In order of key.
  std::string name_;
  std::string id_column_;
  std::string first_id_;
};

}  // namespace cliqued
