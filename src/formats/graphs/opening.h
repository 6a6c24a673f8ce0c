#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/row.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// The first lines of a file that may be a table.
struct FirstLines {
  std::string text;
  bool whole_text = false;  // Nothing follows `text`.
  char separator = kBlanks;
  std::size_t first_line = 1;      // 2 below a line that gives the separator.
  std::vector<Cells> rows;         // Without comments and empty rows.
  std::vector<std::size_t> lines;  // The number of each row's line.
  bool all_rows = false;           // No row follows these.
  bool quoted = false;             // The last row starts with a quote, as R writes them.
};

// The start of a file, by which its format is told. It consumes nothing.
class Opening {
 public:
  // `lines` must outlive this.
  explicit Opening(LineReader& lines);

  const std::string& first_line() const { return first_line_; }
  // The first lines that are not comments, cut short, as words in lower case. No line is empty.
  const std::vector<Cells>& words() const { return words_; }
  // The first of those, or nothing.
  std::string_view first_word() const;

  // Not for a format that may be one long line. Call it before anything is read.
  const FirstLines& table();

 private:
  LineReader& lines_;
  std::string first_line_;
  std::vector<Cells> words_;
  std::optional<FirstLines> table_;
};

}  // namespace cliqued::inline formats
