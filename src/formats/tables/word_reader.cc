#include "formats/tables/word_reader.h"

#include <algorithm>

#include "text/csv.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

// Whether a cell that starts or ends so may have a blank or a formula's apostrophe to lose.
bool MayNeedTidying(unsigned char byte) { return byte <= '\'' || byte >= 0x80; }

std::string_view Tidied(std::string_view cell) {
  cell = Trim(cell);
  return cell.starts_with('\'') && LooksLikeFormula(cell) ? cell.substr(1) : cell;
}

}  // namespace

WordReader::WordReader(LineReader& lines, char separator, std::string_view more_blanks)
    : lines_(lines), by_runs_(separator == kBlanks) {
  parts_[static_cast<unsigned char>(separator)] = true;
  if (by_runs_) parts_['\t'] = true;
  for (const unsigned char byte : more_blanks) parts_[byte] = true;
}

void WordReader::SkipTo(std::size_t line) {
  while (lines_.line() + 1 < line && lines_.Next(line_)) {
  }
}

bool WordReader::NextLine() {
  while (lines_.Next(line_)) {
    if (!line_.empty() && IsDigit(line_.front())) return true;
    const std::string_view text = Trim(line_);
    if (text.empty()) continue;
    const auto parts = [this](char byte) { return Parts(byte); };
    if (!IsComment(text) || (!skips_comments_ && (by_runs_ || std::ranges::any_of(text, parts))))
      return true;
  }
  return false;
}

bool WordReader::Next() {
  while (NextLine()) {
    Split(line_);
    if (std::ranges::any_of(words_, &std::string_view::size) || (by_runs_ && size() > 0)) {
      return true;
    }
  }
  return false;
}

// Returns the end of the cell, or null.
const char* WordReader::TakeQuotedWord(const char* at, const char* end) {
  const char* const start = ++at;
  bool escaped = false;
  while ((at = std::find(at, end, '"')) != end && at + 1 != end && at[1] == '"') {
    escaped = true;
    at += 2;
  }
  if (at == end) return nullptr;
  std::string_view word(start, at++);
  if (escaped || word.find('\t') != std::string_view::npos) {
    std::string& plain = unescaped_.emplace_back();
    for (std::size_t byte = 0; byte < word.size(); byte += word[byte] == '"' ? 2 : 1) {
      plain += word[byte] == '\t' ? ' ' : word[byte];
    }
    word = plain;
  }
  words_.push_back(Tidied(word));
  while (at != end && IsBlank(*at) && !Parts(*at)) ++at;
  return at == end || Parts(*at) ? at : nullptr;
}

bool WordReader::TrySplit(std::string_view text) {
  words_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  const char* const end = text.data() + text.size();
  for (const char* at = text.data();; ++at) {
    while (at != end && (by_runs_ ? Parts(*at) : *at == ' ')) ++at;
    if (at == end && by_runs_) return true;
    if (at != end && *at == '"') {
      at = TakeQuotedWord(at, end);
      if (at == nullptr) return false;
    } else {
      const char* const start = at;
      while (at != end && !Parts(*at)) ++at;
      std::string_view& word = words_.emplace_back(start, at);
      if (at != start && (MayNeedTidying(*start) || MayNeedTidying(at[-1]))) word = Tidied(word);
    }
    if (at == end) return true;
  }
}

void WordReader::Split(std::string_view text) {
  if (!TrySplit(text)) lines_.Fail(Describe(RowFault::kOpenQuote));
}

}  // namespace cliqued::inline formats
