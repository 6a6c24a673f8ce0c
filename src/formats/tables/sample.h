#pragma once

#include <cstddef>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/row.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// The first rows of a file that may be a table. All that is told from the text is told from these.
struct TableSample {
  std::string text;
  bool whole_text = false;  // Nothing follows `text`.
  char separator = kBlanks;
  std::size_t first_line = 1;      // 2 below a line that gives the separator.
  std::vector<Cells> rows;         // Without comments and empty rows.
  std::vector<std::size_t> lines;  // The number of each row's line.
  std::size_t width = 0;           // Of most rows.
  Cells last_comment;              // Of those above the rows. Some writers put the header there.
  bool all_rows = false;           // No row follows these.
  bool quoted = false;             // The last row starts with a quote, as R writes them.
};

// Consumes nothing. REQUIRES: nothing has been read.
TableSample SampleTable(LineReader& lines);

inline constexpr std::size_t kMaxTitleRows = 12;

using Rows = std::span<const Cells>;
using Distinct = std::set<std::string_view>;

// Without the empty ones.
Distinct CellsIn(Rows rows, std::size_t column);
// Whether the first column numbers the rows. REQUIRES: there are some.
bool CountsRows(Rows rows);

}  // namespace cliqued::inline formats
