#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace cliqued {

// Meaningful only beside the Categories that issued it. Files and stores hold names.
using CategoryId = std::uint16_t;

inline constexpr CategoryId kUnknownCategory = 0;
inline constexpr std::size_t kMaxCategories = 65535;

// Numbers the values of an attribute. Safe to share between threads.
class Categories {
 public:
  Categories();

  // "" and "unknown" are kUnknownCategory. Throws InputError past kMaxCategories.
  CategoryId Intern(std::string_view name);

  // Valid for as long as this object lives.
  const std::string& Name(CategoryId category) const;

  std::size_t size() const;

 private:
  mutable std::mutex mutex_;
  std::deque<std::string> names_;
  std::map<std::string, CategoryId, std::less<>> ids_;
};

// How many members of a clique are in each category present, in order of CategoryId.
using Composition = std::vector<std::pair<CategoryId, std::uint32_t>>;

// The same by name, in order of name.
using NamedComposition = std::vector<std::pair<std::string, std::uint32_t>>;

// New categories, each with the old ones or the ranges of numbers, such as "18-29" or "65-", that
// it stands for. A category that is not named stays as it is.
using Recoding = std::vector<std::pair<std::string, std::vector<std::string>>>;

// The number of members, for either kind of composition.
template <typename Category>
std::uint32_t SizeOf(const std::vector<std::pair<Category, std::uint32_t>>& composition) {
  std::uint32_t size = 0;
  for (const auto& part : composition) size += part.second;
  return size;
}

NamedComposition Named(const Composition& composition, const Categories& categories);

}  // namespace cliqued
