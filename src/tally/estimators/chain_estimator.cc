#include <algorithm>
#include <cmath>
#include <set>

#include "sampling/walk_tuner.h"
#include "stats/sum.h"
#include "tally/estimators/estimators.h"
#include "tally/sums/walk_sums.h"

namespace cliqued {
namespace {

constexpr std::size_t kCategoriesOfAChain = 12;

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

// CDS, the harvest and CC, for the draws of long chains.
class ChainEstimator final : public WalkingEstimator {
 public:
  ChainEstimator(const CrawlPlan& plan, CommonSums& common)
      : WalkingEstimator(plan, common, sums_),
        sums_(common.plan.groups, [this] { return EarlyDraws(); }) {}

  Inference Infer(Cell last) const override {
    Inference inference = WalkingEstimator::Infer(last);
    inference.walk = DescribeWalk();
    if (last == kLastCell) inference.walk->by_chain = ByChain(inference.summary);
    inference.evidence.given_population = plan().population;
    if (Exhausted()) inference.evidence.walk_population = inference.summary.at(kNodesCell).count;
    return inference;
  }

  void ListParts(SavedParts& parts) override {
    WalkingEstimator::ListParts(parts);
    parts.Add('w', sums_.parts());
  }

 private:
  Weights BeginDraw(const Turn& turn, std::uint32_t group, double gain) override {
    if (turn.ego) sums_.AddDraw(group, turn.step_sums, turn.tuning.fade, gain);
    return {.ego = turn.tuning.fade};
  }

  double StepsPerDraw() const override { return static_cast<double>(common().totals.tuning.thin); }

  // Chain c has the groups c, c + chains, and so on.
  double OfChain(std::span<const double> by_group, std::uint32_t chain) const {
    double sum = 0;
    for (std::size_t group = chain; group < by_group.size(); group += common().plan.chains)
      sum += by_group[group];
    return sum;
  }

  std::vector<ChainSummary> ByChain(const Summary& summary) const {
    std::vector<std::pair<double, Cell>> commonest;
    for (const auto& [cell, figures] : summary) {
      if (IsCategoryCell(cell)) commonest.emplace_back(-figures.relative, cell);
    }
    std::ranges::sort(commonest);
    const std::optional<LinearizedEstimate> scale = sums_.TotalWeight(plan().population);
    const std::vector<std::string>& starts = plan().sampling.start;
    std::vector<ChainSummary> chains(common().plan.chains);
    for (std::uint32_t index = 0; index < chains.size(); ++index) {
      ChainSummary& chain = chains[index];
      if (!starts.empty()) chain.start = starts[index % starts.size()];
      const double emphasis = OfChain(sums_.EmphasisByGroup(), index);
      if (emphasis == 0) continue;
      if (scale) {
        chain.total = sums_.MeanKnown(kTotalCell) +
                      scale->value() * OfChain(sums_.TermsByGroup(kTotalCell), index) / emphasis;
      }
      double accounts = 0;
      for (const auto& [order, cell] : commonest)
        accounts += OfChain(categories().ByGroup(cell), index);
      for (std::size_t i = 0; i < std::min(commonest.size(), kCategoriesOfAChain) && accounts > 0;
           ++i) {
        const Cell cell = commonest[i].second;
        chain.categories.push_back(
            {common().book.NameOf(cell), OfChain(categories().ByGroup(cell), index) / accounts});
      }
    }
    return chains;
  }

  std::uint64_t EarlyDraws() const {
    const WalkTuning& tuning = common().totals.tuning;
    return 2 * StepsToMix(plan().sampling, tuning) / tuning.thin;
  }

  WalkSummary DescribeWalk() const {
    const SamplingPlan& sampling = plan().sampling;
    const WalkTuning& tuning = common().totals.tuning;
    WalkSummary walk{.chains = sampling.chains,
                     .steps = common().totals.steps,
                     .burn_in = sampling.burn_in.value_or(tuning.burn_in),
                     .burn_in_measured = !sampling.burn_in,
                     .thin = sampling.thin.value_or(tuning.thin),
                     .lag = sampling.lag.value_or(tuning.lag),
                     .r_hat = sums_.RHat()};
    walk.starts = std::set(common().totals.starts.begin(), common().totals.starts.end()).size();
    if (tuning.mixing > 0) walk.mixing_steps = tuning.mixing;
    return walk;
  }

  std::optional<double> InferFromDraws(Cell last, Inference& inference) const override {
    const RunningTotals& totals = common().totals;
    Evidence& evidence = inference.evidence;
    inference.population_known = plan().population.has_value();
    inference.summary = sums_.Summarize(plan().population, last);
    evidence.least_steps = StepsToStop(plan().sampling, totals.tuning);
    evidence.mixed = totals.steps >= StepsToMix(plan().sampling, totals.tuning);
    evidence.batched = common().plan.groups != common().plan.chains;
    evidence.stranded_chain = !evidence.batched && sums_.HasStrandedGroup();
    evidence.walk_population = sums_.Population();
    evidence.meetings_set_aside = !evidence.walk_population && sums_.HaveMet();
    const std::optional<LinearizedEstimate> total_weight = sums_.TotalWeight(plan().population);
    if (!total_weight) return std::nullopt;
    if (common().distinct) CountDistinct(*total_weight, last, inference.summary);
    if (plan().counting.kind == CliqueKind::kAll)
      SetSingletonsToPopulation(common().book, inference.summary);
    return total_weight->value();
  }

  // The draws are taken for independent ones with replacement, which they nearly are.
  void CountDistinct(const LinearizedEstimate& total_weight, Cell last, Summary& summary) const {
    const std::span<const double> draws = sums_.DrawsByGroup();
    const Inclusion design{.draws = Sum(draws), .total_weight = total_weight.value()};
    std::vector<Inclusion> without;
    for (std::size_t group = 0;
         group < draws.size() && std::count(draws.begin(), draws.end(), 0.0) == 0; ++group) {
      without.push_back(
          {.draws = design.draws - draws[group],
           .total_weight = std::max(total_weight.Without(group), total_weight.value() / 2)});
    }
    common().CountDistinct(design, without, 1, last, summary);
  }

  WalkSums sums_;
};

}  // namespace

std::unique_ptr<DesignEstimator> MakeChainEstimator(const CrawlPlan& plan, CommonSums& common) {
  return std::make_unique<ChainEstimator>(plan, common);
}

}  // namespace cliqued
