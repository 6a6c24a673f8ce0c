#include "tally/estimators/pooling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "tally/estimators/make_estimate.h"

namespace cliqued {
namespace {

constexpr double kCensusWeight = 1e30;
constexpr double kLeastUnseen = 1e-3;
// Parts that hold less of the weight than this between them could take 5% off the error at most,
// and being small they have the wildest estimates.
constexpr double kNegligibleWeight = 0.1;
constexpr double kFalseAlarms = 0.01;  // Of the test that parts agree.

std::optional<Moments> CountOf(const PoolPart& part, Cell cell) {
  const auto found = part.inference.summary.find(cell);
  return found == part.inference.summary.end() ? std::nullopt : found->second.count;
}

std::optional<Moments> MeasuredTotal(const PoolPart& part) {
  const std::optional<Moments> total = CountOf(part, kTotalCell);
  return total && total->freedom >= 1 ? total : std::nullopt;
}

std::optional<Moments> MeasuredPopulation(const PoolPart& part) {
  const std::optional<Moments> nodes =
      part.inference.walk ? part.inference.evidence.walk_population : CountOf(part, kNodesCell);
  return nodes && nodes->freedom >= 1 ? nodes : std::nullopt;
}

double DrawsOf(const PoolPart& part) { return static_cast<double>(part.sums.totals.draws); }

// In proportion to the precision that each part's design should give: its draws, over the share of
// the cliques that it has not seen, where its estimator gains by that. A part's own variance would
// not do, since one that missed the hubs has both a low estimate and a small variance.
std::vector<double> WeightsOf(std::span<const PoolPart> parts) {
  double draws = 0;
  double total = 0;
  for (const PoolPart& part : parts) {
    if (const std::optional<Moments> own = MeasuredTotal(part)) {
      draws += DrawsOf(part);
      total += DrawsOf(part) * std::max(own->estimate, own->floor);
    }
  }
  std::vector<double> weights;
  for (const PoolPart& part : parts) {
    const std::optional<Moments> own = MeasuredTotal(part);
    double& weight = weights.emplace_back(std::max(1.0, DrawsOf(part)));
    const Inference& inference = part.inference;
    if (part.census) {
      weight = kCensusWeight;
    } else if (!own && draws > 0) {
      weight = 0;
    } else if (total > 0 && !(inference.walk && inference.estimator == Estimator::kCds)) {
      weight /= std::max(kLeastUnseen, 1 - own->floor * draws / total);
    }
  }
  return weights;
}

// Gives no weight to the parts that would make the estimate worse, and makes the rest sum to 1.
std::vector<double> WeightsInUse(std::span<const PoolPart> parts, std::size_t leader) {
  std::vector<double> weights = WeightsOf(parts);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool biased =
        !parts[i].inference.evidence.mixed && parts[leader].inference.evidence.mixed;
    // A census has an error only from cliques that it sampled, which another census makes smaller.
    const bool adds_to_census =
        parts[i].inference.evidence.exact && parts[leader].sums.sampled.in_terms();
    if (i != leader && (biased || (parts[leader].census && !adds_to_census))) weights[i] = 0;
  }
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  // No more than a tenth of the leader, so that equal parts are kept however many they are.
  const auto is_light = [most = weights[leader] * kNegligibleWeight](double weight) {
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

// Whether two independent figures are further apart than their intervals allow (Zou and Donner,
// 2008).
bool AreApart(const Interval& one, const Interval& other) {
  const bool in_order = *one.estimate < *other.estimate;
  const Interval& lower = in_order ? one : other;
  const Interval& upper = in_order ? other : one;
  const double reach = std::hypot(*lower.high - *lower.estimate, *upper.estimate - *upper.low);
  return *upper.estimate - *lower.estimate > reach + 1e-9 * *upper.estimate;
}

// Compares each part with the rest, among those that are large enough for their intervals to hold.
std::optional<Notice> Disagreement(std::span<const PoolPart> parts, std::string_view what,
                                   std::optional<Moments> (*figure_of)(const PoolPart&)) {
  const std::vector<double> all_weights = WeightsOf(parts);
  std::vector<Moments> figures;
  std::vector<double> weights;
  std::vector<std::uint64_t> seeds;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Evidence& evidence = parts[i].inference.evidence;
    const bool sound =
        parts[i].census || (evidence.mixed && DrawsOf(parts[i]) >= evidence.least_draws);
    const std::optional<Moments> figure = figure_of(parts[i]);
    if (!sound || !figure || all_weights[i] == 0) continue;
    figures.push_back(*figure);
    weights.push_back(all_weights[i]);
    seeds.push_back(parts[i].plan.sampling.seed);
  }
  if (figures.size() < 2) return std::nullopt;
  const double confidence = 1 - kFalseAlarms / static_cast<double>(figures.size());
  for (std::size_t i = 0; i < figures.size(); ++i) {
    std::vector<Moments> others = figures;
    std::vector<double> shares = weights;
    others[i].floor = shares[i] = 0;
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) share /= sum;
    const Interval own = IntervalOf(figures[i], confidence);
    const Interval rest = IntervalOf(Blend(others, shares), confidence);
    if (!AreApart(own, rest)) continue;
    return Notice{
        "parts_disagree",
        fmt::format("The crawl with seed {} finds about {:.0f} {} and the rest {:.0f}, which their "
                    "errors cannot explain. They may have measured different parts of the network, "
                    "or different times, so the merged intervals do not hold. Report each alone.",
                    seeds[i], *own.estimate, what, *rest.estimate)};
  }
  return std::nullopt;
}

// All the chains, with their mean steps and the most cautious of the other figures.
std::optional<WalkSummary> JoinedWalks(const std::vector<const PoolPart*>& parts) {
  std::optional<WalkSummary> joined = parts.front()->inference.walk;
  if (!joined) return joined;
  joined->steps = joined->chains = 0;
  for (const PoolPart* part : parts) {
    const WalkSummary& walk = *part->inference.walk;
    joined->chains += walk.chains;
    joined->steps += walk.chains * walk.steps;
    joined->burn_in = std::max(joined->burn_in, walk.burn_in);
    joined->thin = std::max(joined->thin, walk.thin);
    joined->lag = std::max(joined->lag, walk.lag);
    joined->mixing_steps = std::max(joined->mixing_steps, walk.mixing_steps);
    joined->r_hat = std::max(joined->r_hat, walk.r_hat);
  }
  joined->steps /= joined->chains;
  return joined;
}

// `pooled` starts as the leading part's.
void PoolInferences(const std::vector<const PoolPart*>& parts, const std::vector<double>& weights,
                    Inference& pooled) {
  Evidence& evidence = pooled.evidence;
  evidence.hubs_drawn = evidence.hubs_seen = 0;
  pooled.pooled_draws = 0;
  double steady_variance = 0;
  std::vector<Summary> summaries;
  std::vector<Moments> populations;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Inference& inference = parts[i]->inference;
    const Evidence& own = inference.evidence;
    summaries.push_back(inference.summary);
    *pooled.pooled_draws += parts[i]->sums.totals.draws;
    pooled.known_cliques = std::max(pooled.known_cliques, inference.known_cliques);
    evidence.hubs_drawn += own.hubs_drawn;
    evidence.hubs_seen += own.hubs_seen;
    evidence.stranded_chain = evidence.stranded_chain || own.stranded_chain;
    evidence.outside_frame = evidence.outside_frame || own.outside_frame;
    evidence.all_lists_in = evidence.all_lists_in || own.all_lists_in;
    steady_variance += std::pow(weights[i] * own.steady_error.value_or(0), 2);
    if (own.walk_population) populations.push_back(*own.walk_population);
  }
  pooled.summary = Blend(summaries, weights);
  pooled.walk = JoinedWalks(parts);
  if (evidence.steady_error) evidence.steady_error = std::sqrt(steady_variance);
  if (populations.size() == parts.size()) evidence.walk_population = Blend(populations, weights);
}

