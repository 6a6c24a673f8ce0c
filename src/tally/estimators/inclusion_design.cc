#include "tally/estimators/inclusion_design.h"

#include <fmt/format.h>

namespace cliqued {
namespace {

using Rule = Inclusion::Rule;

// The chances of successive draws, scaled so that the egos stand for exactly `population`.
Inclusion SuccessiveInclusion(const DegreeSums& egos, double draws, double population) {
  const Inclusion certain{.rule = Rule::kSuccessive, .draws = draws, .total_weight = 0};
  if (egos.Nodes(certain) > population - 0.5) return certain;
  Inclusion inclusion{.rule = Rule::kProportional, .draws = draws, .total_weight = 1};
  double high = population / egos.Nodes(inclusion);  // As if no chance came near 1.
  double low = 0;
  inclusion.rule = Rule::kSuccessive;
  for (int halvings = 0; halvings < 60; ++halvings) {
    inclusion.total_weight = (low + high) / 2;
    (egos.Nodes(inclusion) > population ? high : low) = inclusion.total_weight;
  }
  return inclusion;
}

// The frame is the whole population, with the rejected ids in it as accounts that have no cliques.
DegreeSums::Design DesignOfFrame(const CrawlPlan& plan, const RunningTotals& totals,
                                 const DegreeSums& sums) {
  const bool uniform = plan.sampling.design == Design::kUniform;
  const auto tries = static_cast<double>(totals.turns);
  DegreeSums::Design design{
      .inclusion = {plan.sampling.replacement ? Rule::kWithReplacement : Rule::kWithoutReplacement,
                    tries, totals.frame_weight},
      .uniform = uniform,
      .population = static_cast<double>(totals.frame_size),
      .rejected = tries - static_cast<double>(totals.draws)};
  if (!uniform && !plan.sampling.replacement) {
    design.inclusion =
        SuccessiveInclusion(sums, tries, design.population * (1 - design.rejected / tries));
    design.normalized = design.rejected == 0;
  }
  return design;
}

// Only the egos, their weights and N are known.
DegreeSums::Design DesignOfSample(const CrawlPlan& plan, const RunningTotals& totals,
                                  const DegreeSums& sums, double population) {
  const auto draws = static_cast<double>(totals.draws);
  const auto egos = static_cast<double>(totals.distinct_egos);
  DegreeSums::Design design{.uniform = plan.sampling.design == Design::kUniform,
                            .population = population};
  // Draws from a part of the population repeat more often than N would have them.
  const bool repeats = plan.sampling.replacement &&
                       (plan.imported || static_cast<double>(totals.frame_size) >= population);
  if (design.uniform) {
    design.inclusion = repeats ? Inclusion{Rule::kWithReplacement, draws, population}
                               : Inclusion{Rule::kWithoutReplacement, egos, population};
    return design;
  }
  if (repeats && plan.imported && plan.imported->mean_weight) {
    design.inclusion = {Rule::kWithReplacement, draws, population * *plan.imported->mean_weight};
    return design;
  }
  design.normalized = true;
  if (repeats) {
    design.inclusion = {Rule::kWithReplacement, draws, population * draws / totals.egos};
  } else if (plan.imported && !plan.imported->draw_weights) {
    design.inclusion = {Rule::kProportional, egos, 1};
    design.inclusion.total_weight = population / sums.Nodes(design.inclusion);
  } else {
    design.inclusion = SuccessiveInclusion(sums, egos, population);
  }
  return design;
}

}  // namespace

bool FrameIsPopulation(const CrawlPlan& plan, const RunningTotals& totals) {
  return !plan.imported &&
         (!plan.population || *plan.population == static_cast<double>(totals.frame_size));
}

std::optional<DegreeSums::Design> DesignOf(const CrawlPlan& plan, const RunningTotals& totals,
                                           const DegreeSums& sums) {
  if (totals.draws == 0) return std::nullopt;
  if (plan.population < static_cast<double>(totals.distinct_egos) && plan.population) {
    throw InputError(
        fmt::format("sampling.population is {:.0f}, but the sample has {} different egos",
                    *plan.population, totals.distinct_egos));
  }
  if (plan.imported && plan.imported->inclusion_probabilities) {
    const Inclusion given{Rule::kProportional, 1, 1};
    return DegreeSums::Design{.inclusion = given,
                              .population = plan.population.value_or(sums.Nodes(given))};
  }
  if (FrameIsPopulation(plan, totals)) return DesignOfFrame(plan, totals, sums);
  if (plan.population) return DesignOfSample(plan, totals, sums, *plan.population);
  return std::nullopt;
}

}  // namespace cliqued
