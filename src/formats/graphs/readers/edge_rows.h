#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/graphs/readers.h"
#include "formats/graphs/readers/edge_columns.h"

namespace cliqued::inline formats {

// Turns the rows of an edge list into links, as their other columns say: values, and Gephi's Type.
class EdgeRows {
 public:
  // `header` may be empty.
  EdgeRows(GraphInput& input, const Cells& header, EndColumns ends);

  // How many of a row's cells Add looks at. With a dictionary, the third is all of that.
  std::size_t cells_needed() const { return cells_needed_; }
  bool has_dictionaries() const { return dictionaries_; }
  // Whether a row is a plain tie if it has no third cell, or a number above 0 there.
  bool only_weights() const { return only_weights_; }

  void Add(GraphBuilder::Handle from, GraphBuilder::Handle to,
           std::span<const std::string_view> cells, std::size_t line);
  // After the last of `rows` rows.
  void Finish(std::size_t rows);

 private:
  void WatchValues(const Cells& header, EndColumns ends);
  void LocateConditions(const Cells& header);

  GraphInput& input_;
  std::vector<std::size_t> columns_;  // Of the filter's fields.
  std::optional<std::size_t> type_column_;
  bool dictionaries_ = false;
  bool only_weights_ = false;
  std::size_t cells_needed_ = 0;
  std::vector<std::string_view> values_;
  GraphBuilder::Pairs zeros_;  // Links of value 0, which are ties unless every pair has a row.
};

}  // namespace cliqued::inline formats
