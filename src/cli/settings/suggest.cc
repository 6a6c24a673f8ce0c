#include "cli/settings/suggest.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace cliqued {
namespace {

constexpr std::size_t kLongestWord = 100;

}  // namespace

std::size_t EditDistance(std::string_view a, std::string_view b) {
  a = a.substr(0, kLongestWord);
  b = b.substr(0, kLongestWord);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const bool same = absl::ascii_tolower(letter) == absl::ascii_tolower(b[j - 1]);
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

std::string_view Nearest(std::string_view word, const std::vector<std::string_view>& candidates) {
  return *std::min_element(candidates.begin(), candidates.end(), [word](auto a, auto b) {
    return EditDistance(word, a) < EditDistance(word, b);
  });
}

std::string Suggestion(std::string_view word, const std::vector<std::string_view>& candidates) {
  if (candidates.empty()) return "";
  const std::string_view nearest = Nearest(word, candidates);
  if (EditDistance(word, nearest) > std::max<std::size_t>(2, word.size() / 3)) return "";
  return "; did you mean " + std::string(nearest) + "?";
}

std::string QuoteTyped(std::string_view text) {
  return '"' + std::string(text.substr(0, kLongestWord)) +
         (text.size() > kLongestWord ? "...\"" : "\"");
}

}  // namespace cliqued
