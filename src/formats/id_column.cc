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
  table.origin().Fail("cannot tell which of " + QuoteAll(header) +
                      " holds the ids; name that column \"id\", or set source.id_column");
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
