#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cliqued/graph/category.h"
#include "text/origin.h"

namespace cliqued::inline formats {

// Notes the first two of these distinct texts that differ only as typing slips do: in case, width,
// the kind of space or a final full stop. `what` is their plural name.
void NoteLookalikes(const Origin& origin, std::string_view what,
                    std::span<const std::string> texts);
void NoteLookalikes(const Origin& origin, const Categories& categories);

}  // namespace cliqued::inline formats
