#include "crawl/stored/import_profile.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <span>

#include "base/hash.h"
#include "base/log.h"
#include "cliqued/base/error.h"
#include "results/warnings.h"

namespace cliqued::inline stored {
namespace {

// So many draws in a row do not come again by chance.
constexpr std::size_t kTellingRun = 12;

constexpr const char* kCollidingIds =
    "If these are different people whose ids collide, as those of two sites may, import each site "
    "with an --id-prefix of its own";

// The same in whatever order the alters and ties are given.
std::uint64_t DigestOf(const Egonet& egonet) {
  const auto category = [&](std::size_t member) {
    return HashText(egonet.categories.empty() ? "" : egonet.categories.at(member));
  };
  const double weight = egonet.inclusion_probability.value_or(egonet.weight.value_or(1));
  std::uint64_t digest = Mix(std::bit_cast<std::uint64_t>(weight) ^ category(0));
  std::vector<std::uint64_t> alters;
  for (const std::string& alter : egonet.alters) {
    alters.push_back(HashText(alter));
    digest += Mix(Mix(alters.back()) ^ category(alters.size()));
  }
  for (const auto& [one, other] : egonet.ties) digest += Mix(alters.at(one) + alters.at(other));
  return digest;
}

}  // namespace

bool ImportProfile::Add(const Egonet& egonet) {
  order_.push_back(KeyOf(egonet.ego));
  inverse_weights_ += 1 / egonet.weight.value_or(1);
  for (std::size_t member = 0; member < egonet.categories.size(); ++member) {
    const std::string& category = egonet.categories[member];
    if (!category.empty()) (member == 0 ? ego_categories_ : alter_categories_).insert(category);
  }
  const std::uint64_t digest = DigestOf(egonet);
  return digests_.emplace(order_.back(), digest).first->second == digest;
}

void ImportProfile::AddOrRefuse(const Egonet& egonet) {
  if (Add(egonet)) return;
  throw InputError(fmt::format("the ego \"{}\" came earlier with another egonet or weight. {}",
                               egonet.ego, kCollidingIds));
}

void ImportProfile::RequireNewOrRedrawn(const Egonet& egonet, bool labeled) const {
  const auto found = digests_.find(KeyOf(egonet.ego));
  if (found == digests_.end()) return;
  const bool same = found->second == DigestOf(egonet);
  // Two people's unlabelled egonets are often alike.
  if (same && labeled) return;
  throw InputError(fmt::format(
      "the ego \"{}\" is in the store already{}, so nothing was added. {}. To read the same people "
      "in another way, import into a new store",
      egonet.ego, same ? "" : " with another egonet or weight", kCollidingIds));
}

void ImportProfile::RequireOtherDraws(const ImportProfile& later) const {
  const std::size_t run = std::min({kTellingRun, order_.size(), later.order_.size()});
  if (run < 2 || std::ranges::search(order_, std::span(later.order_).first(run)).empty()) return;
  throw InputError(
      "these draws are in the store already, in the same order, and would count twice; import only "
      "the new ones, or all into a new store");
}

std::set<std::string> ImportProfile::categories() const {
  std::set<std::string> all = ego_categories_;
  all.insert(alter_categories_.begin(), alter_categories_.end());
  return all;
}

double ImportProfile::mean_inverse_weight() const {
  return inverse_weights_ / static_cast<double>(order_.size());
}

std::optional<Notice> ImportProfile::CodingWarning() const {
  if (!AreOtherCodes(ego_categories_, alter_categories_)) return std::nullopt;
  LogWarning(fmt::format("the egos' categories are {}, and the alters' are {}",
                         ShownCodes(ego_categories_), ShownCodes(alter_categories_)));
  return NoticeOf(Warning::kCodedDifferently,
                  "The egos' categories and the alters' have none in common, so no ego is like any "
                  "of its alters. If they are two codings of one attribute, give both the same "
                  "codes and import into a new store.");
}

bool AreOtherCodes(const std::set<std::string>& one, const std::set<std::string>& other) {
  return !one.empty() && !other.empty() && one.size() + other.size() > 2 &&
         std::ranges::none_of(one, [&](const std::string& code) { return other.contains(code); });
}

std::string ShownCodes(const std::set<std::string>& categories) {
  constexpr std::size_t kShown = 4;
  std::string shown;
  std::size_t count = 0;
  for (const std::string& category : categories) {
    if (count++ == kShown) return shown + ", ...";
    shown += fmt::format("{}\"{}\"", shown.empty() ? "" : ", ", category);
  }
  return shown;
}

}  // namespace cliqued::inline stored