// With the strictest targets, and the warnings of all.
CrawlPlan JoinedPlan(std::span<const PoolPart> parts, CrawlPlan plan) {
  const auto tighten = [](std::optional<double>& target, std::optional<double> other) {
    if (other && !(target && *target < *other)) target = other;
  };
  for (const PoolPart& part : parts) {
    tighten(plan.stop.relative_error, part.plan.stop.relative_error);
    tighten(plan.stop.margin, part.plan.stop.margin);
    if (!plan.stop.sizes) plan.stop.sizes = part.plan.stop.sizes;
    for (const Notice& warning : part.plan.warnings) {
      if (std::ranges::count(plan.warnings, warning.code, &Notice::code) == 0) {
        plan.warnings.push_back(warning);
      }
    }
  }
  return plan;
}

void DescribeWhole(std::span<const PoolPart> parts, Estimate& pooled) {
  std::vector<const PoolPart*> all;
  pooled.seeds.clear();
  pooled.draws = pooled.sampled_draws = pooled.lists = 0;
  pooled.excluded = {};
  for (const PoolPart& part : parts) {
    all.push_back(&part);
    pooled.seeds.push_back(part.plan.sampling.seed);
    pooled.draws += part.sums.totals.draws;
    pooled.sampled_draws += part.sums.sampled.draws();
    pooled.lists += part.sums.totals.lists;
    pooled.excluded += part.sums.totals.excluded;
  }
  pooled.walk = JoinedWalks(all);
  if (parts.size() == 1) return;
  // These were the leading part's alone.
  pooled.saturation = {};
  pooled.precision.draws_to_go = pooled.precision.lists_to_go = std::nullopt;
}

}  // namespace

std::size_t LeadingPart(std::span<const PoolPart> parts) {
  const std::vector<double> weights = WeightsOf(parts);
  return std::ranges::max_element(weights) - weights.begin();
}

Estimate MakePooledEstimate(std::span<const PoolPart> parts) {
  const std::size_t leading = LeadingPart(parts);
  const PoolPart& leader = parts[leading];
  std::vector<double> weights = WeightsInUse(parts, leading);
  std::vector<const PoolPart*> used;
  std::vector<std::uint64_t> unused_seeds;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    weights[i] > 0 ? used.push_back(&parts[i])
                   : unused_seeds.push_back(parts[i].plan.sampling.seed);
  }
  std::erase(weights, 0);

  Inference inference = leader.inference;
  if (used.size() > 1) PoolInferences(used, weights, inference);
  Estimate pooled = MakeEstimate(JoinedPlan(parts, leader.plan), leader.sums, inference, true);
  DescribeWhole(parts, pooled);

  std::optional<Notice> disagreement = Disagreement(parts, "accounts", MeasuredPopulation);
  if (!disagreement) disagreement = Disagreement(parts, "cliques", MeasuredTotal);
  if (disagreement) {
    pooled.warnings.insert(pooled.warnings.begin(), *disagreement);
    pooled.precision.missing.push_back(*disagreement);
  }
  if (!unused_seeds.empty() && !leader.census) {
    pooled.warnings.push_back(
        {"parts_unused",
         fmt::format("The draws of seed{} {} have no weight in the estimate: they are too few "
                     "beside the rest, or their chains have not mixed.",
                     unused_seeds.size() == 1 ? "" : "s", fmt::join(unused_seeds, ", "))});
  }
  return pooled;
}

}  // namespace cliqued
