#include "formats/id_column.h"

#include <algorithm>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kIdNames[] = {"id",        "nodeid", "vertexid", "userid",
                                         "accountid", "did",    "egoid"};
// These are also words that a cell of data may hold, so they count only in the first column.
constexpr std::string_view kLooseIdNames[] = {"node",  "vertex", "account",  "user",  "ego",
                                              "login", "handle", "username", "name",  "label",
                                              "index", "ids",    "person",   "actor", "key"};

// Whether one of these columns has another value in each of the first rows, as ids have.
bool AnyIsDistinct(const Table& table, const std::vector<std::size_t>& columns,
                   std::optional<std::size_t> value_column) {
  const Rows rows = table.unread_sample();
  return std::ranges::any_of(columns, [&](std::size_t column) {
    return column != value_column && CellsIn(rows, column).size() == rows.size();
  });
}

}  // namespace

Table::HeaderScore AccountHeader(std::string_view wanted) {
  return [column = Fold(wanted)](const Cells& names) {
    const auto is_id = [](const std::string& name) { return IsOneOf(name, kIdNames); };
    const bool has_column = !column.empty() && std::ranges::count(names, column) > 0;
    return 3 * has_column + 2 * std::ranges::any_of(names, is_id) +
           (!names.empty() && IsOneOf(names.front(), kLooseIdNames));
  };
}

std::size_t IdColumn(const Table& table, std::optional<std::size_t> value_column) {
  const Cells& header = table.header();
  if (header.empty()) return 0;
  if (const auto named = table.FindAny(kIdNames); named && named != value_column) return *named;
  if (header.size() == 2) return value_column == 0 ? 1 : 0;
  if (!header.front().empty() && value_column != 0) return 0;
  const auto loose = table.FindAny(kLooseIdNames);
  if (loose && loose != value_column) return *loose;
  // Without a name, it has ids or the row numbers of R and pandas.
  if (value_column != 0 && (!std::ranges::all_of(CellsIn(table.unread_sample(), 0), IsDigits) ||
                            !AnyIsDistinct(table, ValueColumns(table, 0), value_column)))
    return 0;
  table.origin().Fail(
      "cannot tell which of " + QuoteAll(header) +
      " holds the ids; name that column \"id\", or set source.id_column to its name or number");
}

bool LacksIds(const Table& table, std::size_t value_column) {
  if (table.FindAny(kIdNames) || IsOneOf(Fold(table.header().front()), kLooseIdNames)) return false;
  const Rows rows = table.unread_sample();
  return (value_column == 0 || 2 * CellsIn(rows, 0).size() <= rows.size()) &&
         !AnyIsDistinct(table, ValueColumns(table, value_column), value_column);
}

std::vector<std::size_t> ValueColumns(const Table& table, std::size_t id_column) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    const bool unnamed = !table.header().empty() && table.header()[column].empty();
    if (column != id_column && !unnamed) columns.push_back(column);
  }
  return columns;
}

}  // namespace cliqued::inline formats
