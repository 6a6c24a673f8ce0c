#include "tally/estimators/estimators.h"

#include <algorithm>
#include <cmath>

#include "results/targets.h"

namespace cliqued {
namespace {

CliqueCounts OneAccount(CategoryId category, const CountOptions& options) {
  CliqueCounts counts{.by_size = {0, 1}};
  if (options.by_composition) counts.by_composition.push_back({{{category, 1}}, 1});
  return counts;
}

}  // namespace

WalkingEstimator::WalkingEstimator(const CrawlPlan& plan, CommonSums& common, DrawSums& sums)
    : plan_(plan), common_(common), draws_(sums), categories_(common.plan.groups) {}

void WalkingEstimator::Add(const Turn& turn, const DrawCounts& counts) {
  const std::uint32_t least_size = common_.plan.design.least_size;
  // No tie holds a clique of one, so with ties those are never harvested.
  for (const CliqueCounts& known : counts.known)
    draws_.AddKnown(common_.book.Split(known, 1, DrawsTies() ? 2 : least_size));
  if (counts.census) census_.Keep(*counts.census, least_size, common_.book);
  // The less there is left to estimate, the more precise a draw of the harvest is.
  const double gain = common_.plan.harvest ? 1 / (turn.tuning.novelty * turn.tuning.novelty) : 1;
  const Weights weights = BeginDraw(turn, counts.group, gain);
  if (!turn.ego) return;
  AddRoot(turn, counts, weights.chance);
  if (plan_.counting.by_composition)
    categories_.Add(common_.book.CellOf(counts.category), weights.ego / turn.weight, counts.group);
}

void WalkingEstimator::AddRoot(const Turn& turn, const DrawCounts& counts, double chance) {
  CompositionBook& book = common_.book;
  const std::uint32_t least_size = common_.plan.design.least_size;
  draws_.AddCliques(common_.TieCellsOf(counts), chance * turn.weight, false);
  if (!DrawsTies()) {
    const EgoFacts& facts = *counts.facts;
    draws_.AddCliques(book.Split(counts.cliques ? *counts.cliques : facts.cliques, 1, least_size),
                      chance * turn.weight, counts.distinct);
    return draws_.AddEgo(LargestCellOf(facts, plan_.counting), turn.weight, counts.distinct,
                         common_.PeopleCellOf(facts, plan_.counting));
  }
  if (counts.cliques)
    draws_.AddCliques(book.Split(*counts.cliques, 2, 2), chance * turn.chance, false);
  if (plan_.counting.kind != CliqueKind::kAll || least_size > 1) return;
  draws_.AddCliques(book.Split(OneAccount(counts.category, plan_.counting), 1, 1),
                    chance * turn.weight, false);
}

Inference WalkingEstimator::Infer(Cell last) const {
  Inference inference{.estimator = common_.plan.harvest ? Estimator::kHarvest : plan_.estimator};
  Evidence& evidence = inference.evidence;
  if (plan_.estimator == Estimator::kAuto) inference.reason = "it makes the most of a walk's lists";
  if (common_.plan.harvest) {
    inference.known_cliques = draws_.Known(kTotalCell);
    // The harvest's error falls faster than a mean's, the more of the lists are in.
    inference.error_rate = 1 - common_.totals.tuning.novelty / 2;
  }
  evidence.all_lists_in = AllListsIn();
  if (census_.taken()) {
    inference.summary = census_.Summarize();
    inference.population_known = evidence.exact = true;
    return inference;
  }
  evidence.least_draws = DrawsTies() ? kLeastTies : kLeastEgos;
  const std::optional<double> scale = InferFromDraws(last, inference);
  std::optional<Moments>& nodes = inference.summary.at(kNodesCell).count;
  if (nodes && !inference.population_known)
    nodes->floor = std::max(nodes->floor, static_cast<double>(common_.totals.members));
  if (nodes && common_.plan.harvest) inference.rest = RestOf(inference.summary);
  if (last >= kFirstCategoryCell) categories_.AddTo(inference.summary);
  if (!scale || common_.distinct) return inference;
  const Moments steady{.estimate = inference.summary.at(kTotalCell).count->estimate,
                       .variance = std::pow(*scale * draws_.IndependentError(), 2),
                       .freedom = kLeastEgos};
  if (steady.estimate > 0)
    evidence.steady_error = RelativeError(IntervalOf(steady, plan_.confidence));
  return inference;
}

// Samplers look for the rest whenever they have grown by about a tenth.
Inference::Rest WalkingEstimator::RestOf(const Summary& summary) const {
  const RunningTotals& totals = common_.totals;
  double lists =
      std::max(0.0, summary.at(kNodesCell).count->estimate - static_cast<double>(totals.members));
  if (const auto empty = summary.find(kEmptyAccountsCell); empty != summary.end())
    lists += std::max(0.0, empty->second.relative);
  const auto draws = static_cast<double>(totals.draws);
  return {lists, std::max(draws / 10, lists * kStepsPerRequest / StepsPerDraw() - draws)};
}

void WalkingEstimator::ListParts(SavedParts& parts) {
  parts.Add('c', census_.parts());
  parts.Add('v', categories_.parts());
}

std::unique_ptr<DesignEstimator> MakeEstimator(const CrawlPlan& plan, CommonSums& common) {
  const DesignTraits& design = common.plan.design;
  if (design.chains) return MakeChainEstimator(plan, common);
  if (design.walks) return MakeMultistartEstimator(plan, common);
  return MakeIndependentEstimator(plan, common);
}

}  // namespace cliqued
