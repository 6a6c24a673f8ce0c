#include "tally/draw_counter.h"

#include <algorithm>
#include <utility>

#include "base/random.h"
#include "tally/root_count.h"

namespace cliqued {
namespace {

constexpr std::size_t kEgoCacheBytes = std::size_t{48} << 20;
constexpr std::size_t kMostPrepared = 64;

// A source's lists, with partial ones for the accounts whose whole lists no turn has needed.
class ListsAroundTie final : public ListSource {
 public:
  ListsAroundTie(const Turn& turn, ListSource& lists, MarksTable& marks) : lists_(lists) {
    for (const ListPtr& list : lists.PartialLists(*turn.ego, *turn.partner)) {
      if (!marks.Find(list->key())) partial_[list->key()] = list;
    }
  }

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override {
    const auto found = partial_.find(key);
    return found != partial_.end() ? found->second : lists_.Get(key);
  }
  bool symmetric() const override { return lists_.symmetric(); }

 private:
  ListSource& lists_;
  absl::flat_hash_map<AccountKey, ListPtr> partial_;
};

}  // namespace

DrawCounter::DrawCounter(const CrawlPlan& plan, const RunningTotals& earlier, ListSource& crawled,
                         ListSource& lists, const Categories& categories, const SavedState* saved,
                         std::shared_ptr<EgoCache> egos)
    : plan_(plan),
      tally_plan_(plan),
      crawled_(crawled),
      lists_(lists),
      categories_(categories),
      counter_(plan.counting, plan.threads),
      marks_({kTallyPrefix, 'a'}, saved),
      egos_(egos ? std::move(egos) : std::make_shared<EgoCache>(kEgoCacheBytes)),
      exhaustion_(crawled, marks_),
      starts_(earlier.starts),
      all_lists_in_(earlier.all_lists_in),
      outside_frame_(earlier.outside_frame) {
  if (tally_plan_.harvest)
    harvest_.emplace(lists, counter_, marks_, !tally_plan_.design.chains, earlier.harvest, saved,
                     earlier.turns);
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

DrawCounts DrawCounter::Count(const Turn& turn, ListSource& around) {
  DrawCounts counts{.group = tally_plan_.GroupOf(turn)};
  CountLists(turn, counts);
  if (harvest_) {
    counts.known = harvest_->Advance(turn);
    counts.harvest = harvest_->position();
  }
  if (turn.ego && plan_.sampling.unit == Unit::kEgo) CountEgo(turn, around, counts);
  if (turn.ego && plan_.sampling.unit == Unit::kTie) CountTie(turn, counts);
  if (tally_plan_.design.walks) CountEnd(turn, counts);
  return counts;
}

void DrawCounter::CountLists(const Turn& turn, DrawCounts& counts) {
  Excluded& excluded = counts.excluded;
  for (const AccountKey key : turn.new_lists) {
    const ListPtr list = lists_.Get(key);
    const Standing standing = list->standing();
    excluded.hidden += standing == Standing::kHidden ? 1 : 0;
    // A dead id of multistart's frame never was an account.
    excluded.gone += standing == Standing::kGone && (!turn.round || turn.ego) ? 1 : 0;
    excluded.over_cap += standing == Standing::kOverCap ? 1 : 0;
    excluded.failed += standing == Standing::kFailed ? 1 : 0;
    if (!tally_plan_.design.walks) continue;
    const bool member = IsMember(*list, turn);
    counts.members += member ? 1 : 0;
    marks_.Set(key, {.member = member});
  }
}

// The population of chains is their component, so a member must be tied to one that is known.
bool DrawCounter::IsMember(const NeighborList& account, const Turn& turn) {
  if (account.size() == 0) return false;
  if (turn.round || lists_.symmetric() || turn.start == account.key()) return true;
  const auto is_tied_member = [&](AccountKey key) {
    return MarksOf(marks_, key).member && lists_.Get(key)->Lists(account.key());
  };
  return (turn.ego && account.Lists(*turn.ego) && is_tied_member(*turn.ego)) ||
         std::ranges::any_of(account.keys(), is_tied_member);
}

void DrawCounter::CountEgo(const Turn& turn, ListSource& around, DrawCounts& counts) {
  const AccountKey ego = *turn.ego;
  AccountMarks marks = MarksOf(marks_, ego);
  const auto mark = static_cast<std::uint16_t>(counts.group + 1);
  counts.distinct = marks.drawn_in == 0;

  std::optional<EgoNetwork>& network = counts.network;
  if (auto prepared = prepared_.extract(ego)) {
    if (const auto* failure = std::get_if<std::exception_ptr>(&prepared.mapped()))
      std::rethrow_exception(*failure);
    network = std::get<EgoNetwork>(std::move(prepared.mapped()));
  }
  counts.facts = egos_->Find(ego);
  const bool overlaps = tally_plan_.distinct_cliques;
  const bool saturates = plan_.saturation || (overlaps && plan_.estimator == Estimator::kAuto);
  if (!network &&
      (!counts.facts || counts.facts->too_hard || overlaps || (saturates && counts.distinct))) {
    network = EgoNetwork::Of(ego, around);
  }
  if (!counts.facts) counts.facts = egos_->Add(ego, EgoFacts::Of(*network, counter_));
  counts.category = counts.facts->category;
  counts.ties = counts.facts->ties;
  if (plan_.imported) counts.ties.entries = 0;  // An egonet holds only ties.
  if (harvest_ || overlaps || counts.facts->too_hard) {
    const ListPtr list = around.Get(ego);
    CountAround({&list, 1}, [&] { CountCliques(turn, list, counts); });
  }
  if (!saturates) network.reset();
  if (turn.frame_size > 0 && !turn.round && !outside_frame_) {
    counts.outside_frame = outside_frame_ = ReachesOutsideFrame(*lists_.Get(ego));
  }

  if (marks.drawn_in == mark) return;
  marks.drawn_in = counts.distinct ? mark : AccountMarks::kSeveralGroups;
  marks_.Set(ego, marks);
}

// What the ego's facts do not hold.
void DrawCounter::CountCliques(const Turn& turn, const ListPtr& ego, DrawCounts& counts) {
  BoundedCounter counter = CounterFor("draw", turn.index);
  const EgoNetwork* const network = counts.network ? &*counts.network : nullptr;
  if (tally_plan_.distinct_cliques) {
    counts.distinct_delta = DistinctCliqueDelta::Of(*network, counts.group, plan_.sampling,
                                                    tally_plan_, marks_, counter);
  }
  if (harvest_) counts.cliques = harvest_->Unknown({ego}, lists_, counter, network);
  const bool needs_sample = counts.facts->too_hard && !counts.cliques;
  if (needs_sample && tally_plan_.design.walks) {
    counts.cliques = counter.CountsOf(network->neighborhood, counter.Sample(network->neighborhood));
  } else if (needs_sample && counts.distinct) {  // Independent draws use an ego only once.
    MeasuredEstimate estimate = counter.EstimateWithError(network->neighborhood);
    counts.cliques = std::move(estimate.cliques);
    counts.error = std::move(estimate.error);
  }
  counts.sampled = needs_sample || counter.sampled();
}

void DrawCounter::CountTie(const Turn& turn, DrawCounts& counts) {
  const ListPtr ego = lists_.Get(*turn.ego);
  counts.category = ego->category();
  if (!turn.partner || !ego->Lists(*turn.partner)) return;
  const std::vector<ListPtr> root = {ego, lists_.Get(*turn.partner)};
  BoundedCounter counter = CounterFor("draw", turn.index);
  ListsAroundTie around(turn, lists_, marks_);
  const Circle circle = TiedCircle(root, around);
  counts.common = static_cast<double>(circle.keys.size());
  CountAround(root, [&] {
    if (harvest_) counts.cliques = harvest_->Unknown(root, around, counter);
    if (counts.cliques) return;
    counts.cliques = counter.Count(NeighborhoodOf(circle, lists_.symmetric()));
  });
  counts.sampled = counter.sampled();
}

void DrawCounter::CountEnd(const Turn& turn, DrawCounts& counts) {
  if (turn.start) starts_.push_back(*turn.start);
  if (all_lists_in_ || turn.index < tally_plan_.chains) return;
  std::optional<std::vector<AccountKey>> component;
  if (!turn.round) {
    component = exhaustion_.WholeComponent(starts_);
  } else if (!turn.round->whole_network.empty()) {
    component = turn.round->whole_network;
    std::erase_if(*component, [&](AccountKey key) {
      const ListPtr list = crawled_.Get(key);
      counts.empty_accounts += list->visible() && list->size() == 0 ? 1 : 0;
      return list->size() == 0;
    });
  }
  counts.all_lists_in = all_lists_in_ = component.has_value();
  if (!component || !harvest_) return;
  const auto count_egonet = [&](AccountKey ego) {
    Census::Entry entry{egos_->Find(ego)};
    if (entry.facts && !entry.facts->too_hard) return entry;
    const EgoNetwork network = EgoNetwork::Of(ego, lists_);
    if (!entry.facts) entry.facts = egos_->Add(ego, EgoFacts::Of(network, counter_));
    if (!entry.facts->too_hard) return entry;
    entry.estimate = CountAround(network.circle.root, [&] {
      return CounterFor("census", ego).EstimateWithError(network.neighborhood);
    });
    return entry;
  };
  counts.census = Census::Take(*component, count_egonet, counter_, categories_, plan_.strata.get());
}

BoundedCounter DrawCounter::CounterFor(std::string_view purpose, std::uint64_t number) {
  return BoundedCounter(counter_, Random(plan_.sampling.seed, HashText(purpose), number).Bits());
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
