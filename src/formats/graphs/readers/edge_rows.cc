#include "formats/graphs/readers/edge_rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/graphs/readers/link_values.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kWeightColumn = 2;

std::optional<bool> IsOneWay(std::string_view type) {
  if (type == "Directed" || type == "directed" || type == "DIRECTED") return true;
  if (type == "Undirected" || type == "undirected" || type == "UNDIRECTED" || type == "Mutual" ||
      type == "mutual")
    return false;
  return std::nullopt;
}

bool AnyCell(const TableSample& table, std::size_t column, bool (*holds)(const std::string&)) {
  return std::ranges::any_of(
      table.rows, [&](const Cells& row) { return column < row.size() && holds(row[column]); });
}

}  // namespace

EdgeRows::EdgeRows(GraphInput& input, const Cells& header, EndColumns ends) : input_(input) {
  const TableSample& table = input.opening.table();
  dictionaries_ = header.empty() && AnyCell(table, kWeightColumn, [](const std::string& cell) {
                    return cell.starts_with('{');
                  });
  for (std::size_t column = 0; column < std::max(header.size(), kWeightColumn + 1); ++column) {
    const bool named = header.empty()
                           ? column == kWeightColumn
                           : column < header.size() && Fold(header[column]).ends_with("type");
    if (named && AnyCell(table, column,
                         [](const std::string& cell) { return IsOneWay(cell).has_value(); })) {
      type_column_ = column;
    }
  }
  if (dictionaries_) {
    columns_ = {kWeightColumn};
  } else if (input.ties.has_conditions()) {
    LocateConditions(header);
  } else {
    WatchValues(header, ends);
  }
  for (const std::size_t column : columns_) cells_needed_ = std::max(cells_needed_, column + 1);
  if (type_column_) cells_needed_ = std::max(cells_needed_, *type_column_ + 1);
  only_weights_ =
      !input.ties.has_conditions() && !type_column_ && cells_needed_ <= kWeightColumn + 1;
}

// Without a header, "weight" is the third column, and any column goes by its number.
void EdgeRows::LocateConditions(const Cells& header) {
  TieFilter& ties = input_.ties;
  const TableSample& table = input_.opening.table();
  const std::size_t width =
      header.empty() && !table.rows.empty() ? table.rows.back().size() : header.size();
  for (std::size_t field = 0; field < ties.fields().size(); ++field) {
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < width; ++column) {
      const bool named = header.empty()
                             ? (column == kWeightColumn && ties.IsField(field, "weight")) ||
                                   ties.IsField(field, std::to_string(column + 1))
                             : ties.IsField(field, header[column]);
      if (named && (!found || (!header.empty() && header[column] == ties.fields()[field])))
        found = column;
    }
    if (!found) ties.Report();
    columns_.push_back(found.value_or(0));
  }
}

void EdgeRows::WatchValues(const Cells& header, EndColumns ends) {
  constexpr std::string_view kNoValues[] = {"",     "id",       "key",  "index",     "label",
                                            "type", "unnamed0", "time", "timestamp", "date",
                                            "year", "start",    "end",  "t"};
  if (header.empty()) {
    columns_ = {std::max(ends.first, ends.second) + 1};
    return;
  }
  Cells names;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (column == ends.first || column == ends.second || IsOneOf(Fold(header[column]), kNoValues))
      continue;
    const bool weight = Fold(header[column]) == "weight";
    if (!weight && columns_.size() == kExaminedColumns) continue;
    if (weight) {
      columns_.clear();
      names.clear();
    }
    columns_.push_back(column);
    names.push_back(header[column]);
    if (weight) break;
  }
  input_.ties.Watch(names);
}

void EdgeRows::Add(GraphBuilder::Handle from, GraphBuilder::Handle to,
                   std::span<const std::string_view> cells, std::size_t line) {
  const auto cell = [&](std::size_t column) {
    return column < cells.size() ? cells[column] : std::string_view();
  };
  GraphBuilder& graph = input_.graph;
  if (dictionaries_) {
    if (KeepsLinkWith(cell(kWeightColumn), line, input_.ties, values_)) graph.Link(from, to);
    return;
  }
  values_.resize(columns_.size());
  std::ranges::transform(columns_, values_.begin(), cell);
  if (!input_.ties.Keeps(values_, line)) return;
  if (const std::optional<bool> one_way =
          type_column_ ? IsOneWay(cell(*type_column_)) : std::nullopt) {
    graph.Connect(from, to, *one_way);
    // Gephi calls every edge directed that it was not told of.
    if (*one_way) graph.PresumeDirected();
  } else if (values_.size() == 1 && !input_.ties.has_conditions() && !values_[0].empty() &&
             ValueIn(values_[0]) == Value::kZero) {
    zeros_.emplace_back(from, to);
  } else {
    graph.Link(from, to);
  }
}

void EdgeRows::Finish(std::size_t rows) {
  if (!input_.ties.met_zeros()) return;
  const std::size_t nodes = input_.graph.size();
  const std::size_t pairs = nodes * (nodes - 1) / 2;
  const bool all_pairs =
      nodes > 3 &&
      (rows == pairs || rows == pairs + nodes || rows == 2 * pairs || rows == nodes * nodes) &&
      input_.graph.JoinsAllPairs(zeros_);
  if (!all_pairs) {
    for (const auto& [from, to] : zeros_) input_.graph.Link(from, to);
    return;
  }
  const Cells& names = input_.ties.fields();
  if (zeros_.empty()) {
    input_.origin().Fail(fmt::format(
        "every pair of nodes has a row; say which are ties, as in --tie-if {}, with one of {}",
        Quote(names.front() + ">0"), QuoteAll(names)));
  }
  input_.ties.ForgetZeros();
  input_.origin().Note(
      fmt::format("every pair of nodes has a row, so the {} in which {} is 0 count as no tie; "
                  "choose otherwise with --tie-if",
                  Counted(zeros_.size(), "row"), Quote(names.front())));
}

}  // namespace cliqued::inline formats
