#include "estimators/make_estimate.h"

#include <algorithm>
#include <cmath>

#include "composition/statistics.h"
#include "composition/targets.h"

namespace cliqued {
namespace {

Saturation SaturationOf(const CrawlPlan& plan, const CommonSums& sums,
                        std::optional<double> population) {
  if (plan.imported && !plan.imported->labeled) return {};
  std::optional<double> ties = plan.ties;
  if (!ties && population && sums.totals.egos > 0) {
    ties = *population * sums.totals.degrees / sums.totals.egos / 2;
  }
  return sums.saturation.Summarize(population, ties);
}

// `excess` is the largest ratio of an error to its target, apart from the total's.
void AddForecast(const CommonSums& sums, const Inference& inference, std::optional<double> excess,
                 Estimate& estimate) {
  const Evidence& evidence = inference.evidence;
  const Precision& precision = estimate.precision;
  if (precision.target && !precision.sizes) {
    if (!precision.relative_error) return;
    const double error = std::max(*precision.relative_error, evidence.steady_error.value_or(0));
    excess = std::max(excess.value_or(0), error / *precision.target);
  }
  if (evidence.exact || !excess) return;
  double least_draws = evidence.least_draws;
  if (const auto& walk = estimate.walk; walk && walk->steps < evidence.least_steps) {
    const std::uint64_t more = (evidence.least_steps - walk->steps) * walk->chains / walk->thin;
    least_draws = std::max(least_draws, static_cast<double>(estimate.draws + more));
  }
  const double target = precision.target ? *precision.target : *precision.target_margin;
  sums.forecast.Fill(*excess * target, inference.error_rate, least_draws, estimate);
}

void AddNew(const std::vector<Notice>& notices, std::vector<Notice>& to) {
  for (const Notice& notice : notices) {
    const auto same = [&](const Notice& other) { return other.code == notice.code; };
    if (std::none_of(to.begin(), to.end(), same)) to.push_back(notice);
  }
}

}  // namespace

Estimate MakeEstimate(const CrawlPlan& plan, const CommonSums& sums, const Inference& inference,
                      bool cells) {
  const SamplingPlan& sampling = plan.sampling;
  Estimate estimate{
      .design = std::string(NameOf(sampling.design)),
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
      .precision = {.target = plan.stop.sizes ? std::nullopt : plan.stop.relative_error},
      .warnings = plan.warnings};
  if (!plan.imported) estimate.seeds = {sampling.seed};
  estimate.walk = inference.walk;
  estimate.provisional =
      estimate.walk && !inference.evidence.exact && estimate.walk->steps <= estimate.walk->burn_in;
  estimate.known_cliques = inference.known_cliques;
  FillIntervals(inference.summary, cells, estimate);
  if (inference.evidence.exact && estimate.known_cliques && !sums.sampled.in_terms())
    estimate.known_cliques = estimate.total.estimate;
  estimate.saturation = SaturationOf(plan, sums, estimate.population.estimate);
  Diagnose(inference.evidence, estimate);
  sums.sampled.Describe(inference.evidence.exact, estimate);
  const std::optional<double> excess =
      CheckTargets(plan, inference.summary, inference.evidence, estimate);
  if (cells) FillStatistics(inference.summary, plan.size_groups, estimate);
  WarnOfFewDraws(estimate);
  AddForecast(sums, inference, excess, estimate);
  return estimate;
}

Estimate MakePooledEstimate(const CrawlPlan& plan, std::span<const Estimate> parts,
                            std::span<const Summary> summaries) {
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
                  .population_known = true};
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
    pooled.sampled_draws += part.sampled_draws;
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
  const Summary blend = Blend(used, weights);
  FillIntervals(blend, true, pooled);
  pooled.precision.relative_error = RelativeError(pooled.total);
  MeasureTargets(plan, blend, pooled.precision);
  FillStatistics(blend, plan.size_groups, pooled);
  WarnOfFewDraws(pooled);
  return pooled;
}

}  // namespace cliqued
