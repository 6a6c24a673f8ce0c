#include "tally/estimators/make_estimate.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "results/figures/from_summary.h"
#include "results/figures/layout.h"
#include "results/targets.h"
#include "results/warnings.h"
#include "tally/targets.h"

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

// `excess` is the largest ratio of an error to its target.
void AddForecast(const CommonSums& sums, const Inference& inference, std::optional<double> excess,
                 Estimate& estimate) {
  const Evidence& evidence = inference.evidence;
  const Precision& precision = estimate.precision;
  if (precision.target && !precision.sizes) {
    if (!precision.relative_error) return;
    excess = std::max(excess.value_or(0), evidence.steady_error.value_or(0) / *precision.target);
  }
  if (evidence.exact || !excess) return;
  double least_draws = evidence.least_draws;
  if (const auto& walk = estimate.walk; walk && walk->steps < evidence.least_steps) {
    const std::uint64_t more = (evidence.least_steps - walk->steps) * walk->chains / walk->thin;
    least_draws = std::max(least_draws, static_cast<double>(estimate.draws + more));
  }
  const double target = precision.target ? *precision.target : *precision.target_margin;
  sums.forecast.Fill(*excess * target, inference.error_rate, least_draws, estimate);
  if (inference.rest && precision.draws_to_go > inference.rest->draws) {
    estimate.precision.draws_to_go = std::ceil(inference.rest->draws);
    estimate.precision.lists_to_go = std::ceil(inference.rest->lists);
  }
}

}  // namespace

Result MakeResult(const CrawlPlan& plan, const CommonSums& sums, const Inference& inference,
                  bool cells) {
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
                    .warnings = plan.warnings};
  estimate.assumptions = {.baseline = plan.baseline, .drop_ties = plan.drop_ties};
  SetTargets(plan.stop, estimate.precision);
  if (!plan.imported) estimate.seeds = {sampling.seed};
  const bool walked = inference.walk || std::count(plan.warnings.begin(), plan.warnings.end(),
                                                   Warning::kDrawnByWalk) > 0;
  estimate.scope = walked ? "component" : "frame";
  estimate.walk = inference.walk;
  estimate.frame = inference.frame;
  estimate.provisional =
      estimate.walk && !inference.evidence.exact && estimate.walk->steps <= estimate.walk->burn_in;
  estimate.known_cliques = inference.known_cliques;
  Figures figures = cells || plan.stop.sizes || plan.stop.margin
                        ? FiguresOf(inference.summary, plan.size_groups, estimate)
                        : CountsOf(inference.summary);
  LayOut(figures, estimate);
  if (inference.evidence.exact && estimate.known_cliques && !sums.sampled.in_terms())
    estimate.known_cliques = estimate.total.estimate;
  estimate.saturation = SaturationOf(plan, sums, estimate.population.estimate);
  Diagnose(inference.evidence, estimate);
  sums.sampled.Describe(inference.evidence.exact, estimate);
  const std::optional<double> excess =
      CheckTargets(inference.evidence.least_draws, inference.evidence.exact, estimate);
  if (cells) WarnOfFewDraws(estimate);
  AddForecast(sums, inference, excess, estimate);
  return {std::move(estimate), std::move(figures)};
}

}  // namespace cliqued
