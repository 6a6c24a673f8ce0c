#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "estimators/inference.h"

namespace cliqued {
namespace {

constexpr double kLeastDraws = 200;
constexpr double kRepeatsToExpect = 3;  // None then has a chance of 5%.
constexpr double kEdgeCountForCc = 1.5;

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
DegreeSums::Design DesignOfFrame(const CrawlPlan& plan, const Sums& sums) {
  const RunningTotals& totals = sums.totals;
  const bool uniform = plan.sampling.design == Design::kUniform;
  const auto tries = static_cast<double>(totals.turns);
  DegreeSums::Design design{
      .inclusion = {plan.sampling.replacement ? Rule::kWithReplacement : Rule::kWithoutReplacement,
                    tries, totals.frame_weight},
      .uniform = uniform,
      .population = static_cast<double>(totals.frame_size),
      .rejected = tries - static_cast<double>(totals.draws)};
  if (!uniform && !plan.sampling.replacement) {
    design.inclusion = SuccessiveInclusion(sums.independent, tries,
                                           design.population * (1 - design.rejected / tries));
    design.normalized = design.rejected == 0;
  }
  return design;
}

// Only the egos, their weights and N are known.
DegreeSums::Design DesignOfSample(const CrawlPlan& plan, const Sums& sums, double population) {
  const RunningTotals& totals = sums.totals;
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
  design.normalized = true;
  if (repeats) {
    design.inclusion = {Rule::kWithReplacement, draws, population * draws / totals.egos};
  } else if (plan.imported) {
    design.inclusion = {Rule::kProportional, egos, 1};
    design.inclusion.total_weight = population / sums.independent.Nodes(design.inclusion);
  } else {
    design.inclusion = SuccessiveInclusion(sums.independent, egos, population);
  }
  return design;
}

bool FrameIsPopulation(const CrawlPlan& plan, const RunningTotals& totals) {
  return !plan.imported &&
         (!plan.population || *plan.population == static_cast<double>(totals.frame_size));
}

std::optional<DegreeSums::Design> DesignOf(const CrawlPlan& plan, const Sums& sums) {
  if (sums.totals.draws == 0) return std::nullopt;
  if (plan.population < static_cast<double>(sums.totals.distinct_egos) && plan.population) {
    throw InputError(
        fmt::format("sampling.population is {:.0f}, but the sample has {} different egos",
                    *plan.population, sums.totals.distinct_egos));
  }
  if (plan.imported && plan.imported->inclusion_probabilities) {
    const Inclusion given{Rule::kProportional, 1, 1};
    return DegreeSums::Design{
        .inclusion = given, .population = plan.population.value_or(sums.independent.Nodes(given))};
  }
  if (FrameIsPopulation(plan, sums.totals)) return DesignOfFrame(plan, sums);
  if (plan.population) return DesignOfSample(plan, sums, *plan.population);
  return std::nullopt;
}

void CountDistinct(const CrawlPlan& plan, const Sums& sums, const Inclusion& design,
                   Summary& summary) {
  const std::uint64_t turns = sums.totals.turns;
  const std::uint64_t groups = std::min<std::uint64_t>(turns, GroupsOf(plan.sampling));
  std::vector<Inclusion> without(groups > 1 ? groups : 0, design);
  for (std::uint64_t group = 0; group < without.size(); ++group) {
    const std::uint64_t dealt = (turns - 1 - group) / groups + 1;
    without[group].draws *= 1 - static_cast<double>(dealt) / static_cast<double>(turns);
  }
  const bool finite = design.rule == Rule::kWithoutReplacement;
  sums.distinct->Replace(design, without, finite ? 1 - design.draws / design.total_weight : 1,
                         summary);
}

void ChooseEstimator(const CrawlPlan& plan, const Sums& sums, bool has_chances,
                     Inference& inference) {
  inference.estimator = plan.estimator;
  if (plan.estimator != Estimator::kAuto) return;
  inference.estimator = Estimator::kCds;
  if (!sums.distinct || !has_chances) {
    const std::string_view obstacle = ObstacleToCc(plan);
    inference.reason = fmt::format("CC does not suit the sample: {}",
                                   !obstacle.empty() ? obstacle
                                   : sums.distinct   ? "a clique's chance of inclusion is not known"
                                                     : "weighing all cliques is slow");
    return;
  }
  const double edge_count = sums.saturation.Summarize({}, {}).average_edge_count.value_or(1);
  const bool saturated = edge_count > kEdgeCountForCc;
  if (saturated) inference.estimator = Estimator::kCc;
  inference.reason = fmt::format("the average edge count is {:.2f}, and CC pays only above {}",
                                 edge_count, kEdgeCountForCc);
}

}  // namespace

Inference InferFromIndependentDraws(const CrawlPlan& plan, const Sums& sums, Cell last) {
  const RunningTotals& totals = sums.totals;
  const std::optional<DegreeSums::Design> design = DesignOf(plan, sums);
  Inference inference{.summary = sums.independent.Summarize(design, last),
                      .population_known = plan.population.has_value()};
  const bool has_chances = design && (design->inclusion.rule == Rule::kWithReplacement ||
                                      design->inclusion.rule == Rule::kWithoutReplacement);
  ChooseEstimator(plan, sums, has_chances, inference);
  if (inference.estimator == Estimator::kCc && design) {
    if (!has_chances) {
      throw InputError(
          "estimate.estimator = \"cc\" cannot be used: the weighted frame is only a part "
          "of sampling.population, so a clique's chance of inclusion is unknown");
    }
    CountDistinct(plan, sums, design->inclusion, inference.summary);
  }
  if (plan.population) inference.summary[kNodesCell].count = Moments::Exact(*plan.population);

  Evidence& evidence = inference.evidence;
  evidence.least_draws = kLeastDraws;
  const auto draws = static_cast<double>(totals.draws);
  evidence.lacks_repeats = plan.imported && has_chances && plan.sampling.replacement &&
                           totals.distinct_egos == totals.draws &&
                           draws * (draws - 1) / 2 > kRepeatsToExpect * design->population;
  evidence.outside_frame = totals.outside_frame && FrameIsPopulation(plan, totals);
  evidence.exact = !plan.imported && !plan.sampling.replacement &&
                   totals.turns == totals.frame_size && totals.draws > 0 &&
                   FrameIsPopulation(plan, totals) && !evidence.outside_frame;
  return inference;
}

}  // namespace cliqued
