#include "text/lookalikes.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "cliqued/graph/hash.h"
#include "text/strings.h"

namespace cliqued::inline formats {

void NoteLookalikes(const Origin& origin, std::string_view what,
                    std::span<const std::string> texts) {
  absl::flat_hash_map<std::uint64_t, const std::string*> by_plain_form;
  for (const std::string& text : texts) {
    std::string plain = LowerCase(text);
    if (plain.ends_with('.')) plain.pop_back();
    const auto [first, added] = by_plain_form.emplace(HashText(plain), &text);
    if (added) continue;
    return origin.Note(fmt::format("{} and {} look alike, but count as two {}",
                                   Quote(*first->second), Quote(text), what));
  }
}

void NoteLookalikes(const Origin& origin, const Categories& categories) {
  std::vector<std::string> names(categories.size());
  for (std::size_t category = 0; category < names.size(); ++category) {
    names[category] = categories.Name(category);
  }
  NoteLookalikes(origin, "categories", names);
}

}  // namespace cliqued::inline formats
