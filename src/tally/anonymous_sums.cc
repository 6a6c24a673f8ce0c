#include "tally/common_sums.h"
#include "tally/estimators/design_estimator.h"
#include "tally/tally.h"

namespace cliqued {

// The marks of accounts are in no saved part. Of the parts, only two know of single accounts.
std::vector<StateChange> AnonymousSums(const CrawlPlan& plan, const SavedState& saved) {
  const Categories categories;
  CommonSums sums(plan, categories);
  const std::unique_ptr<DesignEstimator> estimator = MakeEstimator(plan, sums);
  SavedParts parts;
  sums.ListParts(parts);
  estimator->ListParts(parts);
  std::vector<StateChange> kept;
  for (const auto& [name, part] : parts) {
    const std::string prefix = kTallyPrefix + name;
    const bool is_totals = part == &sums.totals;
    const bool is_sketch = dynamic_cast<const DistinctCounter*>(part) != nullptr;
    saved.Scan(prefix, prefix, [&](std::string_view key, std::string_view value) {
      const std::string_view own_key = key.substr(prefix.size());
      if (is_totals) {
        sums.totals.Restore(own_key, value);
        sums.totals.starts.clear();
        sums.totals.harvest.turns = sums.totals.turns;  // So that it asks for no turn.
        sums.totals.SaveChanges([&](std::string_view, std::string totals) {
          kept.push_back({std::string(key), std::move(totals)});
        });
      } else if (!is_sketch || DistinctCounter::IsCountKey(own_key)) {
        kept.push_back({std::string(key), std::string(value)});
      }
      return true;
    });
  }
  return kept;
}

}  // namespace cliqued
