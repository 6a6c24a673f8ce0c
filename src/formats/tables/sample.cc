#include "formats/tables/sample.h"

#include <algorithm>
#include <map>

#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kSampleRows = 1000;
constexpr std::size_t kSampleBytes = std::size_t{128} << 10;
// However wide the rows are, a few must be in view.
constexpr std::ptrdiff_t kFewestLines = 8;

bool HasFewRows(std::string_view text) {
  std::ptrdiff_t rows = 0;
  while (!text.empty() && rows < kFewestLines) rows += !IsComment(TakeLine(text));
  return rows < kFewestLines;
}

std::size_t SplitRows(std::string_view text, char separator) {
  constexpr std::size_t kLines = 50;
  std::size_t rows = 0;
  Cells cells;
  for (std::size_t seen = 0; !text.empty() && seen < kLines;) {
    std::string_view line = Trim(TakeLine(text));
    if (line.empty() || IsComment(line)) continue;
    ++seen;
    rows += TakeRow(line, separator, cells) == RowFault::kNone && cells.size() > 1;
  }
  return rows;
}

// In lists of neighbours, most rows may have one cell and so no separator.
char SeparatorOfRows(std::string_view text) {
  char best = GuessSeparator(text);
  if (best != kBlanks || SplitRows(text, kBlanks) > 0) return best;
  std::size_t most = 0;
  for (const char separator : {',', ';', '|'}) {
    const std::size_t rows = SplitRows(text, separator);
    if (rows > most) best = separator;
    most = std::max(most, rows);
  }
  return best;
}

void TakeRows(TableSample& table) {
  std::string_view text = table.text;
  std::size_t line = 1;
  const std::optional<char> hinted = TakeSeparatorHint(text);
  table.separator = hinted ? *hinted : SeparatorOfRows(text);
  table.first_line = line += hinted.has_value();
  for (Cells cells; !text.empty() && table.rows.size() < kSampleRows;) {
    const std::string_view before = text;
    const std::string_view first = Trim(TakeLine(text));
    std::string_view rest = before;
    const bool parsed = TakeRow(rest, table.separator, cells) == RowFault::kNone;
    // Among the rows of a table with a separator, an id may start as a comment does.
    const bool data = !IsComment(first) || (table.separator != kBlanks && !table.rows.empty() &&
                                            cells.size() == table.rows.back().size());
    if (parsed && data && FilledWidth(cells) > 0) {
      text = rest;
      table.rows.push_back(cells);
      table.lines.push_back(line);
      table.quoted = first.starts_with('"');
    } else if (IsComment(first) && table.rows.empty()) {
      rest = first.substr(1);
      TakeRow(rest, table.separator, table.last_comment);
    }
    line += std::ranges::count(before.substr(0, before.size() - text.size()), '\n');
  }
  table.all_rows = table.whole_text && Trim(text).empty();
}

std::size_t CommonestWidth(const std::vector<Cells>& rows) {
  std::map<std::size_t, std::size_t> counts;
  std::size_t commonest = 0;
  std::size_t filled = 0;
  for (const Cells& row : rows) {
    if (++counts[row.size()] >= counts[commonest]) commonest = row.size();
    filled = std::max(filled, FilledWidth(row));
  }
  return std::min(commonest, filled);
}

}  // namespace

TableSample SampleTable(LineReader& lines) {
  TableSample table;
  const auto enough = [](std::string_view text) {
    return text.size() >= kMaxLineBytes / 4 || (text.size() >= kSampleBytes && !HasFewRows(text));
  };
  while (!table.whole_text && !enough(lines.Peek())) table.whole_text = !lines.PeekFurther();
  table.text = lines.Peek();
  TakeRows(table);
  table.width = CommonestWidth(table.rows);
  return table;
}

Distinct CellsIn(Rows rows, std::size_t column) {
  Distinct cells;
  for (const Cells& row : rows) {
    if (column < row.size() && !row[column].empty()) cells.insert(row[column]);
  }
  return cells;
}

bool CountsRows(Rows rows) {
  std::uint64_t number = ParseCount(rows.front().front()).value_or(UINT64_MAX);
  return number < 3 && std::ranges::all_of(rows, [&](const Cells& row) {
           return ParseCount(row.front()) == number++;
         });
}

}  // namespace cliqued::inline formats
