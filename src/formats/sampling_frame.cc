#include "formats/sampling_frame.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>

#include "cliqued/graph/account.h"
#include "formats/id_column.h"
#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued {
namespace {

// Whether words stand above a column of numbers.
bool StartsWithHeading(const Table& table) {
  const std::vector<Cells>& rows = table.sample();
  const auto ends_in_number = [](const Cells& row) {
    const std::string& last = row[FilledWidth(row) - 1];
    return last.find_first_not_of("0123456789.,+-eE") == std::string::npos;
  };
  const auto first = std::ranges::find_if(rows, ends_in_number);
  return first != rows.begin() && first != rows.end() &&
         std::all_of(first, rows.end(), ends_in_number) && first[-1].size() == first->size() &&
         (table.width() > 1 || first == rows.begin() + 1);
}

std::optional<std::size_t> WeightColumn(const Table& table, std::size_t id_column) {
  const std::vector<std::size_t> columns = ValueColumns(table, id_column);
  if (columns.empty()) return std::nullopt;
  const auto is_word = [&](const Cells& row) {
    return columns.front() >= row.size() || !ParseLocalReal(row[columns.front()]);
  };
  if (columns.size() == 1 && !table.header().empty() &&
      std::ranges::all_of(table.sample(), is_word)) {
    table.origin().Note(Quote(table.header()[columns.front()]) +
                        " holds no weights, and is ignored");
    return std::nullopt;
  }
  if (columns.size() == 1) return columns.front();
  return table.Column("weight", "a frame with several columns needs one");
}

}  // namespace

// No row is skipped as a title, since it may be an id.
std::vector<std::string> ReadIds(const std::string& path, const ReadOptions& options) {
  LineReader lines(path, options);
  Table table(lines, AccountHeader(""));
  std::vector<std::string> ids;
  if (table.sample().empty()) return ids;
  const std::size_t id_column = IdColumn(table, std::nullopt);
  RewrittenIds rewritten;
  while (table.Next()) {
    std::string& id = ids.emplace_back(table.Id(id_column));
    // A spreadsheet writes 5 as 5.0, and a warning alone would leave that account in the crawl.
    if (id.ends_with(".0") && ParseCount(id.substr(0, id.size() - 2))) id.resize(id.size() - 2);
    rewritten.Examine(table.origin(), id);
  }
  return ids;
}

SamplingFrame ReadSamplingFrame(const std::string& path, const ReadOptions& options) {
  LineReader lines(path, options);
  Table table(lines, AccountHeader("weight"));
  if (table.header().empty() && StartsWithHeading(table)) {
    table.AssumeHeader();
    table.origin().Note("read " + QuoteAll(table.header()) + " as the header");
  } else if (table.header().empty()) {
    table.SkipTitles();
  }
  std::optional<std::size_t> weight_column = table.Find("weight");
  const std::size_t id_column = IdColumn(table, weight_column);
  if (!weight_column) weight_column = WeightColumn(table, id_column);

  SamplingFrame frame;
  absl::flat_hash_map<AccountKey, std::size_t> first_lines;
  RewrittenIds rewritten;
  while (table.Next()) {
    const std::string& id = frame.ids.emplace_back(table.Id(id_column));
    rewritten.Examine(table.origin(), id);
    if (const auto [first, added] = first_lines.emplace(KeyOf(id), table.line()); !added) {
      table.Fail(fmt::format("{} is also on line {}; a frame lists each account once", Quote(id),
                             first->second));
    }
    if (weight_column) frame.weights.push_back(table.PositiveNumber(*weight_column));
  }
  if (frame.ids.empty()) table.origin().Fail("the frame has no ids");
  return frame;
}

}  // namespace cliqued
