#include "cliqued/graph/category.h"

#include <algorithm>

#include "cliqued/base/error.h"

namespace cliqued {

Categories::Categories()
    : names_{"unknown"}, ids_{{"", kUnknownCategory}, {"unknown", kUnknownCategory}} {}

CategoryId Categories::Intern(std::string_view name) {
  const std::lock_guard lock(mutex_);
  if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
  if (names_.size() >= kMaxCategories) {
    throw InputError("the attribute has more than " + std::to_string(kMaxCategories) +
                     " categories; is source.attribute the right column?");
  }
  const auto category = static_cast<CategoryId>(names_.size());
  ids_.emplace(names_.emplace_back(name), category);
  return category;
}

const std::string& Categories::Name(CategoryId category) const {
  const std::lock_guard lock(mutex_);
  return names_.at(category);
}

std::size_t Categories::size() const {
  const std::lock_guard lock(mutex_);
  return names_.size();
}

NamedComposition Named(const Composition& composition, const Categories& categories) {
  NamedComposition named;
  named.reserve(composition.size());
  for (const auto& [category, members] : composition) {
    named.emplace_back(categories.Name(category), members);
  }
  std::sort(named.begin(), named.end());
  return named;
}

}  // namespace cliqued
