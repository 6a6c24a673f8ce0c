#include <algorithm>
#include <cmath>
#include <numeric>

#include "estimators/inference.h"
#include "sampling/walk_tuner.h"

namespace cliqued {
namespace {

constexpr double kLeastEgos = 200;
constexpr double kLeastTies = 2000;

// The draws are taken for independent ones with replacement, which they nearly are.
void CountDistinct(const Sums& sums, const Spread& total_weight, Summary& summary) {
  const std::vector<double> draws = sums.walk.DrawsByGroup();
  const Inclusion design{.draws = std::accumulate(draws.begin(), draws.end(), 0.0),
                         .total_weight = total_weight.value()};
  std::vector<Inclusion> without;
  for (std::size_t group = 0;
       group < draws.size() && std::count(draws.begin(), draws.end(), 0.0) == 0; ++group) {
    without.push_back(
        {.draws = design.draws - draws[group],
         .total_weight = std::max(total_weight.Without(group), total_weight.value() / 2)});
  }
  sums.distinct->Replace(design, without, 1, summary);
}

// Among all cliques, those of one account are the accounts themselves.
void SetSingletonsToPopulation(const CellBook& book, Summary& summary) {
  const auto singletons = summary.find(SizeCell(1));
  const std::optional<Moments> population = summary.at(kNodesCell).count;
  if (singletons == summary.end() || !singletons->second.count || !population) return;
  const double factor = population->estimate / singletons->second.count->estimate;
  singletons->second.count = population;
  for (auto& [cell, figures] : summary) {
    if (IsCompositionCell(cell) && SizeOf(book.CompositionOf(cell)) == 1)
      figures.count->estimate *= factor;
  }
}

}  // namespace

Inference InferFromWalk(const CrawlPlan& plan, const Sums& sums, Cell last) {
  const RunningTotals& totals = sums.totals;
  Inference inference{.estimator = UsesHarvest(plan) ? Estimator::kHarvest : plan.estimator,
                      .population_known = plan.population.has_value()};
  if (plan.estimator == Estimator::kAuto) inference.reason = "it makes the most of a walk's lists";
  Evidence& evidence = inference.evidence;
  evidence.given_population = plan.population;
  evidence.all_lists_in = totals.all_lists_in;
  if (sums.census.taken()) {
    inference.summary = sums.census.Summarize();
    inference.population_known = evidence.exact = true;
    evidence.walk_population = inference.summary.at(kNodesCell).count;
    return inference;
  }

  inference.summary = sums.walk.Summarize(plan.population, last);
  evidence.least_draws = plan.sampling.unit == Unit::kEgo ? kLeastEgos : kLeastTies;
  evidence.least_steps = StepsToStop(plan.sampling, totals.pace);
  evidence.mixed = totals.steps >= StepsToMix(plan.sampling, totals.pace);
  evidence.batched = GroupsOf(plan.sampling) != plan.sampling.chains;
  evidence.stranded_chain = !evidence.batched && sums.walk.HasStrandedGroup();
  evidence.walk_population = sums.walk.Population();
  const std::optional<Spread> total_weight = sums.walk.TotalWeight(plan.population);
  if (!total_weight) return inference;
  if (sums.distinct) CountDistinct(sums, *total_weight, inference.summary);
  if (plan.counting.kind == CliqueKind::kAll)
    SetSingletonsToPopulation(sums.book, inference.summary);
  const double total = inference.summary.at(kTotalCell).count->estimate;
  if (!sums.distinct && total > 0) {
    const Moments steady{
        .estimate = total,
        .variance = std::pow(total_weight->value() * sums.walk.IndependentError(), 2),
        .freedom = kLeastEgos};
    evidence.steady_error = RelativeError(IntervalOf(steady, plan.confidence));
  }
  return inference;
}

}  // namespace cliqued
