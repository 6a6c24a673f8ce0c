#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/graphs/readers/ucinet_header.h"
#include "formats/tables/ids.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

class DlReader {
 public:
  explicit DlReader(GraphInput& input)
      : input_(input),
        lines_(input.lines),
        header_(ReadDlHeader(lines_)),
        words_(lines_, kBlanks, ",") {
    words_.StopSkippingComments();
    for (std::size_t mode = 0; mode < 2; ++mode) {
      for (const std::string& label : header_.labels[mode])
        places_[mode].emplace(label, places_[mode].size());
    }
  }

  void Read() {
    input_.ties.ExpectOneValue();
    for (std::size_t matrix = 0; matrix < header_.matrices; ++matrix) {
      chosen_ = input_.network.Offer(matrix < header_.levels.size() ? header_.levels[matrix] : "");
      if (header_.layout < DlLayout::kEdgeList) {
        ReadMatrix();
      } else if (!ReadLists() && matrix + 1 < header_.matrices) {
        lines_.Fail("the file ends before all the matrices that it declares; is it cut short?");
      }
    }
    if (word_ < words_.size() || words_.Next())
      lines_.Fail("there are more values than the file declares");
    AddToGraph();
  }

 private:
  std::string_view NextWord() {
    if (word_ == words_.size()) {
      if (!words_.Next())
        lines_.Fail("the file ends before all the values that it declares; is it cut short?");
      word_ = 0;
      SplitBits();
    }
    return bits_.empty() ? words_[word_++] : NextBit();
  }

  // igraph reads, and some write, a row of 0 and 1 with nothing between them.
  void SplitBits() {
    const std::string_view row = words_[0];
    const bool joined = header_.layout == DlLayout::kFullMatrix && words_.size() == 1 &&
                        row.size() > 1 && row.size() == header_.sizes[1] &&
                        row.find_first_not_of("01") == row.npos;
    bits_ = joined ? row : "";
  }

  std::string_view NextBit() {
    const std::string_view bit = bits_.substr(0, 1);
    bits_.remove_prefix(1);
    word_ = bits_.empty() ? 1 : 0;
    return bit;
  }

  // UCINET ignores case, and other writers do not. So it is ignored once all nodes have a label.
  std::optional<std::uint32_t> NodeInOtherCase(std::string_view word, std::size_t mode) {
    auto& places = places_in_lower_case_[mode];
    for (std::uint32_t node = places.empty() ? 0 : header_.sizes[mode]; node < header_.sizes[mode];
         ++node) {
      places.emplace(LowerCase(header_.labels[mode][node]), node);
    }
    const auto known = places.find(LowerCase(word));
    return known == places.end() ? std::nullopt : std::optional(known->second);
  }

  // `side` is 0 for a row and 1 for a column.
  std::uint32_t NodeNamed(std::string_view word, std::size_t side) {
    const std::size_t mode = header_.two_mode ? side : 0;
    if (!header_.embedded[side]) return ParseNodeNumber(lines_, word, header_.sizes[side]);
    if (const auto known = places_[mode].find(absl::string_view(word.data(), word.size()));
        known != places_[mode].end())
      return known->second;
    if (const auto fault = IdFault(word)) lines_.Fail(*fault);
    if (header_.labels[mode].size() >= header_.sizes[mode]) {
      if (const auto node = NodeInOtherCase(word, mode))
        return places_[mode][std::string(word)] = *node;
      lines_.Fail(fmt::format("{} is one more than the {} that the file declares", Quote(word),
                              Counted(header_.sizes[mode], "label")));
    }
    header_.labels[mode].emplace_back(word);
    return places_[mode][header_.labels[mode].back()] = header_.labels[mode].size() - 1;
  }

  void Link(std::uint32_t row, std::uint32_t column) {
    const bool half =
        header_.layout == DlLayout::kUpperHalf || header_.layout == DlLayout::kLowerHalf;
    links_.push_back({row, column, !half});
  }

