#include "formats/impute/name_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "formats/tables/table.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kCountColumns[] = {"count",       "n",      "number", "frequency",
                                              "occurrences", "births", "total",  "weight"};

class CategoryMatcher {
 public:
  CategoryMatcher(const ImputeOptions& impute, Categories& categories) : categories_(categories) {
    for (std::size_t category = 1; category < categories.size(); ++category) {
      declared_.push_back(categories.Name(category));
    }
    for (const auto& [from, to] : impute.renamed) matched_[from] = categories.Intern(to);
    matched_.emplace("NA", kUnknownCategory);
    any_declared_ = !impute.renamed.empty() || declared_.empty();
  }

  CategoryId Match(const std::string& name) {
    const auto [entry, added] = matched_.try_emplace(name);
    if (added) entry->second = categories_.Intern(Declared(name).value_or(name));
    return entry->second;
  }

  void Verify(const Origin& origin) const {
    if (any_declared_) return;
    Cells names;
    for (const auto& [name, category] : matched_) {
      if (category != kUnknownCategory) names.push_back(name);
    }
    origin.Fail(
        fmt::format("its categories, {}, are not those that accounts declared, {}; match "
                    "them with --rename FROM=TO",
                    QuoteAll(names), QuoteAll(declared_)));
  }

 private:
  std::optional<std::string> Declared(const std::string& name) {
    const std::string folded = Fold(name);
    Cells equal;
    Cells abbreviated;
    for (const std::string& declared : declared_) {
      const std::string other = Fold(declared);
      if (other == folded) equal.insert(declared == name ? equal.begin() : equal.end(), declared);
      const bool letter = std::min(other.size(), folded.size()) == 1 && !IsDigit(folded.front());
      if (letter && other.front() == folded.front()) abbreviated.push_back(declared);
    }
    if (equal.empty() && abbreviated.size() != 1) return std::nullopt;
    any_declared_ = true;
    return equal.empty() ? abbreviated.front() : equal.front();
  }

  Categories& categories_;
  Cells declared_;
  std::map<std::string, CategoryId> matched_;
  bool any_declared_;
};

void ReadNameTable(Table& table, const std::string& attribute, CategoryMatcher& matcher,
                   CountsByName& names) {
  if (table.header().empty()) table.SkipTitles();
  if (table.width() < 2) table.origin().Fail("expected columns of names, categories and counts");
  const std::size_t name_column = table.FindAny(kNameColumns).value_or(0);
  std::optional<std::size_t> count_column = table.FindAny(kCountColumns);
  std::optional<std::size_t> category_column = table.Find(attribute);
  if (!category_column) category_column = table.FindAny(kCategoryColumns);
  if (table.header().empty() && table.width() > 2) count_column = 2;
  if (!category_column && (table.header().empty() || table.width() == (count_column ? 3 : 2))) {
    category_column = 0;
    while (category_column == name_column || category_column == count_column) ++*category_column;
  }
  if (!category_column) category_column = table.Column("category", "in a table of names");

  bool any = false;
  while (table.Next()) {
    const FirstName name = FirstNameOf(table.Text(name_column));
    const double count = count_column ? table.Number(*count_column) : 1;
    if (count < 0 || count > 1e15) table.Fail(Quote(table.Text(*count_column)) + " is not a count");
    const CategoryId category = matcher.Match(table.Text(*category_column));
    if (name.empty() || category == kUnknownCategory || count == 0) continue;
    names[name][category] += count;
    any = true;
  }
  if (!any) table.origin().Fail("there are no names with a category in the table");
  matcher.Verify(table.origin());
}

}  // namespace

CountsByName ReadNameTables(const ImputeOptions& impute, const ReadOptions& options,
                            Categories& categories) {
  CategoryMatcher matcher(impute, categories);
  CountsByName names;
  for (const std::string& path : impute.name_tables) {
    LineReader lines(path, options);
    Table table(lines, [](const Cells& header) {
      return std::ranges::count_if(header, [](const std::string& name) {
        return IsOneOf(name, kNameColumns) || IsOneOf(name, kCategoryColumns);
      });
    });
    ReadNameTable(table, impute.attribute, matcher, names);
  }
  return names;
}

}  // namespace cliqued::inline formats
