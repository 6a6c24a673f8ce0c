#include "formats/graphs/readers/ucinet_header.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/graphs/declared_nodes.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxMatrices = 10000;

// A list of labels, in each way that it may have been meant: UCINET parts them by blanks or commas,
// and people write names with blanks between commas, or one a line.
struct LabelReadings {
  Cells by_blanks, by_commas, by_lines;

  // The reading that has `count` labels, or else the first.
  const Cells& With(std::size_t count) const {
    if (by_blanks.size() == count) return by_blanks;
    return by_commas.size() == count ? by_commas : by_lines.size() == count ? by_lines : by_blanks;
  }
};

class DlHeaderReader {
 public:
  explicit DlHeaderReader(LineReader& lines)
      : lines_(lines), words_(lines, kBlanks, ","), commas_(lines, ',') {}

  DlHeader Read() {
    words_.StopSkippingComments();
    while (!at_data_) {
      if (!words_.NextLine()) lines_.Fail("the file ends before \"data:\"");
      std::string_view line = Trim(words_.line());
      if (labels_ == nullptr && IsComment(line)) continue;
      if (labels_ == nullptr || IsKeywordLine(line)) line = ReadKeywords(line);
      if (labels_ != nullptr && !line.empty()) ReadLabels(line);
    }
    Settle();
    return header_;
  }

 private:
  static bool IsKeywordLine(std::string_view line) {
    constexpr std::string_view kStarts[] = {
        "data",        "labels",       "rowlabels", "collabels", "columnlabels",
        "levellabels", "matrixlabels", "format",    "diagonal",  "n",
        "nm",          "nr",           "nc"};
    const std::size_t mark = line.find_first_of(":=");
    const std::string start = Fold(line.substr(0, mark));
    return !line.starts_with('"') &&
           (start.ends_with("labelsembedded") || start == "diagonalabsent" ||
            start == "diagonalpresent" || (mark != line.npos && IsOneOf(start, kStarts)));
  }

  static std::string TakeKeyword(std::string_view& line) {
    constexpr std::string_view kMarks = " \t,=:";
    line.remove_prefix(std::min(line.find_first_not_of(kMarks), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(kMarks));
    line.remove_prefix(word.size());
    return LowerCase(word);
  }

  // Returns the labels that end the line.
  std::string_view ReadKeywords(std::string_view line) {
    labels_ = nullptr;
    std::size_t list = kBoth;
    for (std::string word = TakeKeyword(line); !word.empty(); word = TakeKeyword(line)) {
      if (word == "data") {
        at_data_ = true;
        break;
      }
      if (word == "row") {
        list = 0;
      } else if (word == "col" || word == "column") {
        list = 1;
      } else if (word == "level" || word == "matrix") {
        list = kLevels;
      } else if (word != "labels" && word != "label") {
        ReadSetting(word, line);
      } else if (std::string_view rest = line; TakeKeyword(rest) == "embedded") {
        line = rest;
        for (std::size_t side = 0; side < 2; ++side)
          header_.embedded[side] |= list == side || list == kBoth;
      } else {
        labels_ = &lists_[list == kBoth ? 0 : list];
        return Trim(line.substr(std::min(line.find_first_not_of(" \t:="), line.size())));
      }
    }
    return "";
  }

  void ReadSetting(const std::string& word, std::string_view& line) {
    if (word == "n") {
      header_.sizes.fill(ParseNodeCount(lines_, TakeKeyword(line)));
    } else if (word == "nr" || word == "nc") {
      header_.sizes[word == "nc"] = ParseNodeCount(lines_, TakeKeyword(line));
      header_.two_mode = true;
    } else if (word == "nm") {
      header_.matrices = ParseCount(TakeKeyword(line)).value_or(0);
      if (header_.matrices == 0 || header_.matrices > kMaxMatrices)
        lines_.Fail(fmt::format("NM must be from 1 to {}", kMaxMatrices));
    } else if (word == "diagonal") {
      header_.diagonal =
          !IsOneOf(TakeKeyword(line), std::array<std::string_view, 2>{"absent", "no"});
    } else if (word != "dl" && word != "format") {
      ReadLayout(word);
    }
  }

  void ReadLayout(std::string_view word) {
    constexpr std::pair<std::string_view, DlLayout> kLayouts[] = {
        {"fullmatrix", DlLayout::kFullMatrix}, {"fm", DlLayout::kFullMatrix},
        {"upperhalf", DlLayout::kUpperHalf},   {"uh", DlLayout::kUpperHalf},
        {"lowerhalf", DlLayout::kLowerHalf},   {"lh", DlLayout::kLowerHalf},
        {"edgelist", DlLayout::kEdgeList},     {"el", DlLayout::kEdgeList},
        {"nodelist", DlLayout::kNodeList},     {"nl", DlLayout::kNodeList},
        {"nodelist1b", DlLayout::kCountedList}};
    const bool moded = word.ends_with('1') || word.ends_with('2');
    for (const auto& [name, layout] : kLayouts) {
      if (word.substr(0, word.size() - moded) != name) continue;
      header_.layout = layout;
      header_.two_mode |= word.ends_with('2');
      return;
    }
    lines_.Fail(Quote(word) + " is not a keyword or a layout of UCINET DL that is read");
  }

  void ReadLabels(std::string_view line) {
    const auto append = [&](WordReader& reader, Cells& labels) {
      if (!reader.TrySplit(line)) return;
      for (const std::string_view word : reader.words()) {
        if (!word.empty()) labels.emplace_back(word);
      }
    };
    append(words_, labels_->by_blanks);
    append(commas_, labels_->by_commas);
    labels_->by_lines.emplace_back(line);
  }

  void Settle() {
    if (header_.sizes[0] == 0 || header_.sizes[1] == 0)
      lines_.Fail("the number of nodes, such as N=34, must come before \"data:\"");
    const bool half =
        header_.layout == DlLayout::kUpperHalf || header_.layout == DlLayout::kLowerHalf;
    if (half && header_.sizes[0] != header_.sizes[1])
      lines_.Fail("half a matrix must be of a square one");
    for (std::size_t side = 0; side < 2; ++side) {
      const Cells& labels = header_.labels[side] = lists_[side].With(header_.sizes[side]);
      if (labels.size() > header_.sizes[side] ||
          (!labels.empty() && labels.size() < header_.sizes[side] && !header_.embedded[side])) {
        lines_.Fail(fmt::format("the file declares {} and has {}",
                                Counted(header_.sizes[side], "node"),
                                Counted(labels.size(), "label")));
      }
    }
    if (!header_.two_mode && header_.labels[0].empty()) header_.labels[0].swap(header_.labels[1]);
    header_.levels = lists_[kLevels].With(header_.matrices);
  }

  static constexpr std::size_t kLevels = 2;
  static constexpr std::size_t kBoth = 3;

  LineReader& lines_;
  WordReader words_;
  WordReader commas_;
  DlHeader header_;
  std::array<LabelReadings, 3> lists_;  // Of rows, columns and matrices.
  LabelReadings* labels_ = nullptr;     // The one being read.
  bool at_data_ = false;
};

}  // namespace

DlHeader ReadDlHeader(LineReader& lines) { return DlHeaderReader(lines).Read(); }

}  // namespace cliqued::inline formats
