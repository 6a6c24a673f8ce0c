#pragma once

#include <string_view>

#include "formats/impute/name_model.h"

namespace cliqued::inline formats {

// Folded, the likeliest first.
inline constexpr std::string_view kNameColumns[] = {"firstname", "givenname", "forename",   "first",
                                                    "name",      "fullname",  "displayname"};
inline constexpr std::string_view kCategoryColumns[] = {"gender", "sex", "category"};

// Reads `impute.name_tables`. `categories` holds those that accounts declared, and the tables' are
// matched to them: "F" is "female" if no other category starts so.
CountsByName ReadNameTables(const ImputeOptions& impute, const ReadOptions& options,
                            Categories& categories);

}  // namespace cliqued::inline formats
