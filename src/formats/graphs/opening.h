#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/sample.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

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
  const TableSample& table();

 private:
  LineReader& lines_;
  std::string first_line_;
  std::vector<Cells> words_;
  std::optional<TableSample> table_;
};

}  // namespace cliqued::inline formats
