#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/sample.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// Streams the rows of a table as people save it: with any common separator, and with comments,
// empty rows and titles, which it skips.
class Table {
 public:
  // How surely a row, given as folded names, is the header. 0: it is not.
  using HeaderScore = std::function<int(const Cells& names)>;

  // The header is the best of the first rows, if any scores. `lines` must outlive this.
  Table(LineReader& lines, const HeaderScore& score) : Table(lines, SampleTable(lines), score) {}
  Table(LineReader& lines, TableSample sample, const HeaderScore& score);

  // Takes the first row that is as wide as the table for its header.
  void AssumeHeader();
  // Passes over the rows above a table that has no header. From then on, as below a header, a row
  // with too many cells is refused.
  void SkipTitles();
  // Passes over the rows of the sample before this one, with a note.
  void SkipToRow(std::size_t row);

  bool Next();
  const Cells& row() const { return row_; }
  // Empty past the end of a short row.
  const std::string& Text(std::size_t column) const;
  // These fail for a cell that is not an id, or a number with a decimal point or comma.
  const std::string& Id(std::size_t column) const;
  double Number(std::size_t column);
  double PositiveNumber(std::size_t column);

  // Empty if there is none.
  const Cells& header() const { return header_; }
  // The column with the first of these folded names that the header has.
  std::optional<std::size_t> FindAny(std::span<const std::string_view> names) const;
  // The column of this name, in whatever case and punctuation.
  std::optional<std::size_t> Find(std::string_view name) const;
  // Fails without it. `chosen_by` is the setting or flag that gave the name.
  std::size_t Column(std::string_view name, std::string_view chosen_by) const;
  // The same, where a number from 1 also names a column.
  std::size_t ColumnOrNumber(std::string_view name, std::string_view chosen_by) const;

  // The first rows, from the top of the file.
  const std::vector<Cells>& sample() const { return sample_.rows; }
  // Those of them that have not been read or skipped.
  Rows unread_sample() const;
  // Of the header, or else of most rows.
  std::size_t width() const { return width_; }
  char separator() const { return sample_.separator; }
  std::size_t line() const { return row_line_; }
  const Origin& origin() const { return lines_.origin(); }
  [[noreturn]] void Fail(const std::string& cause) const { origin().Fail(row_line_, cause); }

 private:
  void SetHeader(Cells header);
  bool ReadRow();
  bool SkipComment();
  void RefuseTotals();
  bool IsDecimalMark(char mark) const;

  LineReader& lines_;
  TableSample sample_;
  Cells header_;
  Cells folded_header_;
  std::size_t width_ = 0;
  Cells row_;
  std::size_t row_line_ = 0;
  bool fixed_width_ = false;  // No row may be wider than `width_`.

  char decimal_mark_ = 0;  // Of the numbers read so far.
  bool noted_comment_ = false;
};

}  // namespace cliqued::inline formats
