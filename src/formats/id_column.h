#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/tables/table.h"

namespace cliqued::inline formats {

// For tables with a row for each account.

// Scores a header by its name for the ids and by whether it has the column `wanted`.
Table::HeaderScore AccountHeader(std::string_view wanted);

// The column named like ids, or else the first. It is never `value_column`.
std::size_t IdColumn(const Table& table, std::optional<std::size_t> value_column);

// Whether the header names no ids, and the first rows show that no column can hold them.
bool LacksIds(const Table& table, std::size_t value_column);

// The other columns, apart from unnamed row numbers.
std::vector<std::size_t> ValueColumns(const Table& table, std::size_t id_column);

}  // namespace cliqued::inline formats
