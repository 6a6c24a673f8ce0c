#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tables/row.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

using Words = std::vector<std::string_view>;

// Splits lines into cells as TakeRow does, but copies no text, and no cell spans lines.
// The views last until the next call that reads or splits.
class WordReader {
 public:
  // With kBlanks, a run of blanks and `more_blanks` parts two words. `lines` must outlive this.
  explicit WordReader(LineReader& lines, char separator = kBlanks,
                      std::string_view more_blanks = "");

  // Reads the next line that is not empty or a comment.
  bool Next();
  // The same, without splitting it.
  bool NextLine();
  // False if a quote is not closed at the end of its cell.
  bool TrySplit(std::string_view text);
  void Split(std::string_view text);

  // From here on, a line that starts with # or % is data, unless it lacks the separator.
  void StopSkippingComments() { skips_comments_ = false; }
  // Passes over the lines before this one.
  void SkipTo(std::size_t line);

  std::string_view line() const { return line_; }
  const Words& words() const { return words_; }
  std::size_t size() const { return words_.size(); }
  // Empty past the end of the line.
  std::string_view operator[](std::size_t word) const {
    return word < words_.size() ? words_[word] : std::string_view();
  }

 private:
  bool Parts(char byte) const { return parts_[static_cast<unsigned char>(byte)]; }
  const char* TakeQuotedWord(const char* at, const char* end);

  LineReader& lines_;
  std::array<bool, 256> parts_ = {};
  bool by_runs_;
  bool skips_comments_ = true;
  std::string_view line_;
  Words words_;
  std::deque<std::string> unescaped_;
};

}  // namespace cliqued::inline formats
