#include "estimators/make_estimate.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

WalkSummary WalkSummaryOf(const SamplingPlan& plan, const Sums& sums) {
  const Pace& pace = sums.totals.pace;
  WalkSummary walk{.chains = plan.chains,
                   .steps = sums.totals.steps,
                   .burn_in = plan.burn_in.value_or(pace.burn_in),
                   .burn_in_measured = !plan.burn_in,
                   .thin = plan.thin.value_or(pace.thin),
                   .lag = plan.lag.value_or(pace.lag),
                   .r_hat = sums.walk.RHat()};
  if (pace.mixing > 0) walk.mixing_steps = pace.mixing;
  return walk;
}

Saturation SaturationOf(const CrawlPlan& plan, const Sums& sums, std::optional<double> population) {
  if (plan.imported && !plan.imported->labeled) return {};
  std::optional<double> ties = plan.ties;
  if (!ties && population && sums.totals.egos > 0) {
    ties = *population * sums.totals.degrees / sums.totals.egos / 2;
  }
  return sums.saturation.Summarize(population, ties);
}

void AddForecast(const Sums& sums, const Inference& inference, Estimate& estimate) {
  const Evidence& evidence = inference.evidence;
  if (evidence.exact || !estimate.precision.relative_error) return;
  double least_draws = evidence.least_draws;
  if (const auto& walk = estimate.walk; walk && walk->steps < evidence.least_steps) {
    const std::uint64_t more = (evidence.least_steps - walk->steps) * walk->chains / walk->thin;
    least_draws = std::max(least_draws, static_cast<double>(estimate.draws + more));
  }
  // The harvest's error falls faster than a mean's, the more of the lists are in.
  const bool harvest = inference.estimator == Estimator::kHarvest;
  const double rate = harvest ? 1 - sums.totals.pace.novelty / 2 : 0.5;
  const double error =
      std::max(*estimate.precision.relative_error, evidence.steady_error.value_or(0));
  sums.forecast.Fill(error, rate, least_draws, estimate);
}

void AddNew(const std::vector<Notice>& notices, std::vector<Notice>& to) {
  for (const Notice& notice : notices) {
    const auto same = [&](const Notice& other) { return other.code == notice.code; };
    if (std::none_of(to.begin(), to.end(), same)) to.push_back(notice);
  }
}

}  // namespace

Inference Infer(const CrawlPlan& plan, const Sums& sums, bool cells) {
  const Cell last = cells ? kLastCell : kLastSizeCell;
  Inference inference = IsWalk(plan.sampling.design) ? InferFromWalk(plan, sums, last)
                                                     : InferFromIndependentDraws(plan, sums, last);
  for (auto& [cell, figures] : inference.summary) {
    if (IsCompositionCell(cell)) figures.composition = sums.book.CompositionOf(cell);
  }
  // An imported egonet does not show how many others its alters list.
  if (!plan.imported) {
    inference.evidence.hubs_drawn = sums.totals.own_squares;
    inference.evidence.hubs_seen = sums.totals.neighbor_squares;
  }
  return inference;
}

Estimate Describe(const CrawlPlan& plan, const Sums& sums, const Inference& inference, bool cells) {
  const SamplingPlan& sampling = plan.sampling;
  Estimate estimate{.design = std::string(NameOf(sampling.design)),
                    .unit = std::string(NameOf(sampling.unit)),
                    .estimator = std::string(NameOf(inference.estimator)),
                    .estimator_reason = inference.reason,
                    .cliques = std::string(NameOf(plan.counting.kind)),
                    .max_order = plan.counting.max_order,
                    .confidence = plan.confidence,
                    .replacement = sampling.replacement,
                    .draws = sums.totals.draws,
                    .lists = sums.totals.lists,
                    .population_known = inference.population_known,
                    .excluded = sums.totals.excluded,
                    .precision = {.target = plan.stop.relative_error},
                    .warnings = plan.warnings};
  if (!plan.imported) estimate.seeds = {sampling.seed};
  if (IsWalk(sampling.design)) {
    estimate.walk = WalkSummaryOf(sampling, sums);
    estimate.provisional =
        !inference.evidence.exact && estimate.walk->steps <= estimate.walk->burn_in;
  }
  FillIntervals(inference.summary, cells, estimate);
  if (inference.estimator == Estimator::kHarvest) {
    estimate.known_cliques =
        inference.evidence.exact ? estimate.total.estimate : sums.walk.Known(kTotalCell);
  }
  estimate.saturation = SaturationOf(plan, sums, estimate.population.estimate);
  Diagnose(inference.evidence, estimate);
  WarnOfFewDraws(estimate);
  AddForecast(sums, inference, estimate);
  return estimate;
}

Estimate DescribePooled(std::span<const Estimate> parts, std::span<const Summary> summaries) {
  const Estimate& first = parts.front();
  Estimate pooled{.design = first.design,
                  .unit = first.unit,
                  .estimator = first.estimator,
                  .estimator_reason = first.estimator_reason,
                  .cliques = first.cliques,
                  .max_order = first.max_order,
                  .confidence = first.confidence,
                  .replacement = first.replacement,
                  .walk = first.walk,
                  .population_known = true,
                  .precision = {.target = first.precision.target}};
  if (pooled.walk) pooled.walk->chains = 0;
  // A part that is exact leaves the others nothing to add, nor does one without counts.
  const auto standing = [](const Estimate& part) {
    return !part.total.low ? 0
           : part.known_cliques == part.total.high && part.known_cliques == part.total.low &&
                   part.precision.missing.empty()
               ? 2
               : 1;
  };
  int best = 0;
  for (const Estimate& part : parts) best = std::max(best, standing(part));
  std::vector<Summary> used;
  std::vector<double> weights;
  double used_draws = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Estimate& part = parts[i];
    pooled.seeds.insert(pooled.seeds.end(), part.seeds.begin(), part.seeds.end());
    pooled.draws += part.draws;
    pooled.lists += part.lists;
    pooled.excluded += part.excluded;
    if (pooled.walk) pooled.walk->chains += part.walk->chains;
    if (standing(part) < best) continue;
    used.push_back(summaries[i]);
    used_draws += weights.emplace_back(std::max(1.0, static_cast<double>(part.draws)));
    pooled.provisional = pooled.provisional || part.provisional;
    pooled.population_known = pooled.population_known && part.population_known;
    pooled.known_cliques = std::max(pooled.known_cliques, part.known_cliques);
    AddNew(part.warnings, pooled.warnings);
  }
  for (double& weight : weights) weight /= used_draws;
  FillIntervals(Blend(used, weights), true, pooled);
  pooled.precision.relative_error = RelativeError(pooled.total);
  WarnOfFewDraws(pooled);
  return pooled;
}

}  // namespace cliqued
