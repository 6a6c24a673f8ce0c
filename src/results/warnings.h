#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "cliqued/results/estimate.h"

namespace cliqued {

// All that can qualify a result. Each has a row in the table in warnings.cc. Stores and results
// hold the row's code, never these values.
enum class Warning : std::uint8_t {
  // Conditions of a stop for precision.
  kTooFewDraws,
  kTooFewSteps,
  kNoInterval,
  kIntervalTooWide,
  kIntervalUnsteady,
  kTargetRare,
  kTargetNotMet,
  kTargetUnreachable,
  // The sample.
  kHubsUndersampled,
  kChainsNotMixed,
  kFewRecaptures,
  kSmallComponent,
  kPopulationMismatch,
  kShortChains,
  kSmallSample,
  kFewDraws,
  kPopulationUnknown,
  kFewChains,
  kCcOnWalk,
  kAllListsIn,
  kOtherComponents,
  kFrameIncomplete,
  kOutsideFrame,
  kDrawOverBudget,
  // Counting.
  kDenseGroups,
  kNotExact,
  kLargestAtLeast,
  kManyCategories,
  kAttributeIgnored,
  // The lists.
  kFailedAccounts,
  kListsCut,
  kListsMayBeCut,
  kIdsRedirect,
  kNetworkChanged,
  kRedrawUnfinished,
  kAccountsErased,
  // Imported egonets.
  kNoRepeats,
  kDrawnByWalk,
  kWeightsDiffer,
  kCodedDifferently,
  kAltersCapped,
  // Merges.
  kPartsDisagree,
  kPartsUnused,
  kAnonymousParts,
  kMergedResults,
  // Comparisons.
  kSameDraws,
  kNoSamplingError,
  kOtherPopulations,
  // Deposits.
  kCategoriesPooled,
  kFiguresWithheld,
  kFiguresLacking,
};

// What a warning does to a result's claims. Each effect from kDelay on also has those before it.
enum class Effect : std::uint8_t {
  kCondition,   // No warning, but a condition of a stop for precision that does not hold yet.
  kRemark,      // Nothing.
  kInexact,     // The result is not called exact, even once every list is in.
  kDelay,       // It is not called precise. More draws may mend that.
  kOutOfReach,  // More draws will not mend it, so the crawl ends once every list is in.
  kBiased,      // The lists are at fault. The code replaces the stop reason "precision".
};

Notice NoticeOf(Warning warning, std::string message);
bool operator==(const Notice& notice, Warning warning);

// A code that this release does not know is a remark.
Effect EffectOf(const Notice& notice);

// Adds the notice to the estimate's warnings and to precision.missing, as its effect requires,
// unless it is there already.
void Warn(Estimate& estimate, Notice notice);
void Warn(Estimate& estimate, Warning warning, std::string message);

// Takes it out of both again.
void Withdraw(Estimate& estimate, Warning warning);

// The first of the estimate's warnings that has at least this effect, or null.
const Notice* FindWarning(const Estimate& estimate, Effect least);

// Whether the figures are the network's own counts, with nothing known against them.
bool IsExact(const Estimate& estimate);

// The warning as a sentence for a paper's methods, which names no setting. May be empty.
std::string LimitationOf(const Notice& notice);

}  // namespace cliqued
