#include "tally/tally.h"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

#include "results/targets.h"
#include "results/warnings.h"
#include "tally/draw_counter.h"
#include "tally/dropped_ties.h"
#include "tally/egonets.h"
#include "tally/estimators/make_estimate.h"
#include "tally/targets.h"

namespace cliqued {
namespace {

// The precision is looked at after every 8 draws at first, and then 64 times in each doubling.
bool IsTimeToLook(const RunningTotals& totals) {
  const std::uint64_t every = std::max<std::uint64_t>(8, std::bit_floor(totals.draws) / 64);
  return totals.just_drew && totals.draws % every == 0;
}

CrawlPlan Validated(const CrawlPlan& plan) {
  Validate(plan);
  return plan;
}

}  // namespace

class Tally::Impl {
 public:
  Impl(const CrawlPlan& crawl, ListSource& source, Categories& names, const SavedState* saved,
       std::shared_ptr<EgoCache> egos)
      : plan(Validated(crawl)),
        crawled(source),
        thinned(source, Dropped()),
        lists(plan.drop_ties > 0 ? thinned : source),
        categories(names),
        saving(saved != nullptr),
        sums(plan, names),
        estimator(MakeEstimator(plan, sums)) {
    sums.ListParts(parts);
    estimator->ListParts(parts);
    if (saving) Restore(*saved);
    counter.emplace(plan, sums.totals, crawled, lists, names, saved, std::move(egos));
  }

  void Apply(Turn turn, ListSource& around) {
    if (turn.index != sums.totals.turns) throw DamagedRecord("a draw is out of order");
    DrawCounts counts = counter->Count(turn, around);
    if (turn.ego && plan.sampling.unit == Unit::kTie)
      counts.ties = sums.steps.Add(turn, counts.common, crawled, lists);
    sums.Add(turn, counts);
    estimator->Add(turn, counts);
    if (!saving) return;
    unsaved = true;
    if (!plan.imported) changes.push_back(RecordOf(turn));
    // For callers that leave it to the tally to hand on the sampler's state.
    std::move(turn.changes.begin(), turn.changes.end(), std::back_inserter(changes));
    counter->EndTurn(turn, changes);
  }

  std::vector<StateChange> TakeChanges() {
    if (!std::exchange(unsaved, false)) return {};
    for (const auto& [name, part] : parts) {
      const std::string prefix = kTallyPrefix + name;
      part->SaveChanges([&](std::string_view key, std::string value) {
        changes.push_back({prefix + std::string(key), std::move(value)});
      });
    }
    return std::exchange(changes, {});
  }

  // Infers all cells, with their compositions, or only what the stop rules need.
  Inference Infer(bool cells) const {
    Inference inference = estimator->Infer(cells ? kLastCell : LastCellWatched(plan.stop));
    if (cells) sums.book.Annotate(inference.summary);
    // An imported egonet does not show how many others its alters list.
    if (!plan.imported) {
      inference.evidence.hubs_drawn = sums.totals.own_squares;
      inference.evidence.hubs_seen = sums.totals.neighbor_squares;
    }
    return inference;
  }

  Result Describe(bool cells) const { return MakeResult(plan, sums, Infer(cells), cells); }
  Estimate Summarize(bool cells) const { return Describe(cells).estimate; }

  std::optional<std::string> StopReason(const std::function<void(Estimate&)>& qualify) const {
    const RunningTotals& totals = sums.totals;
    const StopRules& stop = plan.stop;
    if (estimator->Exhausted()) return "exhausted";
    // Once every list is in, only a budget of draws or a target within reach can end the crawl.
    const bool has_target = stop.relative_error || stop.margin;
    bool endless = estimator->AllListsIn() && !stop.draws && !has_target;
    if (has_target && IsTimeToLook(totals)) {
      Estimate estimate = Summarize(false);
      // A bias that more draws will not mend takes the place of the claim.
      const auto is_bias = [](const Notice& notice) { return EffectOf(notice) == Effect::kBiased; };
      if (std::ranges::all_of(estimate.precision.missing, is_bias)) {
        if (qualify) qualify(estimate = Summarize(true));
        const Notice* const bias = FindWarning(estimate, Effect::kBiased);
        return bias != nullptr ? bias->code : "precision";
      }
      if (TargetsAreUnreachable(estimate)) return "unreachable";
      endless = estimator->AllListsIn() && !stop.draws && totals.draws >= kDrawsBeforeGivingUp &&
                PrecisionIsOutOfReach(estimate);
    }
    if (stop.draws && totals.draws >= *stop.draws) return "draws";
    if (stop.lists && totals.lists >= *stop.lists) return "lists";
    return endless ? std::optional<std::string>("exhausted") : std::nullopt;
  }

