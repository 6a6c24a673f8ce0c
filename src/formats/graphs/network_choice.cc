#include "formats/graphs/network_choice.h"

#include <fmt/format.h>

#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

bool NetworkChoice::Offer(std::string_view name, std::string_view group) {
  constexpr std::size_t kListed = 20;
  const std::string number = IsDigits(name) ? std::string(name) : std::to_string(offered_ + 1);
  if (++offered_ <= kListed) {
    const std::string_view shown = name.empty() || IsDigits(name) ? group : name;
    names_.push_back(shown.empty() ? number : fmt::format("{} ({})", number, Quote(shown)));
  }
  const std::string wanted = Fold(wanted_);
  const auto is_wanted = [&](std::string_view text) {
    return !wanted.empty() && Fold(text) == wanted;
  };
  const bool chosen = wanted_.empty() ? offered_ == 1
                                      : is_wanted("all") || is_wanted(number) || is_wanted(name) ||
                                            is_wanted(group);
  chosen_ += chosen;
  return chosen;
}

void NetworkChoice::Verify(const Origin& origin) const {
  const std::string list =
      fmt::format("{}{}", fmt::join(names_, ", "), offered_ > names_.size() ? " and more" : "");
  if (wanted_.empty() && offered_ > 1) {
    origin.Fail(
        fmt::format("the file holds {} networks or relations; set source.network to one of {}",
                    offered_, list));
  }
  if (!wanted_.empty() && chosen_ == 0) {
    origin.Fail(fmt::format("no network is named {} (source.network); the file holds {}",
                            Quote(wanted_), list.empty() ? "only one, without a name" : list));
  }
}

}  // namespace cliqued::inline formats
