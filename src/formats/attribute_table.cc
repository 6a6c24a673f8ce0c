#include "cliqued/formats/attribute_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "id_column.h"
#include "text/lookalikes.h"
#include "text/strings.h"

namespace cliqued {
namespace {

std::size_t OnlyValueColumn(const Table& table, std::size_t id_column) {
  const std::vector<std::size_t> columns = ValueColumns(table, id_column);
  if (columns.size() == 1) return columns.front();
  if (table.sample().empty()) table.origin().Fail("the file is empty");
  if (columns.empty()) table.origin().Fail("the table needs a column of ids and one of categories");
  table.origin().Fail("the table has several columns; set source.attribute to one of " +
                      QuoteAll(table.header().empty() ? table.sample().front() : table.header()));
}

CategoryId ReadCategory(const Table& table, std::size_t column, Categories& categories) {
  // Editors strip the blanks before an empty last cell, but never a comma.
  if (column >= table.row().size() && !IsBlank(table.separator())) {
    table.Fail(fmt::format("the row has {}, and the category is in column {}",
                           Counted(table.row().size(), "cell"), column + 1));
  }
  if (const auto fault = CategoryFault(table.Text(column))) table.Fail(*fault);
  try {
    return categories.Intern(table.Text(column));
  } catch (const InputError& error) {
    table.Fail(error.what());
  }
}

}  // namespace

AttributeTable::AttributeTable(const std::string& path, const std::string& column,
                               Categories& categories, const ReadOptions& options) {
  LineReader lines(path, options);
  Table table(lines, AccountHeader(column));
  // A header that goes unrecognised is read as one more account, which does no harm.
  if (table.header().empty()) table.SkipTitles();
  std::optional<std::size_t> value_column;
  if (!column.empty()) value_column = table.Column(column, "source.attribute");
  const std::size_t id_column = IdColumn(table, value_column);
  if (!value_column) value_column = OnlyValueColumn(table, id_column);

  bool has_na = false;
  while (table.Next()) {
    rows_.push_back({KeyOf(table.Id(id_column)), static_cast<std::uint32_t>(table.line()),
                     ReadCategory(table, *value_column, categories)});
    has_na = has_na || table.Text(*value_column) == "NA";
  }
  if (rows_.empty()) table.origin().Fail("the table has no rows");
  NoteLookalikes(table.origin(), categories);
  if (has_na) table.origin().Note("\"NA\" is read as a category; only an empty cell is unknown");

  std::ranges::stable_sort(rows_, {}, &Row::key);
  const auto clash = std::ranges::adjacent_find(rows_, [](const Row& left, const Row& right) {
    return left.key == right.key && left.category != right.category;
  });
  if (clash != rows_.end()) {
    table.origin().Fail(clash[1].line,
                        fmt::format("this id is {} here but {} on line {}",
                                    Quote(categories.Name(clash[1].category)),
                                    Quote(categories.Name(clash->category)), clash->line));
  }
  rows_.erase(std::ranges::unique(rows_, {}, &Row::key).begin(), rows_.end());
}

std::optional<CategoryId> AttributeTable::Find(AccountKey key) const {
  const auto row = std::ranges::lower_bound(rows_, key, {}, &Row::key);
  if (row == rows_.end() || row->key != key) return std::nullopt;
  return row->category;
}

std::vector<std::pair<AccountKey, CategoryId>> AttributeTable::Rows() const {
  std::vector<std::pair<AccountKey, CategoryId>> rows;
  rows.reserve(rows_.size());
  for (const Row& row : rows_) rows.emplace_back(row.key, row.category);
  return rows;
}

}  // namespace cliqued