  void ReadMatrix() {
    std::vector<std::uint32_t> columns;
    for (std::size_t column = 0; header_.embedded[1] && column < header_.sizes[1]; ++column) {
      columns.push_back(NodeNamed(NextWord(), 1));
    }
    for (std::uint32_t row = 0; row < header_.sizes[0]; ++row) {
      const std::uint32_t from = header_.embedded[0] ? NodeNamed(NextWord(), 0) : row;
      const std::size_t end = header_.layout == DlLayout::kLowerHalf ? row + 1 : header_.sizes[1];
      for (std::uint32_t column = header_.layout == DlLayout::kUpperHalf ? row : 0; column < end;
           ++column) {
        if (column == row && !header_.diagonal) continue;
        const std::string_view entry = NextWord();
        if (chosen_ && input_.ties.KeepsEntry(entry, lines_.line()))
          Link(from, columns.empty() ? column : columns[column]);
      }
    }
  }

  // Reads to the mark that ends one matrix. False if the file ends instead.
  bool ReadLists() {
    bool marked = false;
    for (std::uint32_t row = 0; !marked && words_.Next(); ++row) {
      marked = words_.size() == 1 && (words_[0] == "!" || words_[0] == "|");
      if (!marked) ReadList(row);
    }
    word_ = words_.size();
    return marked;
  }

  void ReadList(std::uint32_t row) {
    // Each line of that layout starts with its length, and not with its node.
    const bool counted = header_.layout == DlLayout::kCountedList;
    if (counted && row >= header_.sizes[0]) lines_.Fail("there are more lines than nodes");
    const std::uint32_t from = counted ? row : NodeNamed(words_[0], 0);
    const bool edge = header_.layout == DlLayout::kEdgeList;
    if (edge && words_.size() > 2 && ValueIn(words_[2]) == Value::kText) {
      lines_.Fail(Quote(words_[2]) + " is not a number; put quotes around labels that hold blanks");
    }
    for (std::size_t word = 1; word < std::min(words_.size(), edge ? 2 : SIZE_MAX); ++word) {
      const std::uint32_t to = NodeNamed(words_[word], 1);
      // The list stands for a matrix, in which 0 is no link.
      if (chosen_ &&
          input_.ties.KeepsEntry(edge && words_.size() > 2 ? words_[2] : "1", lines_.line()))
        Link(from, to);
    }
  }

  void AddToGraph() {
    const auto& [rows, columns] = header_.labels;
    const bool two_mode =
        header_.two_mode && (header_.sizes[0] != header_.sizes[1] || rows != columns ||
                             (rows.empty() && header_.layout >= DlLayout::kEdgeList));
    std::vector<DeclaredNode> nodes;
    for (std::size_t mode = 0; mode < (two_mode ? 2 : 1); ++mode) {
      for (const std::string& label : header_.labels[mode]) nodes.push_back({.label = label});
      // Nodes without ties have no label where labels are embedded.
      while (!nodes.empty() && nodes.size() < header_.sizes[0] + mode * header_.sizes[1]) {
        nodes.push_back({.label = fmt::format("unnamed {}", nodes.size() + 1)});
      }
    }
    if (two_mode) {
      NoteTwoModes(input_.origin());
      for (NumberedLink& link : links_)
        link = {link.from, static_cast<std::uint32_t>(link.to + header_.sizes[0]), false};
    }
    AddNumberedGraph(header_.sizes[0] + (two_mode ? header_.sizes[1] : 0), std::move(nodes), links_,
                     WantedAttribute(""), input_.origin(), input_.graph);
    if (!links_.empty() && links_.front().one_way) input_.graph.PresumeDirected();
  }

  GraphInput& input_;
  LineReader& lines_;
  DlHeader header_;
  WordReader words_;
  std::size_t word_ = 0;   // The next of this line's.
  std::string_view bits_;  // What is left of a row without separators.
  std::array<absl::flat_hash_map<std::string, std::uint32_t>, 2> places_;  // By mode and label.
  decltype(places_) places_in_lower_case_;
  std::vector<NumberedLink> links_;
  bool chosen_ = false;
};

}  // namespace

bool IsUcinetDl(Opening& opening) {
  if (Fold(opening.first_word()) != "dl" && !opening.first_word().starts_with("dl,n="))
    return false;
  const Cells& first = opening.words().front();
  const std::string next = first.size() > 1 ? first[1] : "n";
  constexpr std::string_view kKeywords[] = {"n", "nr", "nc", "nm", "format", ","};
  return IsOneOf(next.substr(0, next.find('=')), kKeywords);
}

void ReadUcinetDl(GraphInput& input) { DlReader(input).Read(); }

}  // namespace cliqued::inline formats
