#include "formats/tables/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/tables/ids.h"
#include "text/csv.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kTotals[] = {"total", "totals", "sum", "grandtotal"};

Cells Folded(const Cells& cells) {
  Cells folded;
  for (const std::string& cell : cells) folded.push_back(Fold(cell));
  return folded;
}

bool HasMark(std::string_view cell, char mark) {
  const std::size_t at = cell.find(mark);
  return at != std::string_view::npos && IsDigits(cell.substr(at + 1)) &&
         ParseReal(cell.substr(0, at));
}

// Such as 1,234 or 1.234.
bool MayGroupThousands(std::string_view cell, char mark) {
  return cell.size() > 4 && cell.size() < 8 && cell[cell.size() - 4] == mark && cell.front() != '0';
}

}  // namespace

Table::Table(LineReader& lines, TableSample sample, const HeaderScore& score)
    : lines_(lines), sample_(std::move(sample)), width_(sample_.width) {
  if (std::string_view hint; sample_.first_line > 1) lines_.Next(hint);
  const std::vector<Cells>& rows = sample_.rows;
  int best_score = 0;
  std::size_t best = 0;
  for (std::size_t row = 0; row < std::min(rows.size(), kMaxTitleRows + 1); ++row) {
    if (IsDigits(rows[row].front()) && rows[row].size() >= width_) break;
    const bool title = FilledWidth(rows[row]) == 1 && width_ > 2;
    const int row_score = title ? 0 : score(Folded(rows[row]));
    if (row_score > best_score) best = row;
    best_score = std::max(best_score, row_score);
  }
  if (best_score > 0) {
    SkipToRow(best);
    ReadRow();
    SetHeader(row_);
  } else if (separator() != kBlanks && !rows.empty() && sample_.last_comment.size() == width_ &&
             score(Folded(sample_.last_comment)) > 0) {
    SkipToRow(0);
    SetHeader(sample_.last_comment);
  }
}

void Table::SkipToRow(std::size_t row) {
  const std::size_t line = sample_.lines[row];
  for (std::string_view skipped; lines_.line() + 1 < line && lines_.Next(skipped);) {
  }
  if (row == 0) return;
  origin().Note(fmt::format("skipped the text above line {} as a title, from {}", line,
                            Quote(sample_.rows.front().front())));
}

Rows Table::unread_sample() const {
  return Rows(sample_.rows)
      .subspan(std::ranges::upper_bound(sample_.lines, lines_.line()) - sample_.lines.begin());
}

void Table::SetHeader(Cells header) {
  // R's write.table gives the column of row names no heading.
  const bool quoted_numbers = sample_.quoted && IsDigits(sample().back().front());
  if ((separator() != ',' || quoted_numbers) && header.size() + 1 == width_)
    header.insert(header.begin(), "");
  header.resize(FilledWidth(header));
  header_ = std::move(header);
  folded_header_ = Folded(header_);
  width_ = header_.size();
  fixed_width_ = true;
}

void Table::SkipTitles() {
  fixed_width_ = true;
  for (std::size_t row = 0; row < std::min(sample().size(), kMaxTitleRows + 1); ++row) {
    const Cells& cells = sample()[row];
    const bool fits = separator() == kBlanks ? cells.size() == width_ : cells.size() >= width_;
    if (fits || IsDigits(cells.front())) return SkipToRow(row);
  }
}

void Table::AssumeHeader() {
  SkipTitles();
  fixed_width_ = false;
  if (Next()) SetHeader(row_);
}

bool Table::SkipComment() {
  std::string_view text = lines_.Peek();
  const std::string_view line = Trim(TakeLine(text));
  if (!IsComment(line)) return false;
  const bool may_be_id = line.size() > 1 && line[1] != line[0] && !IsBlank(line[1]);
  if (may_be_id && !header_.empty() && separator() != kBlanks) return false;
  if (may_be_id && !std::exchange(noted_comment_, true)) {
    origin().Note(
        fmt::format("skipped line {}, {}, and any like it as comments; an id that starts "
                    "with {} needs quotes",
                    lines_.line() + 1, Quote(line), line[0]));
  }
  return lines_.Next(text);
}

bool Table::ReadRow() {
  row_line_ = lines_.line() + 1;
  while (true) {
    const std::string_view text = lines_.Peek();
    if (text.empty()) return false;
    std::string_view rest = text;
    const RowFault fault = TakeRow(rest, separator(), row_);
    if (fault == RowFault::kNone) {
      const std::string_view row = text.substr(0, text.size() - rest.size());
      lines_.Skip(row.size(), std::ranges::count(row, '\n'));
      return true;
    }
    if (fault != RowFault::kOpenQuote || !lines_.PeekFurther()) Fail(Describe(fault));
  }
}

