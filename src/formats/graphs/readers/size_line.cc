#include "formats/graphs/readers/size_line.h"

#include <fmt/format.h>

#include <algorithm>

#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {

bool SizeLine::Hold(const Cells& row, std::size_t line) {
  const auto cells = std::span(row).first(FilledWidth(row));
  // The two numbers may have a line each.
  const bool follows = held_.empty() || (numbers_.size() == 1 && cells.size() == 1);
  const auto is_count = [](const std::string& cell) { return ParseCount(cell).has_value(); };
  if (!closed_ && !held_.empty()) above_wider_row_ = cells.size() > numbers_.size();
  closed_ = closed_ || !follows || cells.size() > 3 || !std::ranges::all_of(cells, is_count);
  if (closed_) return false;
  held_.push_back({row, line});
  for (const std::string& cell : cells) numbers_.push_back(ParseCount(cell).value_or(0));
  return true;
}

bool SizeLine::DeclaresNodes(std::uint64_t nodes) const {
  const std::size_t found = graph_.size();
  const bool numbered = std::ranges::all_of(graph_.other_ids(), IsDigits);
  return found == nodes ||
         (found < nodes && nodes <= kMaxDeclaredNodes && numbered && !graph_.HasNumberAbove(nodes));
}

void SizeLine::AddDeclaredNodes(std::uint64_t nodes) {
  if (graph_.size() == nodes) return;
  const std::uint64_t first = graph_.Has("0") ? 0 : 1;
  for (std::uint64_t node = first; node < first + nodes; ++node) graph_.Add(node);
}

std::vector<HeldRow> SizeLine::Resolve(std::size_t rows) {
  if (held_.empty() || rows == 0) return held_;
  const std::string shown =
      fmt::format("line {}, \"{}\",", held_.front().line, fmt::join(numbers_, " "));
  const auto recurs = [&](std::uint64_t number) { return graph_.Has(std::to_string(number)); };
  // Matrix Market gives the number of nodes twice.
  const bool twice = numbers_.size() == 3 && numbers_[0] == numbers_[1];
  const std::uint64_t nodes = numbers_[0];
  const std::uint64_t ties = numbers_.size() == 1 ? rows : numbers_[twice ? 2 : 1];
  const bool counts_rows = ties == rows || 2 * ties == rows;
  if ((!counts_rows && recurs(ties)) || nodes < 2 || !DeclaresNodes(nodes)) return held_;

  // The fewer the rows, the likelier it is that a tie happens to count them.
  constexpr std::size_t kFewRows = 4;

  const bool no_tie = held_.front().cells.size() == 1 || twice || above_wider_row_ || ties > nodes;
  if (guessed_ && !no_tie && ties == rows && rows >= kFewRows) {
    origin_.Fail(shown +
                 " may be a tie or the numbers of nodes and rows; set source.header to true to "
                 "skip it, or to false if it is a tie");
  }
  if (counts_rows && no_tie && (numbers_.size() > 1 || 2 * graph_.size() > nodes)) {
    origin_.Note("read " + shown +
                 " as the size of the graph; set source.header to false if it is a tie");
    AddDeclaredNodes(nodes);
    return {};
  }
  if (counts_rows || ties > nodes) {
    origin_.Note("read " + shown +
                 " as a tie, though it may be the numbers of nodes and rows; set source.header to "
                 "true to skip it");
  }
  return held_;
}

}  // namespace cliqued::inline formats
