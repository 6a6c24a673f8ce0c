#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>

#include "cliqued/graph/category.h"
#include "formats/impute/impute.h"

namespace cliqued::inline formats {

// In lower case and without accents. Empty if there is none.
using FirstName = std::u32string;

// Picks it out of a whole name, past titles and symbols, and after the comma in "Curie, Marie".
FirstName FirstNameOf(std::string_view name);

using Counts = std::map<CategoryId, double>;
using CountsByName = std::map<FirstName, Counts>;

struct Guess {
  CategoryId category = kUnknownCategory;
  ImputeMethod method = ImputeMethod::kUnknown;
  double confidence = 0;
};

// Naive Bayes on a name's first letter and its last one, two and three.
class LetterModel {
 public:
  // Each call weighs the same, however common the name: the names to be guessed are rare ones.
  void Learn(const FirstName& name, const Counts& counts);
  // The chance of each category. Empty if none of the name's features has been met.
  Counts Chances(const FirstName& name) const;

 private:
  static constexpr std::size_t kFeatures = 4;
  static FirstName Feature(const FirstName& name, std::size_t feature);

  Counts names_;
  std::unordered_map<FirstName, Counts> features_[kFeatures];
};

// Guesses by the first source that knows the name: the user's table, the declared, the letters.
class NameModel {
 public:
  // `table` must outlive this. `letters` has learnt it.
  NameModel(const CountsByName& table, LetterModel letters, CountsByName declared);

  // Unknown where two categories tie, or the best is below `min_confidence`.
  Guess GuessFor(const FirstName& name, double min_confidence) const;

 private:
  const CountsByName& table_;
  LetterModel letters_;
  CountsByName declared_;
  std::size_t declared_categories_ = 0;
};

}  // namespace cliqued::inline formats