bool Table::Next() {
  do {
    while (SkipComment()) {
    }
    if (!ReadRow()) return false;
  } while (FilledWidth(row_) == 0);
  if (fixed_width_ && FilledWidth(row_) > width_) {
    Fail(
        fmt::format("the row has {} but the table has {}; a cell that holds the separator needs "
                    "quotes",
                    Counted(FilledWidth(row_), "cell"), Counted(width_, "column")));
  }
  RefuseTotals();
  for (std::string& cell : row_) {
    if (cell.starts_with('\'') && LooksLikeFormula(cell)) cell.erase(0, 1);
  }
  return true;
}

void Table::RefuseTotals() {
  const std::string& first = row_.front();
  if (first.size() > 12 || IsDigits(first) || !IsOneOf(Fold(first), kTotals)) return;
  constexpr std::string_view kFiller = " \t\n,;|";
  while (lines_.Peek().find_first_not_of(kFiller) == std::string_view::npos) {
    if (lines_.PeekFurther()) continue;
    Fail(fmt::format("the last row, {}, looks like totals; remove it, or move it up if it is data",
                     Quote(first)));
  }
}

const std::string& Table::Text(std::size_t column) const {
  static const std::string kEmpty;
  return column < row_.size() ? row_[column] : kEmpty;
}

const std::string& Table::Id(std::size_t column) const {
  if (const auto fault = IdFault(Text(column))) {
    Fail(fmt::format("{}, in column {}", *fault, column + 1));
  }
  return Text(column);
}

// Semicolons go with decimal commas. Otherwise some other number must settle it.
bool Table::IsDecimalMark(char mark) const {
  const auto settles_it = [&](const std::string& cell) {
    return HasMark(cell, mark) && !MayGroupThousands(cell, mark);
  };
  return mark == decimal_mark_ || mark == (separator() == ';' ? ',' : '.') ||
         std::ranges::any_of(
             sample(), [&](const Cells& row) { return std::ranges::any_of(row, settles_it); });
}

double Table::Number(std::size_t column) {
  const std::string& text = Text(column);
  const std::optional<double> number = ParseLocalReal(text);
  if (!number) Fail(fmt::format("{} in column {} is not a plain number", Quote(text), column + 1));
  const std::size_t at = text.find_first_of(",.");
  if (at == std::string::npos) return *number;
  const char mark = text[at];
  if (decimal_mark_ != 0 && decimal_mark_ != mark) {
    Fail(Quote(text) +
         " has another decimal mark than the numbers above it, so one of the marks "
         "may be for thousands; write them all alike");
  }
  if (MayGroupThousands(text, mark) && !IsDecimalMark(mark)) {
    Fail(
        fmt::format("the {2} in {0} may mark decimals or thousands; remove it for thousands, or "
                    "write {1}0 for decimals",
                    Quote(text), text, mark == ',' ? "comma" : "point"));
  }
  decimal_mark_ = mark;
  return *number;
}

double Table::PositiveNumber(std::size_t column) {
  const double number = Number(column);
  if (number <= 0) {
    Fail(fmt::format("{} in column {} must be above 0", Quote(Text(column)), column + 1));
  }
  return number;
}

std::optional<std::size_t> Table::FindAny(std::span<const std::string_view> names) const {
  for (const std::string_view name : names) {
    if (const auto column = Find(name)) return column;
  }
  return std::nullopt;
}

std::optional<std::size_t> Table::Find(std::string_view name) const {
  for (const auto& [names, wanted] :
       {std::pair(&header_, std::string(name)), std::pair(&folded_header_, Fold(name))}) {
    const auto count = std::ranges::count(*names, wanted);
    if (count > 1) origin().Fail(fmt::format("{} columns are named {}", count, Quote(name)));
    if (count == 1) return std::ranges::find(*names, wanted) - names->begin();
  }
  return std::nullopt;
}

std::size_t Table::Column(std::string_view name, std::string_view chosen_by) const {
  if (const auto column = Find(name)) return *column;
  if (sample().empty()) origin().Fail("the file is empty");
  origin().Fail(fmt::format("no column is named {} ({}); the {} has {}", Quote(name), chosen_by,
                            header_.empty() ? "first row" : "header",
                            QuoteAll(header_.empty() ? sample().front() : header_)));
}

std::size_t Table::ColumnOrNumber(std::string_view name, std::string_view chosen_by) const {
  const std::uint64_t number = ParseCount(name).value_or(0);
  return number > 0 && number <= width_ && !Find(name) ? number - 1 : Column(name, chosen_by);
}

}  // namespace cliqued::inline formats
