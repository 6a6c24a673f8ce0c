#include "results/merge/merge.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "results/figures/pool.h"
#include "results/merge/agreement.h"
#include "results/targets.h"
#include "results/warnings.h"
#include "stats/sum.h"

namespace cliqued {
namespace {

constexpr double kCensusWeight = 1e30;
constexpr double kLeastUnseen = 1e-3;
// Parts that hold less of the weight than this between them could take 5% off the error at most,
// and being small they have the wildest estimates.
constexpr double kNegligibleWeight = 0.1;

const Moments* MeasuredTotal(const Part& part) {
  const Figure* const total = Find(part.result.figures, {Quantity::kTotal});
  return total != nullptr && total->moments.freedom >= 1 ? &total->moments : nullptr;
}

double DrawsOf(const Part& part) { return static_cast<double>(part.result.estimate.draws); }

bool Has(const Estimate& estimate, Warning warning) {
  return std::count(estimate.warnings.begin(), estimate.warnings.end(), warning) > 0;
}

// In proportion to the precision that each part's design should give: its draws, over the share of
// the cliques that it has not seen, where its estimator gains by that. A part's own variance would
// not do, since one that missed the hubs has both a low estimate and a small variance.
std::vector<double> WeightsOf(std::span<const Part> parts) {
  double draws = 0;
  double total = 0;
  for (const Part& part : parts) {
    if (const Moments* const own = MeasuredTotal(part)) {
      draws += DrawsOf(part);
      total += DrawsOf(part) * std::max(own->estimate, own->floor);
    }
  }
  std::vector<double> weights;
  for (const Part& part : parts) {
    const Estimate& estimate = part.result.estimate;
    const Moments* const own = MeasuredTotal(part);
    double& weight = weights.emplace_back(std::max(1.0, DrawsOf(part)));
    if (IsCensus(estimate)) {
      weight = kCensusWeight;
    } else if (own == nullptr && draws > 0) {
      weight = 0;
    } else if (total > 0 && !(estimate.walk && estimate.estimator == "cds")) {
      weight /= std::max(kLeastUnseen, 1 - own->floor * draws / total);
    }
  }
  return weights;
}

// Gives no weight to the parts that would make the estimate worse, and makes the rest sum to 1.
std::vector<double> WeightsInUse(std::span<const Part> parts, std::size_t leading) {
  std::vector<double> weights = WeightsOf(parts);
  const Estimate& leader = parts[leading].result.estimate;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Estimate& part = parts[i].result.estimate;
    const bool biased = !HasMixed(part) && HasMixed(leader);
    // A census has an error only from cliques that it sampled, which another census makes smaller.
    const bool adds_to_census = IsCensus(part) && Has(leader, Warning::kNotExact);
    if (i != leading && (biased || (IsCensus(leader) && !adds_to_census))) weights[i] = 0;
  }
  const double sum = Sum(weights);
  // No more than a tenth of the leader, so that equal parts are kept however many they are.
  const auto is_light = [most = weights[leading] * kNegligibleWeight](double weight) {
    return weight <= most;
  };
  double light = 0;
  for (const double weight : weights) light += is_light(weight) ? weight : 0;
  const bool negligible = light < kNegligibleWeight * sum;
  for (double& weight : weights) {
    weight = !negligible ? weight / sum : is_light(weight) ? 0 : weight / (sum - light);
  }
  return weights;
}

// All the chains, with their mean steps and the most cautious of the other figures.
void AddWalk(const WalkSummary& walk, WalkSummary& all) {
  const std::uint64_t steps = all.chains * all.steps + walk.chains * walk.steps;
  all.chains += walk.chains;
  all.steps = steps / std::max(all.chains, 1U);
  all.burn_in = std::max(all.burn_in, walk.burn_in);
  all.thin = std::max(all.thin, walk.thin);
  all.lag = std::max(all.lag, walk.lag);
  all.mixing_steps = std::max(all.mixing_steps, walk.mixing_steps);
  all.r_hat = std::max(all.r_hat, walk.r_hat);
  all.by_chain.insert(all.by_chain.end(), walk.by_chain.begin(), walk.by_chain.end());
  std::set<std::string> starts;
  for (const ChainSummary& chain : all.by_chain) {
    if (chain.start) starts.insert(*chain.start);
  }
  // A deposit does not name its starts, so they may be the same.
  all.starts = std::max({all.starts, walk.starts, static_cast<std::uint32_t>(starts.size())});
}

// What another crawl did, whether or not its draws are used. The strictest targets hold.
void AddEffort(const Estimate& part, Estimate& all) {
  all.seeds.insert(all.seeds.end(), part.seeds.begin(), part.seeds.end());
  all.draws += part.draws;
  all.sampled_draws += part.sampled_draws;
  all.requests += part.requests;
  if (part.lists > all.lists)
    std::tie(all.lists, all.excluded) = std::tie(part.lists, part.excluded);
  if (all.walk && part.walk) AddWalk(*part.walk, *all.walk);
  if (all.frame && part.frame) all.frame->ids_drawn += part.frame->ids_drawn;
  all.saturation = {};
  if (part.state != "stopped") all.state = part.state;
  if (part.estimator_reason != all.estimator_reason) all.estimator_reason.clear();
  if (part.turnover && !(all.turnover && all.turnover->estimate > part.turnover->estimate))
    all.turnover = part.turnover;
  if (all.fetched && part.fetched) {
    auto& [first, last] = *all.fetched;
    first = std::min(first, part.fetched->first);  // An unknown date is the least.
    last = last && part.fetched->last ? std::max(last, part.fetched->last) : std::nullopt;
  }
  const auto tighten = [](std::optional<double>& target, std::optional<double> other) {
    if (other && !(target && *target < *other)) target = other;
  };
  tighten(all.precision.target, part.precision.target);
  tighten(all.precision.target_margin, part.precision.target_margin);
  if (!all.precision.sizes) all.precision.sizes = part.precision.sizes;
}

// What qualifies a part whose draws are used qualifies the whole. One that only says that the part
// is small gives way to the pooled draws.
void AddFindings(const Estimate& part, double pooled_draws, Estimate& all) {
  all.provisional = all.provisional || part.provisional;
  all.known_cliques = std::max(all.known_cliques, part.known_cliques);
  const auto stands = [&](const Notice& notice) {
    return (notice != Warning::kSmallSample && notice != Warning::kTooFewDraws) ||
           pooled_draws < LeastDrawsFor(all);
  };
  const auto add = [&](const std::vector<Notice>& from, std::vector<Notice>& to) {
    for (const Notice& notice : from) {
      if (stands(notice) && std::ranges::count(to, notice.code, &Notice::code) == 0)
        to.push_back(notice);
    }
  };
  add(part.warnings, all.warnings);
  add(part.precision.missing, all.precision.missing);
  std::vector<std::uint32_t> omitted;
  std::ranges::set_union(part.compositions_omitted, all.compositions_omitted,
                         std::back_inserter(omitted));
  all.compositions_omitted = std::move(omitted);
}

// A reason to stop stands if all the parts had it and the whole bears it out.
void SettleStop(std::span<const Part> parts, Estimate& all) {
  const bool missed = !all.precision.missing.empty();
  const bool agreed = std::ranges::all_of(
      parts, [&](const Part& part) { return part.result.estimate.stop_reason == all.stop_reason; });
  const bool claims = all.stop_reason == "precision" || all.stop_reason == "exhausted";
  if (all.state != "stopped" || (claims && missed) || (!agreed && !IsCensus(all)))
    all.stop_reason.reset();
  if (all.stop_reason != "precision") all.stop_target.reset();
}

}  // namespace

