#include <fmt/core.h>

#include "graphs/declared_nodes.h"
#include "graphs/readers.h"
#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

class MatrixReader {
 public:
  MatrixReader(LineReader& lines, GraphBuilder& graph) : lines_(lines), graph_(graph) {}

  void Read() {
    ReadBanner();
    if (!NextWords(lines_, words_) || words_.size() != (dense_ ? 2 : 3)) {
      lines_.Fail(dense_ ? "expected the numbers of rows and columns"
                         : "expected the numbers of rows, columns and entries");
    }
    size_ = ParseNodeCount(lines_, words_[0]);
    if (ParseNodeCount(lines_, words_[1]) != size_) {
      lines_.Fail("the matrix is not square, so its rows and columns are not the same nodes");
    }
    dense_ ? ReadArray() : ReadCoordinates();
    if (NextWords(lines_, words_)) lines_.Fail("there are more entries than the file declares");
    for (std::uint64_t node = 1; node <= size_; ++node) graph_.Add(node);
  }

 private:
  void ReadBanner() {
    std::string_view banner;
    while (lines_.Next(banner) && Trim(banner).empty()) {
    }
    TakeRow(banner, kBlanks, words_);
    for (std::string& word : words_) word = Fold(word);
    if (words_.size() < 5 || words_[0] != "matrixmarket" ||
        (words_[2] != "coordinate" && words_[2] != "array")) {
      lines_.Fail("expected a line like \"%%MatrixMarket matrix coordinate pattern symmetric\"");
    }
    if (words_[3] == "complex") lines_.Fail("a complex matrix is not a graph");
    dense_ = words_[2] == "array";
    symmetric_ = words_[4] != "general";
  }

  void NextEntry() {
    if (!NextWords(lines_, words_)) {
      lines_.Fail("the file ends before all the entries that it declares; is it cut short?");
    }
  }

  void ReadCoordinates() {
    const std::optional<std::uint64_t> entries = ParseCount(words_[2]);
    if (!entries) lines_.Fail(fmt::format("{} is not a number of entries", Quote(words_[2])));
    for (std::uint64_t entry = 0; entry < *entries; ++entry) {
      NextEntry();
      if (words_.size() < 2) lines_.Fail("an entry needs a row and a column");
      const std::size_t row = ParseNodeNumber(lines_, words_[0], size_);
      const std::size_t column = ParseNodeNumber(lines_, words_[1], size_);
      if (words_.size() == 2 || IsNonzero(lines_, words_[2])) Add(row, column);
    }
  }

  void ReadArray() {
    for (std::size_t column = 0; column < size_; ++column) {
      for (std::size_t row = symmetric_ ? column : 0; row < size_; ++row) {
        NextEntry();
        if (words_.size() > 1) lines_.Fail("an array has one value a line");
        if (IsNonzero(lines_, words_[0])) Add(row, column);
      }
    }
  }

  void Add(std::uint64_t row, std::uint64_t column) {
    graph_.Connect(graph_.Add(row + 1), graph_.Add(column + 1), !symmetric_);
  }

  LineReader& lines_;
  GraphBuilder& graph_;
  Cells words_;
  std::size_t size_ = 0;
  bool dense_ = false;
  bool symmetric_ = false;
};

}  // namespace

void ReadMatrixMarket(LineReader& lines, GraphBuilder& graph) { MatrixReader(lines, graph).Read(); }

}  // namespace cliqued::inline formats
