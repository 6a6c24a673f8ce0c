// A table whose header does not name the ends of its ties is read only if it is plainly an edge
// list.

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/graphs/readers/edge_columns.h"
#include "formats/tables/value.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

// A weight and a time, as in KONECT's files.
constexpr std::size_t kMostValues = 2;
// Fewer rows show no pattern.
constexpr std::size_t kManyRows = 10;

[[noreturn]] void RefuseAsEdges(const Origin& origin, const std::string& cause) {
  origin.Fail(fmt::format(
      "this may not be an edge list, as {}. If each row is a tie, name the columns of its ends "
      "with "
      "--tie-source and --tie-target, or set source.format to edges. Lists of neighbours need "
      "source.format = adjlist, a table of nodes goes in source.attributes, and a two-mode network "
      "must be projected first",
      cause));
}

std::size_t Shared(const Distinct& left, const Distinct& right) {
  return std::ranges::count_if(left, [&](std::string_view cell) { return right.contains(cell); });
}

bool HasMarks(std::string_view cell) { return cell.find_first_of("()[]{},;:|") != cell.npos; }

// Such as "weight", or "V3", which R makes up.
bool NamesValue(const std::string& heading, const TieFilter& ties) {
  constexpr std::string_view kValues[] = {"",       "v",     "x",         "w",        "column",
                                          "weight", "value", "count",     "strength", "sign",
                                          "type",   "time",  "timestamp", "date"};
  const std::string name = Fold(heading);
  return IsOneOf(name.substr(0, name.find_last_not_of("0123456789") + 1), kValues) ||
         (ties.has_conditions() && std::ranges::count(ties.fields(), name, Fold) > 0);
}

void RequirePlainHeader(const Table& table, EndColumns ends, const TieFilter& ties) {
  const Cells& header = table.header();
  const auto names_value = [&](const std::string& name) { return NamesValue(name, ties); };
  if (header.size() <= ends.second) return;
  if (!std::ranges::all_of(std::span(header).subspan(ends.second + 1), names_value)) {
    RefuseAsEdges(table.origin(), "its header does not say which of " + QuoteAll(header) +
                                      " are the ends of a tie");
  }
  // One number may stand for a user in one column and for a film in the other.
  const Cells names = {header[ends.first], header[ends.second]};
  if (Fold(names[0]).ends_with("id") && Fold(names[1]).ends_with("id") &&
      !std::ranges::all_of(names, IsWordForNodes)) {
    RefuseAsEdges(table.origin(), QuoteAll(names) + " may number two kinds of node");
  }
}

}  // namespace

void RefuseDisjointColumns(const Origin& origin) {
  RefuseAsEdges(origin, "no id is in both of its first columns (ids that hold blanks need quotes)");
}

bool RequirePlainEdges(const Table& table, const Ends& ends, GraphInput& input) {
  const TableSample& sample = input.opening.table();
  const Rows rows = table.unread_sample();
  if (ends.naming == Ends::Naming::kNamed || rows.empty() || HasConnector(rows.back()))
    return false;
  const auto refuse_if = [&](bool holds, const char* cause) {
    if (holds) RefuseAsEdges(table.origin(), cause);
  };
  std::set<std::size_t> widths;
  for (const Cells& row : rows) widths.insert(WidthBeforeRemark(row));
  widths.erase(1);  // The reader names the line.
  const std::size_t after = ends.columns.second + 1;
  const std::size_t values = std::max(after, widths.empty() ? 0 : *widths.rbegin()) - after;
  const Distinct first = CellsIn(rows, ends.columns.first);
  const Distinct second = CellsIn(rows, ends.columns.second);
  const Distinct third = values > 0 ? CellsIn(rows, after) : Distinct();
  const std::size_t shared = Shared(first, second);
  const bool unnamed = ends.naming == Ends::Naming::kNone;

  if (unnamed) {
    RequirePlainHeader(table, ends.columns, input.ties);
    refuse_if(values > kMostValues, "it has more columns than two ids, a weight and a time");
    const auto is_bit = [](std::string_view cell) {
      return cell == "1" || IsAbsent(ValueIn(cell));
    };
    refuse_if(values > 0 && rows.size() > 2 && std::ranges::all_of(second, is_bit) &&
                  std::ranges::all_of(third, is_bit),
              "it looks like a matrix, but not a square one");
    const bool words = std::ranges::any_of(first, IsWord) && std::ranges::any_of(third, IsWord);
    refuse_if(words && sample.separator == kBlanks && !sample.quoted && table.header().empty() &&
                  (widths.size() > 1 || values > 1),
              "its rows have more than two words (ids that hold blanks need quotes)");
    // As in rows of a time and two ids.
    const std::size_t later = Shared(second, third);
    refuse_if(later >= kManyRows && later > 2 * shared &&
                  3 * later >= std::max(second.size(), third.size()),
              "its third column seems to hold ids");
  }
  // Ties that each start at another node make no more than a ring.
  if (unnamed && rows.size() > 2 && first.size() == rows.size() &&
      (sample.all_rows || CountsRows(rows))) {
    const auto is_list = [&](std::string_view cell) {
      return HasMarks(cell) && !first.contains(cell);
    };
    const bool groups = second.size() > 1 && (values > 0 ? 2 : 4) * second.size() <= rows.size();
    refuse_if(widths.size() > 1 || std::ranges::any_of(second, is_list) ||
                  (rows.size() >= kManyRows && (values > 1 || groups)),
              "each node has one row");
  }
  // However a triangle's ties are written, one of its nodes is in both columns.
  const bool bare_pairs =
      values == 0 && (table.header().empty() || !unnamed) &&
      std::ranges::all_of(first, IsDigits) == std::ranges::all_of(second, IsDigits) &&
      std::ranges::none_of(first, HasMarks) && std::ranges::none_of(second, HasMarks);
  if (shared > 0 || (first.size() < 2 && values < 2) || bare_pairs) return false;
  if (sample.all_rows) RefuseDisjointColumns(table.origin());
  return true;
}

}  // namespace cliqued::inline formats
