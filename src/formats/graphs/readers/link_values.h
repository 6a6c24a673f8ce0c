#pragma once

#include <string_view>
#include <vector>

#include "formats/graphs/tie_filter.h"

namespace cliqued::inline formats {

// Whether to keep a link whose values are `text`: nothing, a number, or a dictionary as NetworkX
// writes it, such as {'weight': 2}. `values` is scratch space.
bool KeepsLinkWith(std::string_view text, std::size_t line, TieFilter& ties,
                   std::vector<std::string_view>& values);

}  // namespace cliqued::inline formats
