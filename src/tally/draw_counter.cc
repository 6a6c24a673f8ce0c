#include "draw_counter.h"

#include <algorithm>
#include <utility>

#include "root_count.h"
#include "sums.h"

namespace cliqued {
namespace {

constexpr std::size_t kEgoCacheBytes = std::size_t{48} << 20;
constexpr std::size_t kMostPrepared = 64;

}  // namespace

DrawCounter::DrawCounter(const CrawlPlan& plan, const RunningTotals& totals, ListSource& lists,
                         const SavedState* saved, std::shared_ptr<EgoCache> egos)
    : plan_(plan),
      totals_(totals),
      lists_(lists),
      counter_(plan.counting, plan.threads),
      marks_({kTallyPrefix, 'a'}, saved),
      egos_(egos ? std::move(egos) : std::make_shared<EgoCache>(kEgoCacheBytes)),
      exhaustion_(lists, marks_) {
  if (UsesHarvest(plan))
    harvest_.emplace(lists, counter_, marks_, totals.harvest, saved, totals.turns);
}

void DrawCounter::Prepare(std::span<const Turn> turns) {
  if (plan_.sampling.unit != Unit::kEgo) return;
  std::vector<AccountKey> egos;
  for (const Turn& turn : turns) {
    if (prepared_.size() + egos.size() >= kMostPrepared) break;
    if (turn.ego && !egos_->Find(*turn.ego) &&
        std::count(egos.begin(), egos.end(), *turn.ego) == 0) {
      egos.push_back(*turn.ego);
    }
  }
  std::vector<Prepared> networks(egos.size());
  counter_.ForEach(egos.size(), [&](std::size_t i) {
    try {
      EgoNetwork network = EgoNetwork::Of(egos[i], lists_);
      egos_->Add(egos[i], EgoFacts::Of(network, counter_));
      networks[i] = std::move(network);
    } catch (const WorkLimitError&) {
      networks[i] = std::current_exception();
    }
  });
  for (std::size_t i = 0; i < egos.size(); ++i) prepared_[egos[i]] = std::move(networks[i]);
}

DrawCounts DrawCounter::Observe(const Turn& turn, ListSource& around) {
  DrawCounts observation;
  ObserveLists(turn, observation);
  if (harvest_) {
    observation.known = harvest_->Advance(turn);
    observation.harvest = harvest_->position();
  }
  if (turn.ego && plan_.sampling.unit == Unit::kEgo) ObserveEgo(turn, around, observation);
  if (turn.ego && plan_.sampling.unit == Unit::kTie) ObserveTie(turn, observation);
  if (IsWalk(plan_.sampling.design)) ObserveEnd(turn, observation);
  return observation;
}

void DrawCounter::ObserveLists(const Turn& turn, DrawCounts& observation) {
  Excluded& excluded = observation.excluded;
  for (const AccountKey key : turn.new_lists) {
    const Standing standing = lists_.Get(key)->standing();
    excluded.hidden += standing == Standing::kHidden ? 1 : 0;
    excluded.gone += standing == Standing::kGone ? 1 : 0;
    excluded.over_cap += standing == Standing::kOverCap ? 1 : 0;
    excluded.failed += standing == Standing::kFailed ? 1 : 0;
    if (IsWalk(plan_.sampling.design)) marks_.Set(key, {});
  }
}

void DrawCounter::ObserveEgo(const Turn& turn, ListSource& around, DrawCounts& observation) {
  const AccountKey ego = *turn.ego;
  AccountMarks marks = MarksOf(marks_, ego);
  const auto mark = static_cast<std::uint16_t>(GroupOf(turn, plan_.sampling) + 1);
  observation.distinct = marks.drawn_in == 0;

  std::optional<EgoNetwork>& network = observation.network;
  if (auto prepared = prepared_.extract(ego)) {
    if (const auto* failure = std::get_if<std::exception_ptr>(&prepared.mapped()))
      std::rethrow_exception(*failure);
    network = std::get<EgoNetwork>(std::move(prepared.mapped()));
  }
  observation.facts = egos_->Find(ego);
  const bool overlaps = KeepsDistinctCliques(plan_);
  const bool saturates = plan_.saturation || (overlaps && plan_.estimator == Estimator::kAuto);
  if (!network && (!observation.facts || overlaps || (saturates && observation.distinct))) {
    network = EgoNetwork::Of(ego, around);
  }
  if (!observation.facts) observation.facts = egos_->Add(ego, EgoFacts::Of(*network, counter_));
  if (overlaps)
    observation.overlap =
        DistinctCliqueDelta::Of(*network, mark - 1, plan_.sampling, marks_, counter_);
  if (harvest_)
    observation.cliques = harvest_->Unknown({lists_.Get(ego)}, network ? &*network : nullptr);
  if (!saturates) network.reset();
  if (turn.frame_size > 0 && !totals_.outside_frame) {
    observation.outside_frame = ReachesOutsideFrame(*lists_.Get(ego));
  }

  if (marks.drawn_in == mark) return;
  marks.drawn_in = observation.distinct ? mark : AccountMarks::kSeveralGroups;
  marks_.Set(ego, marks);
}

void DrawCounter::ObserveTie(const Turn& turn, DrawCounts& observation) {
  const ListPtr ego = lists_.Get(*turn.ego);
  observation.category = ego->category();
  if (!turn.partner) return;
  const std::vector<ListPtr> root = {ego, lists_.Get(*turn.partner)};
  if (harvest_) observation.cliques = harvest_->Unknown(root);
  if (observation.cliques) return;
  observation.cliques =
      CountAround(counter_, root, NeighborhoodOf(TiedCircle(root, lists_), lists_.symmetric()));
}

void DrawCounter::ObserveEnd(const Turn& turn, DrawCounts& observation) {
  if (totals_.all_lists_in || turn.index < plan_.sampling.chains) return;
  const auto component = exhaustion_.WholeComponent(totals_.starts);
  observation.all_lists_in = component.has_value();
  if (!component || !harvest_) return;
  const auto facts_of = [&](AccountKey ego) {
    auto facts = egos_->Find(ego);
    return facts ? facts : egos_->Add(ego, EgoFacts::Of(EgoNetwork::Of(ego, lists_), counter_));
  };
  observation.census = Census::Take(*component, facts_of, counter_);
}

bool DrawCounter::ReachesOutsideFrame(const NeighborList& ego) {
  const SamplingPlan& sampling = plan_.sampling;
  const auto outside = [&](AccountKey key) {
    if (sampling.id_range) return key < sampling.id_range->first || key > sampling.id_range->second;
    return sampling.frame && !sampling.frame->by_length() && sampling.frame->WeightOf(key) == 0;
  };
  return std::any_of(ego.keys().begin(), ego.keys().end(), [&](AccountKey key) {
    return outside(key) && lists_.Get(key)->Lists(ego.key());
  });
}

}  // namespace cliqued
