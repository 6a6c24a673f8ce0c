#include "formats/surveys/wide_header.h"

#include <string_view>
#include <vector>

#include "text/numbers.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

// A column's name, split at its last numbers.
struct NumberedName {
  std::string stem;  // The rest, folded.
  std::vector<std::string_view> numbers;
};

// Any number before the last `count` stays in the stem, as that of a question or a wave does.
NumberedName SplitNumbers(std::string_view name, std::size_t count) {
  constexpr std::string_view kDigits = "0123456789";
  NumberedName split;
  std::string tail;
  while (split.numbers.size() < count) {
    const std::size_t end = name.find_last_of(kDigits) + 1;
    if (end == 0) break;
    const std::size_t start = name.find_last_not_of(kDigits, end - 1) + 1;
    split.numbers.insert(split.numbers.begin(), name.substr(start, end - start));
    tail.insert(0, name.substr(end));
    name = name.substr(0, start);
  }
  split.stem = Fold(std::string(name) + tail);
  return split;
}

std::size_t NumberOf(std::string_view digits) { return ParseCount(digits).value_or(0); }

}  // namespace

std::map<std::string, PairColumns> PairQuestions(std::span<const std::string> header) {
  std::map<std::string, PairColumns> apart;   // As in X1.to.2.
  std::map<std::string, PairColumns> joined;  // As in close12.
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (const auto [stem, numbers] = SplitNumbers(header[column], 2); numbers.size() == 2) {
      apart[stem].emplace(std::pair(NumberOf(numbers[0]), NumberOf(numbers[1])), column);
    }
    const auto [stem, numbers] = SplitNumbers(header[column], 1);
    if (numbers.empty() || numbers[0].size() != 2) continue;
    joined[stem].emplace(std::pair(NumberOf(numbers[0]) / 10, NumberOf(numbers[0]) % 10), column);
  }
  // With q11 beside it, q12 is a twelfth question or alter. So is q1_2 a second item beside q1_1,
  // unless q2_1 makes the two a matrix.
  std::erase_if(joined, [](const auto& question) {
    return question.second.contains({1, 0}) ||
           (question.second.contains({1, 1}) && !question.second.contains({2, 1}));
  });
  std::erase_if(apart, [](const auto& question) {
    return question.second.contains({1, 1}) && !question.second.contains({2, 1});
  });
  apart.merge(joined);
  for (auto& [stem, columns] : apart) {
    std::erase_if(columns, [](const auto& column) {
      const auto [one, other] = column.first;
      return one == other || one == 0 || other == 0;
    });
  }
  std::erase_if(apart, [](const auto& question) {
    return !question.second.contains({1, 2}) && !question.second.contains({2, 1});
  });
  return apart;
}

std::map<std::size_t, std::size_t> AlterColumns(std::span<const std::string> header,
                                                const std::string& question) {
  const std::string name = Fold(question);
  for (const std::string& wanted :
       {name, "alter" + name, name + "alter", "alt" + name, "a" + name}) {
    std::map<std::size_t, std::size_t> columns;
    for (std::size_t column = 0; column < header.size(); ++column) {
      const auto [stem, numbers] = SplitNumbers(header[column], 1);
      if (!numbers.empty() && stem == wanted) columns.emplace(NumberOf(numbers[0]), column);
    }
    if (columns.contains(1)) return columns;
  }
  return {};
}

}  // namespace cliqued::inline formats
