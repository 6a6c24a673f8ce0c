#include "formats/tables/ids.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "base/hash.h"
#include "cliqued/graph/account.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

std::optional<std::string> IdFault(std::string_view id) {
  if (id.empty()) return "an id is empty";
  if (id.size() > kMaxIdBytes) {
    return fmt::format("the id {} is longer than the limit of {} bytes", Quote(id), kMaxIdBytes);
  }
  if (std::ranges::any_of(id, [](unsigned char byte) { return byte < 0x20 || byte == 0x7f; })) {
    return fmt::format("the id {} holds a control character", Quote(id));
  }
  return std::nullopt;
}

std::optional<std::string> CategoryFault(std::string_view category) {
  if (category.size() <= kMaxIdBytes) return std::nullopt;
  return fmt::format("the category {} is longer than the limit of {} bytes", Quote(category),
                     kMaxIdBytes);
}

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
  absl::flat_hash_map<double, const std::string*> by_number;
  for (const std::string& name : names) {
    const std::optional<double> number = ParseLocalReal(name);
    if (!number) continue;
    const auto [first, added] = by_number.emplace(*number, &name);
    if (added) continue;
    return origin.Note(fmt::format("{} and {} look alike, but count as two categories",
                                   Quote(*first->second), Quote(name)));
  }
}

void RewrittenIds::Examine(const Origin& origin, std::string_view id) {
  if (noted_ || id.empty()) return;
  noted_ = IsDigit(id.front())
               ? (id.ends_with(".0") || id.find('+') != std::string::npos) && ParseReal(id)
               : id.starts_with('\xef') && IsDigits(LowerCase(id));  // Full-width digits.
  if (!noted_) return;
  origin.Note(
      fmt::format("the id {} looks like a rewritten number; ids are text, so it matches only that "
                  "spelling",
                  Quote(id)));
}

}  // namespace cliqued::inline formats
