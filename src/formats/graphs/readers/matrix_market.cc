#include <fmt/core.h>

#include <algorithm>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

class MatrixReader {
 public:
  explicit MatrixReader(GraphInput& input)
      : lines_(input.lines), graph_(input.graph), ties_(input.ties), words_(lines_) {}

  void Read() {
    ties_.ExpectOneValue();
    ReadBanner();
    const Cells sizes = ReadSizes();
    size_ = ParseNodeCount(lines_, sizes[0]);
    if (ParseNodeCount(lines_, sizes[1]) != size_) {
      lines_.Fail("the matrix is not square, so its rows and columns are not the same nodes");
    }
    dense_ ? ReadArray() : ReadCoordinates(sizes[2]);
    if (held_ || words_.Next()) lines_.Fail("there are more entries than the file declares");
    for (std::uint64_t node = 1; node <= size_; ++node) graph_.Add(node);
  }

 private:
  void ReadBanner() {
    std::string_view banner;
    while (lines_.Next(banner) && Trim(banner).empty()) {
    }
    Cells words;
    TakeRow(banner, kBlanks, words);
    for (std::string& word : words) word = Fold(word);
    if (!words.empty() && words[0].empty()) words.erase(words.begin());
    if (words.size() < 5 || words[0] != "matrixmarket" ||
        (words[2] != "coordinate" && words[2] != "array")) {
      lines_.Fail("expected a line like \"%%MatrixMarket matrix coordinate pattern symmetric\"");
    }
    if (words[3] == "complex") lines_.Fail("a complex matrix is not a graph");
    dense_ = words[2] == "array";
    symmetric_ = words[4] != "general";
  }

  // Some files of the Network Repository have them in their last comment.
  Cells ReadSizes() {
    const std::size_t expected = dense_ ? 2 : 3;
    Cells commented;
    std::string_view line;
    while (lines_.Next(line) && (Trim(line).empty() || IsComment(Trim(line)))) {
      line.remove_prefix(std::min(line.find_first_not_of("% "), line.size()));
      if (!line.empty()) TakeRow(line, kBlanks, commented);
      line = "";
    }
    words_.Split(line);
    if (words_.size() == expected && words_[0] == words_[1])
      return {words_.words().begin(), words_.words().end()};
    held_ = commented.size() == expected && std::ranges::all_of(commented, IsDigits) &&
            words_.size() > 0;
    if (held_) return commented;
    if (words_.size() == expected) return {words_.words().begin(), words_.words().end()};
    lines_.Fail(dense_ ? "expected the numbers of rows and columns"
                       : "expected the numbers of rows, columns and entries; to read the rest as "
                         "ties, use --set source.format=edges");
  }

  void NextEntry() {
    if (!std::exchange(held_, false) && !words_.Next()) {
      lines_.Fail("the file ends before all the entries that it declares; is it cut short?");
    }
  }

  void ReadCoordinates(const std::string& count) {
    const std::optional<std::uint64_t> entries = ParseCount(count);
    if (!entries) lines_.Fail(fmt::format("{} is not a number of entries", Quote(count)));
    for (std::uint64_t entry = 0; entry < *entries; ++entry) {
      NextEntry();
      if (words_.size() < 2) lines_.Fail("an entry needs a row and a column");
      const std::size_t row = ParseNodeNumber(lines_, words_[0], size_);
      const std::size_t column = ParseNodeNumber(lines_, words_[1], size_);
      if (ties_.KeepsEntry(words_.size() == 2 ? "1" : words_[2], lines_.line())) Add(row, column);
    }
  }

  void ReadArray() {
    for (std::size_t column = 0; column < size_; ++column) {
      for (std::size_t row = symmetric_ ? column : 0; row < size_; ++row) {
        NextEntry();
        if (words_.size() > 1) lines_.Fail("an array has one value a line");
        if (ties_.KeepsEntry(words_[0], lines_.line())) Add(row, column);
      }
    }
  }

  void Add(std::uint64_t row, std::uint64_t column) {
    graph_.Connect(graph_.Add(row + 1), graph_.Add(column + 1), !symmetric_);
  }

  LineReader& lines_;
  GraphBuilder& graph_;
  TieFilter& ties_;
  WordReader words_;
  bool held_ = false;  // `words_` has an entry that is yet to be taken.
  std::size_t size_ = 0;
  bool dense_ = false;
  bool symmetric_ = false;
};

}  // namespace

bool IsMatrixMarket(Opening& opening) {
  return opening.first_line().starts_with('%') &&
         Fold(opening.first_line()).starts_with("matrixmarket");
}

void ReadMatrixMarket(GraphInput& input) { MatrixReader(input).Read(); }

}  // namespace cliqued::inline formats
