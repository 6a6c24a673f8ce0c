#include "crawl/stored/overlap.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <vector>

#include "cliqued/base/error.h"
#include "crawl/stored/damage.h"
#include "crawl/stored/recount.h"
#include "crawl/stored/scopes.h"
#include "results/targets.h"
#include "results/warnings.h"

namespace cliqued::inline stored {
namespace {

constexpr double kMeetingsToExpect = 10;  // None then has a chance of 1 in 22,000.
constexpr double kTiesForOneEgo = 20;     // Ties are drawn at every step.

// The accounts that one crawl met, in order of key.
struct AccountsMet {
  explicit AccountsMet(const MergedPart& crawl) : part(crawl), estimate(crawl.estimate) {
    NamingDamage(part.opened.store.folder(), [&] {
      ReadTurns(StoreState(part.opened.store), 0, [&](const Turn& turn) {
        lists.insert(lists.end(), turn.new_lists.begin(), turn.new_lists.end());
        if (turn.ego) egos.push_back(*turn.ego);
        return true;
      });
    });
    std::ranges::sort(lists);
  }

  std::size_t CountAmongLists(const std::vector<AccountKey>& keys) const {
    return std::ranges::count_if(
        keys, [&](AccountKey key) { return std::ranges::binary_search(lists, key); });
  }

  const MergedPart& part;
  const Estimate& estimate;
  std::vector<AccountKey> lists;
  std::vector<AccountKey> egos;
};

// In one component, an ego of `walk` is among the lists of `other` at least as often as an account
// picked at random would be.
bool StaysApart(const AccountsMet& walk, const AccountsMet& other) {
  const std::vector<Notice>& warnings = other.estimate.warnings;
  if (IsCensus(other.estimate) ||
      std::count(warnings.begin(), warnings.end(), Warning::kAllListsIn))
    return 2 * other.CountAmongLists(walk.egos) < walk.egos.size();
  const double population = other.estimate.population.estimate.value_or(0);
  if (population <= 0) return false;
  const bool ties = walk.part.opened.analysis.plan.sampling.unit == Unit::kTie;
  const double meetings = static_cast<double>(walk.egos.size()) / (ties ? kTiesForOneEgo : 1) *
                          std::min(1.0, static_cast<double>(other.lists.size()) / population);
  return meetings >= kMeetingsToExpect && other.CountAmongLists(walk.lists) == 0;
}

// The parts of a URL that are kept secret are in no subject, and the first release kept no hash.
bool DifferInSecret(const CrawlRecord& one, const CrawlRecord& other) {
  return one.source_settings.contains(kMaskedSettings) &&
         other.source_settings.contains(kMaskedSettings) &&
         one.source_settings.at(kMaskedSettings) != other.source_settings.at(kMaskedSettings);
}

void RequireOneNetwork(const AccountsMet& one, const AccountsMet& other) {
  if (DifferInSecret(one.part.opened.record, other.part.opened.record)) {
    throw InputError(fmt::format("cannot merge {} and {}: they differ in {}",
                                 one.part.opened.store.folder().string(),
                                 other.part.opened.store.folder().string(), kMaskedSettings));
  }
  if (!one.estimate.walk || !(StaysApart(one, other) || StaysApart(other, one))) return;
  throw InputError(fmt::format(
      "cannot merge {} and {}: their walks do not meet, as they would in one component, so they "
      "measure different populations. Report each alone; the counts of separate components add up",
      one.part.opened.store.folder().string(), other.part.opened.store.folder().string()));
}

// `known` has the lists of the parts before, and gains this one's.
void CountNewLists(const AccountsMet& met, std::vector<AccountKey>& known, Excluded& excluded) {
  std::vector<AccountKey> fresh;
  std::ranges::set_difference(met.lists, known, std::back_inserter(fresh));
  if (known.empty()) {
    excluded += met.estimate.excluded;
  } else if (met.estimate.excluded != Excluded()) {
    Categories categories;
    StoredLists lists(met.part.opened.store, categories, {}, kDefaultCacheBytes);
    for (const AccountKey key : fresh) {
      const Standing standing = lists.Get(key)->standing();
      excluded += {standing == Standing::kHidden, standing == Standing::kGone,
                   standing == Standing::kOverCap, standing == Standing::kFailed};
    }
  }
  const auto middle = known.insert(known.end(), fresh.begin(), fresh.end());
  std::inplace_merge(known.begin(), middle, known.end());
}

}  // namespace

void CompareAccounts(std::span<const MergedPart> parts, std::size_t results, Estimate& merged) {
  if (parts.size() + results == 1) return;
  if (results > 0) {
    return Warn(merged, Warning::kMergedResults,
                "Some crawls were pooled from their JSON results, so intervals are a little wide, "
                "and the numbers of lists and of excluded accounts are the largest part's alone. "
                "Merge their stores if you have them.");
  }
  const auto is_anonymous = [](const MergedPart& part) { return part.opened.record.anonymous; };
  if (std::ranges::any_of(parts, is_anonymous)) {
    return Warn(merged, Warning::kAnonymousParts,
                "An anonymous store does not show which accounts it shares with another. So the "
                "numbers of lists and of excluded accounts are the largest part's alone, and only "
                "the parts' agreement shows that they measure one population.");
  }
  const MergedPart& largest = *std::ranges::max_element(
      parts, {}, [](const MergedPart& part) { return part.estimate.lists; });
  const AccountsMet first(largest);
  std::vector<AccountKey> known;
  merged.excluded = {};
  CountNewLists(first, known, merged.excluded);
  for (const MergedPart& part : parts) {
    if (&part == &largest) continue;
    const AccountsMet met(part);
    RequireOneNetwork(first, met);
    CountNewLists(met, known, merged.excluded);
  }
  merged.lists = known.size();
}

}  // namespace cliqued::inline stored
