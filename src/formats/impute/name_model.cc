#include "formats/impute/name_model.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::u32string_view kTitles[] = {U"dr", U"mr", U"mrs", U"ms", U"mx", U"prof", U"rev"};
// The three endings overlap, and would make the model sure of itself if each counted in full.
constexpr double kFeatureWeight = 0.5;

double Sum(const Counts& counts) {
  double sum = 0;
  for (const auto& [category, count] : counts) sum += count;
  return sum;
}

// `doubt` imagined bearers of the name are spread evenly over `categories`.
Guess Majority(const Counts& counts, ImputeMethod method, double doubt = 0, double categories = 1) {
  const auto count_of = &Counts::value_type::second;
  const auto top = std::ranges::max_element(counts, {}, count_of);
  if (top == counts.end() || std::ranges::count(counts, top->second, count_of) > 1) return {};
  return {top->first, method, (top->second + doubt / categories) / (Sum(counts) + doubt)};
}

}  // namespace

FirstName FirstNameOf(std::string_view name) {
  const std::string plain = LowerCase(name);  // Which makes every kind of space a plain one.
  name = plain;
  const std::size_t comma = name.find(',');
  if (comma != std::string_view::npos && comma < name.find(' ')) name.remove_prefix(comma + 1);
  for (name = Trim(name); !name.empty();) {
    const std::string_view word = name.substr(0, name.find_first_of(" \t\n_("));
    name = Trim(name.substr(std::min(word.size() + 1, name.size())));
    FirstName letters = PlainLetters(word);
    if (letters.empty() || std::ranges::count(kTitles, letters) > 0) continue;
    const bool initial = letters.size() == 1 && letters.front() < 0x80;
    return initial ? FirstName() : letters;
  }
  return {};
}

FirstName LetterModel::Feature(const FirstName& name, std::size_t feature) {
  return feature == 0 ? name.substr(0, 1)
                      : name.substr(name.size() - std::min(feature, name.size()));
}

void LetterModel::Learn(const FirstName& name, const Counts& counts) {
  const double bearers = Sum(counts);
  for (const auto& [category, count] : counts) {
    names_[category] += count / bearers;
    for (std::size_t feature = 0; feature < kFeatures; ++feature) {
      features_[feature][Feature(name, feature)][category] += count / bearers;
    }
  }
}

Counts LetterModel::Chances(const FirstName& name) const {
  Counts chances = names_;
  const double all_names = Sum(names_);
  bool met = false;
  for (std::size_t feature = 0; feature < kFeatures; ++feature) {
    const auto seen = features_[feature].find(Feature(name, feature));
    if (seen == features_[feature].end()) continue;
    met = true;
    for (auto& [category, chance] : chances) {
      const auto count = seen->second.find(category);
      // Two imagined names, shared out as all names are, keep a rare feature from deciding.
      const double names = names_.at(category);
      const double smoothed =
          (count == seen->second.end() ? 0 : count->second) + 2 * names / all_names;
      chance *= std::pow(smoothed / names, kFeatureWeight);
    }
  }
  return met && chances.size() > 1 ? chances : Counts();
}

NameModel::NameModel(const CountsByName& table, LetterModel letters, CountsByName declared)
    : table_(table), letters_(std::move(letters)), declared_(std::move(declared)) {
  std::set<CategoryId> categories;
  for (const auto& [name, counts] : declared_) {
    if (!table.contains(name)) letters_.Learn(name, counts);
    for (const auto& [category, count] : counts) categories.insert(category);
  }
  declared_categories_ = std::max<std::size_t>(categories.size(), 2);
}

Guess NameModel::GuessFor(const FirstName& name, double min_confidence) const {
  if (name.empty()) return {};
  Guess guess;
  if (const auto listed = table_.find(name); listed != table_.end()) {
    guess = Majority(listed->second, ImputeMethod::kNameTable);
  } else if (const auto namesakes = declared_.find(name); namesakes != declared_.end()) {
    guess = Majority(namesakes->second, ImputeMethod::kNamesakes, 1, declared_categories_);
  } else {
    guess = Majority(letters_.Chances(name), ImputeMethod::kLetters);
  }
  return guess.confidence >= min_confidence ? guess : Guess();
}

}  // namespace cliqued::inline formats
