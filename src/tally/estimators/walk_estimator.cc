#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/composition/visited_categories.h"
#include "sampling/walk_tuner.h"
#include "tally/estimators/design_estimator.h"
#include "tally/sums/walk_sums.h"

namespace cliqued {
namespace {

constexpr double kLeastEgos = 200;
constexpr double kLeastTies = 2000;

CliqueCounts OneAccount(CategoryId category, const CountOptions& options) {
  CliqueCounts counts{.by_size = {0, 1}};
  if (options.by_composition) counts.by_composition.push_back({{{category, 1}}, 1});
  return counts;
}

// Among all cliques, those of one account are the accounts themselves.
void SetSingletonsToPopulation(const CompositionBook& book, Summary& summary) {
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

// CDS, the harvest and CC, for the draws of a walk.
class WalkEstimator final : public DesignEstimator {
 public:
  WalkEstimator(const CrawlPlan& plan, CommonSums& common)
      : plan_(plan), common_(common), sums_(common.plan.groups), categories_(common.plan.groups) {}

  void Add(const Turn& turn, const DrawCounts& counts) override {
    for (const CliqueCounts& known : counts.known) {
      // No tie holds a clique of one, so with ties those are never harvested.
      sums_.AddKnown(common_.book.Split(known, 1, DrawsTies() ? 2 : 1));
    }
    if (counts.census) census_.Keep(*counts.census, common_.book);
    if (!turn.ego) return;
    // The less there is left to estimate, the more precise a draw of the harvest is.
    const double gain = common_.plan.harvest ? 1 / (turn.tuning.novelty * turn.tuning.novelty) : 1;
    sums_.AddDraw(counts.group, turn.step_sums, turn.tuning.fade, gain);
    DrawsTies() ? AddTie(turn, counts) : AddEgo(turn, counts);
    if (plan_.counting.by_composition)
      categories_.Add(common_.book.CellOf(counts.category), turn.tuning.fade / turn.weight,
                      counts.group);
  }

  Inference Infer(Cell last) const override {
    Inference inference{.estimator = common_.plan.harvest ? Estimator::kHarvest : plan_.estimator,
                        .population_known = plan_.population.has_value(),
                        .walk = DescribeWalk()};
    if (plan_.estimator == Estimator::kAuto)
      inference.reason = "it makes the most of a walk's lists";
    if (common_.plan.harvest) {
      inference.known_cliques = sums_.Known(kTotalCell);
      // The harvest's error falls faster than a mean's, the more of the lists are in.
      inference.error_rate = 1 - common_.totals.tuning.novelty / 2;
    }
    inference.evidence.given_population = plan_.population;
    inference.evidence.all_lists_in = AllListsIn();
    census_.taken() ? InferFromCensus(inference) : InferFromDraws(last, inference);
    return inference;
  }

  bool AllListsIn() const override { return common_.totals.all_lists_in; }
  bool Exhausted() const override { return census_.taken(); }

  void ListParts(SavedParts& parts) override {
    parts.Add('w', sums_.parts());
    parts.Add('c', census_.parts());
    parts.Add('v', categories_.parts());
  }

 private:
  bool DrawsTies() const { return plan_.sampling.unit == Unit::kTie; }

  void AddTie(const Turn& turn, const DrawCounts& counts) {
    CompositionBook& book = common_.book;
    if (counts.cliques) sums_.AddCliques(book.Split(*counts.cliques, 2, 2), turn.chance, false);
    if (plan_.counting.kind != CliqueKind::kAll) return;
    sums_.AddCliques(book.Split(OneAccount(counts.category, plan_.counting), 1, 1), turn.weight,
                     false);
  }

  void AddEgo(const Turn& turn, const DrawCounts& counts) {
    const EgoFacts& facts = *counts.facts;
    sums_.AddCliques(common_.book.Split(counts.cliques ? *counts.cliques : facts.cliques, 1, 1),
                     turn.weight, counts.distinct);
    sums_.AddEgo(LargestCellOf(facts, plan_.counting), turn.weight, counts.distinct);
  }

  WalkSummary DescribeWalk() const {
    const SamplingPlan& plan = plan_.sampling;
    const WalkTuning& tuning = common_.totals.tuning;
    WalkSummary walk{.chains = plan.chains,
                     .steps = common_.totals.steps,
                     .burn_in = plan.burn_in.value_or(tuning.burn_in),
                     .burn_in_measured = !plan.burn_in,
                     .thin = plan.thin.value_or(tuning.thin),
                     .lag = plan.lag.value_or(tuning.lag),
                     .r_hat = sums_.RHat()};
    if (tuning.mixing > 0) walk.mixing_steps = tuning.mixing;
    return walk;
  }

  void InferFromCensus(Inference& inference) const {
    inference.summary = census_.Summarize();
    inference.population_known = inference.evidence.exact = true;
    inference.evidence.walk_population = inference.summary.at(kNodesCell).count;
  }

  void InferFromDraws(Cell last, Inference& inference) const {
    const RunningTotals& totals = common_.totals;
    Evidence& evidence = inference.evidence;
    inference.summary = sums_.Summarize(plan_.population, last);
    if (last >= kFirstCategoryCell) categories_.AddTo(inference.summary);
    evidence.least_draws = DrawsTies() ? kLeastTies : kLeastEgos;
    evidence.least_steps = StepsToStop(plan_.sampling, totals.tuning);
    evidence.mixed = totals.steps >= StepsToMix(plan_.sampling, totals.tuning);
    evidence.batched = common_.plan.groups != common_.plan.chains;
    evidence.stranded_chain = !evidence.batched && sums_.HasStrandedGroup();
    evidence.walk_population = sums_.Population();
    const std::optional<Spread> total_weight = sums_.TotalWeight(plan_.population);
    if (!total_weight) return;
    if (common_.distinct) CountDistinct(*total_weight, last, inference.summary);
    if (plan_.counting.kind == CliqueKind::kAll)
      SetSingletonsToPopulation(common_.book, inference.summary);
    const double total = inference.summary.at(kTotalCell).count->estimate;
    if (common_.distinct || total <= 0) return;
    const Moments steady{.estimate = total,
                         .variance = std::pow(total_weight->value() * sums_.IndependentError(), 2),
                         .freedom = kLeastEgos};
    evidence.steady_error = RelativeError(IntervalOf(steady, plan_.confidence));
  }

  // The draws are taken for independent ones with replacement, which they nearly are.
  void CountDistinct(const Spread& total_weight, Cell last, Summary& summary) const {
    const std::vector<double> draws = sums_.DrawsByGroup();
    const Inclusion design{.draws = std::accumulate(draws.begin(), draws.end(), 0.0),
                           .total_weight = total_weight.value()};
    std::vector<Inclusion> without;
    for (std::size_t group = 0;
         group < draws.size() && std::count(draws.begin(), draws.end(), 0.0) == 0; ++group) {
      without.push_back(
          {.draws = design.draws - draws[group],
           .total_weight = std::max(total_weight.Without(group), total_weight.value() / 2)});
    }
    common_.CountDistinct(design, without, 1, last, summary);
  }

  const CrawlPlan& plan_;
  CommonSums& common_;
  WalkSums sums_;
  VisitedCategories categories_;
  Census census_;
};

}  // namespace

std::unique_ptr<DesignEstimator> MakeWalkEstimator(const CrawlPlan& plan, CommonSums& common) {
  return std::make_unique<WalkEstimator>(plan, common);
}

}  // namespace cliqued
