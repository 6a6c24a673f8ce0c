#include "cliqued/formats/attribute_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/id_column.h"
#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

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

Table OpenAttributeTable(LineReader& lines, const std::string& column,
                         const std::string& id_column) {
  Table table(lines, [&](const Cells& names) {
    return AccountHeader(column)(names) + (id_column.empty() || IsDigits(id_column)
                                               ? 0
                                               : 3 * std::ranges::count(names, Fold(id_column)));
  });
  // A header that goes unrecognised is read as one more account, which does no harm.
  if (table.header().empty()) table.SkipTitles();
  return table;
}

// Those of the ids, if the table has any, and of the categories.
std::pair<std::optional<std::size_t>, std::size_t> FindColumns(const Table& table,
                                                               const std::string& column,
                                                               const std::string& id_column) {
  std::optional<std::size_t> values;
  if (!column.empty()) values = table.Column(column, "source.attribute");
  if (id_column.empty() && values && LacksIds(table, *values)) return {std::nullopt, *values};
  const std::size_t ids = id_column.empty() ? IdColumn(table, values)
                                            : table.ColumnOrNumber(id_column, "source.id_column");
  return {ids, values ? *values : OnlyValueColumn(table, ids)};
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

AttributeTable::AttributeTable(const Source& source, Categories& categories,
                               const ReadOptions& options) {
  LineReader lines(source.path, options);
  Table table = OpenAttributeTable(lines, source.column, source.id_column);
  const auto [ids, values] = FindColumns(table, source.column, source.id_column);
  if (!ids && !source.first_row_id) {
    table.origin().Fail(
        "the table has no column of ids; add one named \"id\", or name it in source.id_column");
  }

  bool has_na = false;
  std::size_t without_id = 0;
  RewrittenIds rewritten;
  while (table.Next()) {
    if (ids && table.Text(*ids).empty()) {
      ++without_id;
      continue;
    }
    const std::string id =
        ids ? table.Id(*ids) : std::to_string(source.first_row_id.value_or(0) + rows_.size());
    if (rows_.empty()) first_id_ = id;
    if (source.each_id) source.each_id(id);
    rewritten.Examine(table.origin(), id);
    rows_.push_back({KeyOf(id), static_cast<std::uint32_t>(table.line()),
                     ReadCategory(table, values, categories)});
    has_na = has_na || table.Text(values) == "NA";
  }
  if (rows_.empty()) table.origin().Fail("the table has no rows with an id");
  if (without_id > 0)
    table.origin().Note("skipped " + Counted(without_id, "row") + " without an id");
  name_ = table.origin().name();
  if (ids)
    id_column_ = table.header().empty() ? std::to_string(*ids + 1) : Quote(table.header()[*ids]);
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

std::string AttributeTable::OnlyAttributeOf(const std::string& path, const std::string& id_column,
                                            const ReadOptions& options) {
  LineReader lines(path, options);
  const Table table = OpenAttributeTable(lines, "", id_column);
  return table.header().empty() ? "" : table.header()[FindColumns(table, "", id_column).second];
}

std::vector<std::string> AttributeTable::AttributesOf(const std::string& path,
                                                      const std::string& id_column,
                                                      const ReadOptions& options) {
  LineReader lines(path, options);
  const Table table = OpenAttributeTable(lines, "", id_column);
  if (table.header().empty()) return {};
  const std::size_t ids = id_column.empty() ? IdColumn(table, std::nullopt)
                                            : table.ColumnOrNumber(id_column, "source.id_column");
  std::vector<std::string> names;
  for (const std::size_t column : ValueColumns(table, ids)) names.push_back(table.header()[column]);
  return names;
}

std::string AttributeTable::Mismatch(const std::string& others, const std::string& example) const {
  return fmt::format(
      "{}: no id in column {}, such as {}, is among those of {}, such as {}; if another column "
      "holds the ids, name it in source.id_column",
      name_, id_column_, Quote(first_id_), others, Quote(example));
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