void PoolRareCategories(std::span<Part> parts) {
  CategorySet rare;
  for (const Part& deposit : parts) {
    if (!Has(deposit.result.estimate, Warning::kCategoriesPooled)) continue;
    const CategorySet named = CategoriesIn(deposit.result.figures);
    for (const Part& part : parts) {
      std::ranges::set_difference(CategoriesIn(part.result.figures), named,
                                  std::inserter(rare, rare.end()));
    }
  }
  if (rare.empty()) return;
  for (Part& part : parts) part.result.figures = PoolCategories(part.result.figures, rare);
}

std::vector<SizeGroup> SharedGroups(const std::vector<const Result*>& parts) {
  std::vector<SizeGroup> groups;
  for (const Result* const owner : parts) {
    for (const SizeGroup& group : owner->estimate.by_size_group) {
      const auto serves = [from = group.sizes.first, to = group.sizes.last](const Result* part) {
        return part->figures.contains({Quantity::kCliquesShare, from, to}) ||
               std::ranges::none_of(part->estimate.by_size, [&](const CellEstimate& cell) {
                 return from <= cell.size && cell.size <= to;
               });
      };
      if (std::ranges::count(groups, group.sizes, &SizeGroup::sizes) == 0 &&
          std::ranges::all_of(parts, serves)) {
        groups.push_back({group.sizes});
      }
    }
  }
  if (groups.size() > parts.front()->estimate.by_size_group.size())
    std::ranges::stable_sort(groups, {}, [](const SizeGroup& group) { return group.sizes.first; });
  return groups;
}

