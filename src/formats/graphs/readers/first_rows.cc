#include "formats/graphs/readers/first_rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxRows = 8;

bool IsNumber(const std::string& id) { return IsDigits(id) || ParseReal(id); }

bool IsWordForNodes(const std::string& cell) {
  constexpr std::string_view kWords[] = {
      "id",     "name",     "node",      "vertex", "user",     "person",    "actor",
      "author", "coauthor", "character", "friend", "neighbor", "neighbour", "contact",
      "parent", "child",    "start",     "end",    "follower", "following"};
  const std::string word = Fold(cell);
  return IsOneOf(word, kWords) ||
         (word.ends_with("id") && IsOneOf(word.substr(0, word.size() - 2), kWords));
}

}  // namespace

bool FirstRows::Hold(const Cells& ends, const Cells& row, std::size_t line) {
  closed_ = closed_ || rows_.size() == kMaxRows || IsNumber(ends[0]);
  if (!closed_) rows_.push_back({ends, {row, line}});
  return !closed_;
}

bool FirstRows::Recurs(const std::string& id) const {
  const auto holds_id = [&](const Row& row) { return std::ranges::count(row.ends, id) > 0; };
  return !id.empty() && (graph_.Has(id) || std::ranges::count_if(rows_, holds_id) > 1);
}

// Such as "user" and "friend_id"; or "person1" and "person2", "gene A" and "gene B", or R's "V1"
// and "V2", where no other id is made so.
bool FirstRows::NamesColumns(const Row& row) const {
  if (std::ranges::all_of(row.ends, IsWordForNodes)) return true;
  if (row.ends[0].empty() ||
      std::string_view("1Aa").find(row.ends[0].back()) == std::string_view::npos)
    return false;
  const std::string stem = row.ends[0].substr(0, row.ends[0].size() - 1);
  const auto has_stem = [&](const std::string& id) {
    return id.starts_with(stem) &&
           (id.size() == stem.size() + 1 || IsDigits(id.substr(stem.size())));
  };
  const auto row_has_stem = [&](const Row& other) {
    return std::ranges::any_of(other.ends, has_stem);
  };
  return (stem.size() > 1 || stem == "V" || stem == "X") &&
         row.ends[1] == stem + static_cast<char>(row.ends[0].back() + 1) &&
         std::ranges::none_of(graph_.other_ids(), has_stem) &&
         std::ranges::count_if(rows_, row_has_stem) == 1;
}

std::vector<HeldRow> FirstRows::Resolve() {
  const bool above_numbers = !graph_.empty() && std::ranges::all_of(graph_.other_ids(), IsNumber);
  const bool more_rows = !graph_.empty() || rows_.size() > 1;
  std::vector<HeldRow> ties;
  for (const Row& row : rows_) {
    const bool doubtful = more_rows && ties.empty() && !Recurs(row.ends[0]) && !Recurs(row.ends[1]);
    if (doubtful && !below_header_ && (above_numbers || row.ends[1].empty() || NamesColumns(row))) {
      origin_.Note(
          fmt::format("skipped line {}, {}, as a heading; set source.header to false if "
                      "it is a tie",
                      row.whole.line, QuoteAll(std::span(row.ends).first(FilledWidth(row.ends)))));
      continue;
    }
    if (doubtful && (!below_header_ || above_numbers)) {
      origin_.Note(
          fmt::format("read line {}, {}, as a tie{}", row.whole.line, QuoteAll(row.ends),
                      below_header_ ? "" : "; set source.header to true if it names the columns"));
    }
    ties.push_back(row.whole);
  }
  return ties;
}

}  // namespace cliqued::inline formats
