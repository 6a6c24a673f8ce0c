#include "results/warnings.h"

#include <algorithm>
#include <utility>

namespace cliqued {
namespace {

struct WarningKind {
  Warning warning;
  std::string_view code;
  Effect effect;
  // For a paper, where the message's first sentence will not do. Empty if a paper needs none.
  std::optional<std::string_view> limitation;
};

const std::vector<WarningKind>& WarningKinds() {
  using enum Warning;
  using enum Effect;
  static const std::vector<WarningKind> kinds = {
      {kTooFewDraws, "too_few_draws", kCondition},
      {kTooFewSteps, "too_few_steps", kCondition},
      {kNoInterval, "no_interval", kCondition},
      {kIntervalTooWide, "interval_too_wide", kCondition},
      {kIntervalUnsteady, "interval_unsteady", kCondition},
      {kTargetRare, "target_rare", kCondition},
      {kTargetNotMet, "target_not_met", kDelay},
      {kTargetUnreachable, "target_unreachable", kDelay},
      {kHubsUndersampled, "hubs_undersampled", kDelay},
      {kChainsNotMixed, "chains_not_mixed", kDelay},
      {kFewRecaptures, "few_recaptures", kDelay},
      {kSmallComponent, "small_component", kOutOfReach},
      {kPopulationMismatch, "population_mismatch", kOutOfReach,
       "The sample points to a population of another size than was assumed, and counts scale with "
       "it."},
      {kShortChains, "short_chains", kRemark},
      {kSmallSample, "small_sample", kRemark},
      {kFewDraws, "few_draws", kRemark,
       "Some figures rest on few draws and are marked; their intervals may be too narrow."},
      {kPopulationUnknown, "population_unknown", kRemark,
       "Without the population's size there are shares but no counts."},
      {kFewChains, "few_chains", kRemark},
      {kCcOnWalk, "cc_on_walk", kRemark,
       "This estimator is slightly biased on a walk, where nearby draws share cliques."},
      {kAllListsIn, "all_lists_in", kRemark, ""},
      {kOtherComponents, "other_components", kRemark},
      {kFrameIncomplete, "frame_incomplete", kInexact},
      {kOutsideFrame, "outside_frame", kBiased,
       "The frame lacks enough of the network's accounts for counts to be too low."},
      {kDrawOverBudget, "draw_over_budget", kRemark,
       "Sampling stopped before a very large egonet, so counts may be too low."},
      {kDenseGroups, "dense_groups", kRemark},
      {kNotExact, "not_exact", kInexact},
      {kLargestAtLeast, "largest_at_least", kRemark,
       "For some accounts, the largest clique found may not be their largest."},
      {kManyCategories, "many_categories", kRemark, ""},
      {kAttributeIgnored, "attribute_ignored", kRemark},
      {kFailedAccounts, "failed_accounts", kBiased,
       "Accounts whose lists kept failing are left out with their cliques, so counts are probably "
       "too low."},
      {kListsCut, "lists_cut", kBiased,
       "Many neighbour lists were cut short by the service, so counts are too low, those of large "
       "cliques most."},
      {kListsMayBeCut, "lists_may_be_cut", kInexact},
      {kIdsRedirect, "ids_redirect", kBiased},
      {kNetworkChanged, "network_changed", kBiased},
      {kRedrawUnfinished, "redraw_unfinished", kRemark, ""},
      {kAccountsErased, "accounts_erased", kRemark},
      {kNoRepeats, "no_repeats", kRemark},
      {kDrawnByWalk, "drawn_by_walk", kRemark},
      {kWeightsDiffer, "weights_differ", kRemark},
      {kCodedDifferently, "coded_differently", kRemark},
      {kAltersCapped, "alters_capped", kRemark,
       "If the survey capped the number of alters named, larger cliques cannot be found and the "
       "counts of smaller ones are biased."},
      {kPartsDisagree, "parts_disagree", kDelay},
      {kPartsUnused, "parts_unused", kRemark},
      {kAnonymousParts, "anonymous_parts", kRemark, ""},
      {kMergedResults, "merged_results", kRemark,
       "The crawls were pooled from their separate results, which widens the intervals a little."},
      {kSameDraws, "same_draws", kRemark},
      {kNoSamplingError, "no_sampling_error", kRemark},
      {kOtherPopulations, "other_populations", kRemark},
      {kCategoriesPooled, "categories_pooled", kRemark},
      {kFiguresWithheld, "figures_withheld", kRemark},
      {kFiguresLacking, "figures_lacking", kRemark},
  };
  return kinds;
}

const WarningKind& KindOf(Warning warning) {
  return *std::ranges::find(WarningKinds(), warning, &WarningKind::warning);
}

WarningKind KindOf(const Notice& notice) {
  const auto found = std::ranges::find(WarningKinds(), notice.code, &WarningKind::code);
  return found == WarningKinds().end() ? WarningKind{.effect = Effect::kRemark} : *found;
}

}  // namespace

Notice NoticeOf(Warning warning, std::string message) {
  return {std::string(KindOf(warning).code), std::move(message)};
}

bool operator==(const Notice& notice, Warning warning) {
  return notice.code == KindOf(warning).code;
}

Effect EffectOf(const Notice& notice) { return KindOf(notice).effect; }

void Warn(Estimate& estimate, Notice notice) {
  const Effect effect = EffectOf(notice);
  if (effect == Effect::kCondition) return estimate.precision.missing.push_back(std::move(notice));
  if (std::ranges::count(estimate.warnings, notice) > 0) return;
  if (effect >= Effect::kDelay) estimate.precision.missing.push_back(notice);
  estimate.warnings.push_back(std::move(notice));
}

void Warn(Estimate& estimate, Warning warning, std::string message) {
  Warn(estimate, NoticeOf(warning, std::move(message)));
}

void Withdraw(Estimate& estimate, Warning warning) {
  std::erase(estimate.warnings, warning);
  std::erase(estimate.precision.missing, warning);
}

const Notice* FindWarning(const Estimate& estimate, Effect least) {
  const auto found = std::ranges::find_if(
      estimate.warnings, [least](const Notice& notice) { return EffectOf(notice) >= least; });
  return found == estimate.warnings.end() ? nullptr : &*found;
}

bool IsExact(const Estimate& estimate) {
  return estimate.total.low && estimate.total.low == estimate.total.high &&
         estimate.known_cliques == estimate.total.low && !FindWarning(estimate, Effect::kInexact);
}

// A message's first sentence says what is wrong, and the rest what to do.
std::string LimitationOf(const Notice& notice) {
  if (const auto limitation = KindOf(notice).limitation) return std::string(*limitation);
  const std::size_t end = notice.message.find(". ");
  return notice.message.substr(0, end == std::string::npos ? end : end + 1);
}

}  // namespace cliqued
