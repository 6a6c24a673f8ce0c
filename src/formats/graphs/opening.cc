#include "formats/graphs/opening.h"

#include <algorithm>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

Opening::Opening(LineReader& lines) : lines_(lines) {
  constexpr std::size_t kOpeningLines = 50;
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

const TableSample& Opening::table() {
  if (!table_) table_ = SampleTable(lines_);
  return *table_;
}

}  // namespace cliqued::inline formats
