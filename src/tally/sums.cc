#include "sums.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

constexpr std::uint32_t kIndependentGroups = 40;
constexpr std::uint32_t kLeastChainsAsGroups = 4;
constexpr std::uint32_t kBatchGroups = 8;
constexpr std::uint64_t kStepsPerBatch = 256;

std::optional<Cell> LargestCellOf(const EgoFacts& facts, const CountOptions& options) {
  if (options.max_order != 0 && facts.cliques.largest > options.max_order) return std::nullopt;
  return LargestCell(facts.cliques.largest);
}

CliqueCounts OneAccount(CategoryId category, const CountOptions& options) {
  CliqueCounts counts{.by_size = {0, 1}};
  if (options.by_composition) counts.by_composition.push_back({{{category, 1}}, 1});
  return counts;
}

}  // namespace

std::uint32_t GroupsOf(const SamplingPlan& plan) {
  if (!IsWalk(plan.design)) return kIndependentGroups;
  if (plan.chains >= kLeastChainsAsGroups) return plan.chains;
  return plan.chains * ((kBatchGroups - 1) / plan.chains + 1);
}

std::uint32_t GroupOf(const Turn& turn, const SamplingPlan& plan) {
  if (!IsWalk(plan.design)) return turn.index % kIndependentGroups;
  // Batches of turns where a turn is longer than a batch, so that no group goes without.
  const std::uint64_t batch =
      turn.pace.thin > kStepsPerBatch ? turn.index / plan.chains : turn.step / kStepsPerBatch;
  return turn.chain +
         plan.chains * static_cast<std::uint32_t>(batch % (GroupsOf(plan) / plan.chains));
}

bool UsesHarvest(const CrawlPlan& plan) {
  return plan.estimator == Estimator::kHarvest ||
         (plan.estimator == Estimator::kAuto && IsWalk(plan.sampling.design));
}

bool KeepsDistinctCliques(const CrawlPlan& plan) {
  if (plan.estimator != Estimator::kAuto) return plan.estimator == Estimator::kCc;
  // Weighing all cliques, not just the maximal ones, is too slow to do unasked.
  const bool slow =
      plan.sampling.design == Design::kWeighted && plan.counting.kind == CliqueKind::kAll;
  return !IsWalk(plan.sampling.design) && ObstacleToCc(plan).empty() && !slow;
}

Sums::Sums(const CrawlPlan& plan, const Categories& categories)
    : book(categories),
      walk(GroupsOf(plan.sampling)),
      saturation(plan.imported ? 0 : plan.sampling.seed) {
  if (KeepsDistinctCliques(plan))
    distinct.emplace(GroupsOf(plan.sampling), IsUniform(plan.sampling.design));
}

void Sums::Add(const CrawlPlan& plan, const Turn& turn, const DrawCounts& observation) {
  AddToTotals(turn, observation);
  const bool ties = plan.sampling.unit == Unit::kTie;
  for (const CliqueCounts& known : observation.known) {
    // No tie holds a clique of one, so with ties those are never harvested.
    walk.AddKnown(book.Split(known, 1, ties ? 2 : 1));
  }
  if (observation.census) census.Keep(*observation.census, book);
  if (!turn.ego) return;

  forecast.Add(totals.draws, totals.lists);
  if (IsWalk(plan.sampling.design)) {
    AddWalkDraw(plan, turn, observation);
  } else if (observation.distinct) {
    AddIndependentDraw(plan, turn, *observation.facts);
  }
  if (distinct) {
    distinct->AddNew(InCells(observation.overlap.fresh, book), GroupOf(turn, plan.sampling));
    for (const auto& [group, cliques] : observation.overlap.shared)
      distinct->Share(InCells(cliques, book), group);
  }
  if (observation.distinct && observation.network) {
    saturation.Add(*turn.ego, observation.network->circle.keys,
                   observation.network->neighborhood.ties);
  }
}

void Sums::AddToTotals(const Turn& turn, const DrawCounts& observation) {
  ++totals.turns;
  totals.just_drew = turn.ego.has_value();
  totals.draws += turn.ego ? 1 : 0;
  totals.distinct_egos += observation.distinct ? 1 : 0;
  totals.lists += turn.new_lists.size();
  totals.excluded += observation.excluded;
  totals.all_lists_in = totals.all_lists_in || observation.all_lists_in;
  totals.outside_frame = totals.outside_frame || observation.outside_frame;
  totals.frame_size = turn.frame_size;
  totals.frame_weight = turn.frame_weight;
  totals.steps = turn.step;
  totals.pace = turn.pace;
  totals.harvest = observation.harvest;
  if (turn.start) totals.starts.push_back(*turn.start);
  if (const auto& facts = observation.facts) {
    totals.egos += 1 / turn.weight;
    totals.degrees += facts->degree / turn.weight;
    totals.own_squares += facts->own_squares / turn.weight;
    totals.neighbor_squares += facts->neighbor_squares / turn.weight;
  }
}

void Sums::AddWalkDraw(const CrawlPlan& plan, const Turn& turn, const DrawCounts& observation) {
  // The less there is left to estimate, the more precise a draw of the harvest is.
  const double gain = UsesHarvest(plan) ? 1 / (turn.pace.novelty * turn.pace.novelty) : 1;
  walk.AddDraw(GroupOf(turn, plan.sampling), turn.stretch, turn.pace.fade, gain);
  if (plan.sampling.unit == Unit::kTie) {
    if (observation.cliques)
      walk.AddCliques(book.Split(*observation.cliques, 2, 2), turn.chance, false);
    if (plan.counting.kind == CliqueKind::kAll) {
      walk.AddCliques(book.Split(OneAccount(observation.category, plan.counting), 1, 1),
                      turn.weight, false);
    }
    return;
  }
  const EgoFacts& facts = *observation.facts;
  walk.AddCliques(book.Split(observation.cliques ? *observation.cliques : facts.cliques, 1, 1),
                  turn.weight, observation.distinct);
  walk.AddEgo(LargestCellOf(facts, plan.counting), turn.weight, observation.distinct);
}

void Sums::AddIndependentDraw(const CrawlPlan& plan, const Turn& turn, const EgoFacts& facts) {
  std::vector<CellCount> counts = book.Split(facts.cliques, 1, 1);
  counts.push_back({kNodesCell, 1, 1});
  if (const std::optional<Cell> largest = LargestCellOf(facts, plan.counting))
    counts.push_back({*largest, 1, 1});
  independent.AddEgo(counts, turn.weight);
}

std::map<std::string, Persistent*> Sums::Parts() {
  std::map<std::string, Persistent*> parts;
  const auto add = [&](char name, const std::vector<Persistent*>& some) {
    for (std::size_t i = 0; i < some.size(); ++i)
      parts[{name, static_cast<char>('0' + i)}] = some[i];
  };
  add('p', {&totals});
  add('b', {&book});
  add('w', walk.parts());
  add('i', independent.parts());
  if (distinct) add('d', distinct->parts());
  add('s', saturation.parts());
  add('f', forecast.parts());
  add('c', census.parts());
  return parts;
}

}  // namespace cliqued