  DroppedTies Dropped() const { return {plan.drop_ties, plan.sampling.seed}; }

  CrawlPlan plan;
  ListSource& crawled;
  ThinnedLists thinned;
  ListSource& lists;  // One of those two.
  Categories& categories;
  const bool saving;
  CommonSums sums;
  const std::unique_ptr<DesignEstimator> estimator;
  std::optional<DrawCounter> counter;

 private:
  static constexpr std::uint64_t kDrawsBeforeGivingUp = 4096;

  void Restore(const SavedState& saved) {
    for (const auto& [name, part] : parts) {
      const std::string prefix = kTallyPrefix + name;
      saved.Scan(prefix, prefix,
                 [&, restored = part](std::string_view key, std::string_view value) {
                   restored->Restore(key.substr(prefix.size()), value);
                   return true;
                 });
    }
  }

  SavedParts parts;
  bool unsaved = false;
  std::vector<StateChange> changes;
};

Tally::Tally(const CrawlPlan& plan, ListSource& lists, Categories& categories,
             const SavedState* saved, std::shared_ptr<EgoCache> egos)
    : impl_(std::make_unique<Impl>(plan, lists, categories, saved, std::move(egos))) {}

Tally::~Tally() = default;

void Tally::Prepare(std::span<const Turn> turns) { impl_->counter->Prepare(turns); }

void Tally::Apply(Turn turn) { impl_->Apply(std::move(turn), impl_->lists); }

void Tally::Apply(const Egonet& egonet) {
  const CrawlPlan& plan = impl_->plan;
  EgonetLists lists(egonet, plan.imported->labeled, impl_->categories);
  Turn turn{.index = turns(), .ego = lists.ego()};
  if (plan.sampling.design == Design::kWeighted) {
    turn.weight =
        (plan.imported->inclusion_probabilities ? egonet.inclusion_probability : egonet.weight)
            .value_or(1);
  }
  ThinnedLists thinned(lists, impl_->Dropped());
  impl_->Apply(std::move(turn), plan.drop_ties > 0 ? static_cast<ListSource&>(thinned) : lists);
}

std::vector<StateChange> Tally::TakeChanges() { return impl_->TakeChanges(); }

std::optional<std::string> Tally::StopReason(const std::function<void(Estimate&)>& qualify) {
  return impl_->StopReason(qualify);
}

Estimate Tally::Summarize(bool cells) const { return impl_->Summarize(cells); }

Result Tally::Describe(std::optional<Estimator> estimator) {
  Estimator& chosen = impl_->plan.estimator;
  const Estimator own = chosen;
  if (own == Estimator::kAuto) chosen = estimator.value_or(own);
  Result result = impl_->Describe(/*cells=*/true);
  chosen = own;
  return result;
}

Summary Tally::Cells() const { return impl_->estimator->Infer(kLastCell).summary; }

void Tally::SetPopulation(std::optional<double> population) { impl_->plan.population = population; }

bool Tally::exhausted() const { return impl_->estimator->Exhausted(); }
bool Tally::all_lists_in() const { return impl_->estimator->AllListsIn(); }
std::uint64_t Tally::turns() const { return impl_->sums.totals.turns; }
std::uint64_t Tally::draws() const { return impl_->sums.totals.draws; }
std::uint64_t Tally::lists() const { return impl_->sums.totals.lists; }

}  // namespace cliqued
