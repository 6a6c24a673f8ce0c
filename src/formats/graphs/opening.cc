#include "formats/graphs/opening.h"

#include <algorithm>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kOpeningLines = 50;
constexpr std::size_t kOpeningRows = 1000;
constexpr std::size_t kOpeningBytes = std::size_t{128} << 10;
// However wide the rows are, a few must be in view.
constexpr std::ptrdiff_t kFewestLines = 8;

bool HasFewRows(std::string_view text) {
  std::ptrdiff_t rows = 0;
  while (!text.empty() && rows < kFewestLines) rows += !IsComment(TakeLine(text));
  return rows < kFewestLines;
}

std::size_t SplitRows(std::string_view text, char separator) {
  std::size_t rows = 0;
  Cells cells;
  for (std::size_t seen = 0; !text.empty() && seen < kOpeningLines;) {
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

void TakeRows(FirstLines& table) {
  std::string_view text = table.text;
  std::size_t line = 1;
  const std::optional<char> hinted = TakeSeparatorHint(text);
  table.separator = hinted ? *hinted : SeparatorOfRows(text);
  table.first_line = line += hinted.has_value();
  for (Cells cells; !text.empty() && table.rows.size() < kOpeningRows;) {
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
    }
    line += std::ranges::count(before.substr(0, before.size() - text.size()), '\n');
  }
  table.all_rows = table.whole_text && Trim(text).empty();
}

}  // namespace

Opening::Opening(LineReader& lines) : lines_(lines) {
  constexpr std::size_t kLineBytes = 200;
  std::string_view text = Trim(lines.Start());
  first_line_ = text.substr(0, std::min(text.find('\n'), kLineBytes));
  while (!text.empty() && words_.size() < kOpeningLines) {
    const std::string line = LowerCase(Trim(Trim(TakeLine(text)).substr(0, kLineBytes)));
    if (line.empty() || IsComment(line)) continue;
    std::string_view rest = line;
    TakeRow(rest, kBlanks, words_.emplace_back());
    if (words_.back().empty()) words_.pop_back();
  }
}

std::string_view Opening::first_word() const {
  return words_.empty() ? std::string_view() : words_.front().front();
}

const FirstLines& Opening::table() {
  if (table_) return *table_;
  FirstLines& table = table_.emplace();
  const auto enough = [](std::string_view text) {
    return text.size() >= kMaxLineBytes / 4 || (text.size() >= kOpeningBytes && !HasFewRows(text));
  };
  while (!table.whole_text && !enough(lines_.Peek())) table.whole_text = !lines_.PeekFurther();
  table.text = lines_.Peek();
  TakeRows(table);
  return table;
}

}  // namespace cliqued::inline formats
