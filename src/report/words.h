#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/version.h"
#include "cliqued/results/estimate.h"
#include "cliqued/results/exact_counts.h"
#include "cliqued/simulate/score.h"

// The documents' codes and figures, in words. A code that is not known here stands for itself.

namespace cliqued::inline report {

inline constexpr const char* kFewDrawsInWords = "* Too few draws for the interval to be trusted.";

// "maximal cliques", "cliques of up to 5 members".
std::string CliquesInWords(std::string_view kind, std::uint32_t max_order);
// "3", "4 to 6", "20 or more".
std::string SizesInWords(const SizeRange& sizes);
// "young = 18-29; east = JP, KR". Empty for none.
std::string RecodingInWords(const Recoding& recode);
// "random walk".
std::string DesignInWords(std::string_view design);
// "the accounts reached from 3 start accounts". Empty unless the estimate is of a component.
std::string ReachInWords(const Estimate& estimate);
// What the estimate is of, for any scope. Empty if that goes without saying.
std::string ScopeInWords(const Estimate& estimate);
// "2,760 egonets".
std::string DrawsInWords(std::uint64_t draws, std::string_view unit);
// "running", "stopped: the target was reached".
std::string StateInWords(const std::string& state, const std::optional<std::string>& stop_reason);
std::string StateInWords(const Estimate& estimate);
// "95% interval 1,421,001 to 1,702,310". Empty without one.
std::string EndsInWords(const Interval& interval, double confidence);
// "1,551,200 (95% interval 1,421,001 to 1,702,310)".
std::string IntervalInWords(const Interval& interval, double confidence);
// "±12.3%, target ±10%". Empty where there is neither.
std::string PrecisionInWords(const Precision& precision);
// Whether the crawl stops at some precision.
bool HasTarget(const Precision& precision);
// "the 95% interval of the total was within 10% of its estimate".
std::string TargetInWords(const StopTarget& target);
// "12 hidden, 1 gone". Empty for none.
// What the stop watched, if the estimate shows other figures, in sentences that begin with a space.
std::string WatchedInWords(const Estimate& estimate);

std::string ExcludedInWords(const Excluded& excluded);
// "from 2026-03-01 to 2026-03-14 (UTC)". Empty unless some lists came from a network.
std::string FetchedInWords(const Estimate& estimate);
// "shard 0/8".
std::string ShardInWords(const Shard& shard);
// "400 draws". It says how N was had only where the simulation's points differ in that.
std::string BudgetInWords(const AccuracyPoint& point, const Accuracy& accuracy);
// "hubs_undersampled in 25.0%; few_draws in 100.0%".
std::string WarningsInWords(const AccuracyPoint& point);

// "hubs undersampled" for hubs_undersampled.
std::string NameInWords(std::string name);

std::string Capitalized(std::string text);

}  // namespace cliqued::inline report
