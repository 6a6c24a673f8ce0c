#include "formats/tables/row.h"

#include <algorithm>
#include <map>

#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kGuessRows = 60;

void SkipBlanks(std::string_view& text, char separator) {
  while (!text.empty() && IsBlank(text.front()) && (text.front() != '\t' || separator != '\t')) {
    text.remove_prefix(1);
  }
}

bool EndsCell(char byte, char separator) {
  return byte == '\n' || byte == separator || (separator == kBlanks && byte == '\t');
}

// `text` starts at the opening quote.
RowFault TakeQuoted(std::string_view& text, char separator, std::string& cell) {
  while (true) {
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return RowFault::kOpenQuote;
    cell += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) break;
    cell += '"';
  }
  cell = std::string(Trim(cell));
  if (separator != kBlanks) SkipBlanks(text, separator);
  return text.empty() || EndsCell(text.front(), separator) ? RowFault::kNone
                                                           : RowFault::kTextAfterQuote;
}

// In `1 2<tab>5`, `a b "x, y"` and `a b {'x': 1, 'y': 2}`, blanks part the ids and the other mark
// comes later. So it does in `a,"x; y"`.
bool HoldsTwoIds(std::string_view cell) {
  const std::size_t quote = cell.rfind('"');
  const bool cuts_quotation =
      quote != std::string_view::npos && quote > 0 &&
      std::string_view(" \t,;|").find(cell[quote - 1]) != std::string_view::npos &&
      std::ranges::count(cell, '"') % 2 == 1;
  const std::size_t blank = cell.find_first_of(" \t");
  if (blank == std::string_view::npos) return cuts_quotation;
  return cuts_quotation || cell.find(" {") != std::string_view::npos ||
         (IsDigits(cell.substr(0, blank)) && IsDigit(Trim(cell.substr(blank)).front()));
}

// How many rows have the commonest width, if the separator is a likely one.
std::size_t EvenRows(std::string_view text, char separator) {
  std::map<std::size_t, std::size_t> rows_by_width;
  std::size_t rows = 0;
  std::size_t split_rows = 0;
  bool last_is_split = false;
  for (Cells cells; !text.empty() && rows < kGuessRows;) {
    std::string_view next_line = text;
    const std::string_view line = Trim(TakeLine(next_line));
    if (line.empty() || IsComment(line)) {
      text = next_line;
      continue;
    }
    const bool whole = TakeRow(text, separator, cells) == RowFault::kNone;
    if (!whole) text = next_line;
    ++rows;
    last_is_split = whole && cells.size() > 1 && !HoldsTwoIds(cells.front());
    if (!last_is_split) continue;
    ++split_rows;
    ++rows_by_width[cells.size()];
  }
  const bool under_titles = last_is_split && split_rows > 1;
  if (2 * split_rows < rows && !under_titles) return 0;
  std::size_t most = 0;
  for (const auto& [width, count] : rows_by_width) most = std::max(most, count);
  return most;
}

}  // namespace

std::string Describe(RowFault fault) {
  return fault == RowFault::kTooWide
             ? "the row has more than the limit of " + Counted(kMaxColumns, "column")
             : "a quote is not closed at the end of its cell; write a quote inside a cell as \"\"";
}

RowFault TakeRow(std::string_view& text, char separator, Cells& cells) {
  cells.clear();
  while (cells.size() < kMaxColumns) {
    SkipBlanks(text, separator);
    if (text.starts_with('"')) {
      const RowFault fault = TakeQuoted(text, separator, cells.emplace_back());
      if (fault != RowFault::kNone) return fault;
    } else {
      std::size_t size = 0;
      while (size < text.size() && !EndsCell(text[size], separator)) ++size;
      if (size > 0 || separator != kBlanks) cells.emplace_back(Trim(text.substr(0, size)));
      text.remove_prefix(size);
    }
    if (!cells.empty()) std::ranges::replace(cells.back(), '\t', ' ');
    const bool last = text.empty() || text.front() == '\n';
    if (!text.empty()) text.remove_prefix(1);
    if (last) return RowFault::kNone;
  }
  return RowFault::kTooWide;
}

std::size_t FilledWidth(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

bool IsComment(std::string_view line) {
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("```");
}

std::optional<char> TakeSeparatorHint(std::string_view& text) {
  if (text.size() < 6 || !text.starts_with("sep=") || text[5] != '\n') return std::nullopt;
  return TakeLine(text).back();
}

char GuessSeparator(std::string_view text) {
  char best = kBlanks;
  std::size_t most = 0;
  for (const char separator : {'\t', ';', ',', '|'}) {  // Commas also occur in numbers.
    const std::size_t rows = EvenRows(text, separator);
    if (rows > most) best = separator;
    most = std::max(most, rows);
  }
  return best;
}

}  // namespace cliqued::inline formats