std::size_t LeadingPart(std::span<const Part> parts) {
  const std::vector<double> weights = WeightsOf(parts);
  return std::ranges::max_element(weights) - weights.begin();
}

Estimate MergeParts(std::vector<Part> parts) {
  RequireMergeable(parts);
  if (parts.size() == 1) return parts.front().result.estimate;
  std::ranges::sort(parts, {}, [](const Part& part) { return part.result.estimate.seeds; });
  RequireWholeCensus(parts);
  PoolRareCategories(parts);
  const std::size_t leading = LeadingPart(parts);
  std::vector<double> weights = WeightsInUse(parts, leading);

  Result merged{parts[leading].result.estimate};
  Estimate& all = merged.estimate;
  all.warnings.clear();
  all.precision.missing.clear();
  if (const auto disagreement = Disagreement(parts, WeightsOf(parts))) Warn(all, *disagreement);
  std::vector<const Result*> used;
  std::vector<const Figures*> tables;
  std::vector<std::uint64_t> unused;
  double draws = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Result& part = parts[i].result;
    if (i != leading) AddEffort(part.estimate, all);
    if (weights[i] == 0) {
      unused.insert(unused.end(), part.estimate.seeds.begin(), part.estimate.seeds.end());
      continue;
    }
    used.push_back(&part);
    tables.push_back(&part.figures);
    draws += DrawsOf(parts[i]);
  }
  std::ranges::sort(all.seeds);
  std::erase(weights, 0);
  for (const Result* const part : used) AddFindings(part->estimate, draws, all);
  // A fault of the source is one of every crawl of it, even of those too small to have shown it.
  for (const Part& part : parts) {
    const Notice* const fault = FindWarning(part.result.estimate, Effect::kBiased);
    if (fault != nullptr && std::ranges::count(all.warnings, fault->code, &Notice::code) == 0)
      Warn(all, *fault);
  }
  if (!unused.empty() && !IsCensus(all)) {
    Warn(all, Warning::kPartsUnused,
         fmt::format("The draws of seed{} {} have no weight in the estimate: they are too few "
                     "beside the rest, or their chains have not mixed.",
                     unused.size() == 1 ? "" : "s", fmt::join(unused, ", ")));
  }
  all.by_size_group = SharedGroups(used);
  merged.figures = PoolFigures(tables, weights);
  Restate(merged);
  SettleStop(parts, all);
  return all;
}

}  // namespace cliqued
