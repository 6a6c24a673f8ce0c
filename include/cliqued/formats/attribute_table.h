#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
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
  struct Source {
    std::string path;
    std::string column;     // May be empty if the table has only one beside the ids.
    std::string id_column;  // By name or by number from 1. Empty where the header shows it.
    // For a table without ids, that of its first row. Empty refuses such a table.
    std::optional<std::uint64_t> first_row_id;
    std::function<void(const std::string&)> each_id;  // May be empty.
  };

  // Numbers the column's values in `categories`. An empty value is kUnknownCategory.
  AttributeTable(const Source& source, Categories& categories, const ReadOptions& options = {});

  // The heading of the column that is read where `column` is empty, if the table has a header.
  // Reads only the top of the file.
  static std::string OnlyAttributeOf(const std::string& path, const std::string& id_column,
                                     const ReadOptions& options = {});

  // The headings of all its attributes, if it has a header and ids.
  static std::vector<std::string> AttributesOf(const std::string& path,
                                               const std::string& id_column,
                                               const ReadOptions& options = {});

  // Empty for an account that has no row.
  std::optional<CategoryId> Find(AccountKey key) const;
  CategoryId CategoryOf(AccountKey key) const { return Find(key).value_or(kUnknownCategory); }

  // In order of key.
  std::vector<std::pair<AccountKey, CategoryId>> Rows() const;

  std::size_t size() const { return rows_.size(); }
  // False if the rows stand for consecutive numbers.
  bool has_ids() const { return !id_column_.empty(); }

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
