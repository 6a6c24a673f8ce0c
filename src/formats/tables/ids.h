#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cliqued/graph/category.h"
#include "text/origin.h"

namespace cliqued::inline formats {

// Why this cannot be an id or a category, if it cannot.
std::optional<std::string> IdFault(std::string_view id);
std::optional<std::string> CategoryFault(std::string_view category);

// Notes the first two of these distinct texts that differ only as typing slips do: in case, width,
// the kind of space or a final full stop. `what` is their plural name.
void NoteLookalikes(const Origin& origin, std::string_view what,
                    std::span<const std::string> texts);
// Also notes two spellings of one number, such as 2004 and 2004.0.
void NoteLookalikes(const Origin& origin, const Categories& categories);

// Notes the first id such as 12.0 or 1e+05, which spreadsheets, R and pandas make of whole numbers.
class RewrittenIds {
 public:
  void Examine(const Origin& origin, std::string_view id);

 private:
  bool noted_ = false;
};

}  // namespace cliqued::inline formats
