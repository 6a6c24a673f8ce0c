#include "cliqued/crawl/tally.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "draw_counter.h"
#include "egonets.h"
#include "estimators/make_estimate.h"
#include "sampling/samplers.h"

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
        lists(source),
        categories(names),
        saving(saved != nullptr),
        sums(plan, names) {
    if (saving) Restore(*saved);
    observer.emplace(plan, sums.totals, lists, saved, std::move(egos));
  }

  void Apply(Turn turn, ListSource& around) {
    if (turn.index != sums.totals.turns ||
        (IsWalk(plan.sampling.design) && turn.chain >= plan.sampling.chains)) {
      throw DamagedRecord("a draw is out of order, or was made with other settings");
    }
    sums.Add(plan, turn, observer->Observe(turn, around));
    if (!saving) return;
    unsaved = true;
    if (!plan.imported) changes.push_back(RecordOf(turn));
    for (StateChange& change : turn.changes) {
      // Only the latest state of the sampler is worth writing.
      if (change.key == SamplerKey()) {
        sampler_state = std::move(change);
      } else {
        changes.push_back(std::move(change));
      }
    }
    observer->EndTurn(turn, changes);
  }

  std::vector<StateChange> TakeChanges() {
    if (!std::exchange(unsaved, false)) return {};
    if (sampler_state) changes.push_back(*std::exchange(sampler_state, std::nullopt));
    for (const auto& [name, part] : sums.Parts()) {
      const std::string prefix = kTallyPrefix + name;
      part->SaveChanges([&](std::string_view key, std::string value) {
        changes.push_back({prefix + std::string(key), std::move(value)});
      });
    }
    return std::exchange(changes, {});
  }

  Estimate Summarize(bool cells) const {
    return Describe(plan, sums, Infer(plan, sums, cells), cells);
  }

  // With replacement there is no telling when every id of a frame has been tried, short of
  // remembering them all. After so many tries, hardly any is left.
  bool AllListsIn() const {
    const RunningTotals& totals = sums.totals;
    if (totals.frame_size == 0) return totals.all_lists_in;
    if (!plan.sampling.replacement) return totals.turns >= totals.frame_size;
    return totals.lists >= totals.frame_size && totals.turns / kTriesPerId >= totals.frame_size;
  }

  bool Exhausted() const {
    if (IsWalk(plan.sampling.design)) return sums.census.taken();
    return AllListsIn() && (!plan.sampling.replacement || sums.totals.draws == 0);
  }

  std::optional<std::string> StopReason() const {
    const RunningTotals& totals = sums.totals;
    const StopRules& stop = plan.stop;
    if (Exhausted()) return "exhausted";
    // Once every list is in, only a budget of draws or a target within reach can end the crawl.
    bool endless = AllListsIn() && !stop.draws && !stop.relative_error;
    if (stop.relative_error && IsTimeToLook(totals)) {
      const Estimate estimate = Summarize(false);
      if (estimate.precision.missing.empty()) return "precision";
      endless = AllListsIn() && !stop.draws && totals.draws >= kDrawsBeforeGivingUp &&
                PrecisionIsOutOfReach(estimate);
    }
    if (stop.draws && totals.draws >= *stop.draws) return "draws";
    if (stop.lists && totals.lists >= *stop.lists) return "lists";
    return endless ? std::optional<std::string>("exhausted") : std::nullopt;
  }

  CrawlPlan plan;
  ListSource& lists;
  Categories& categories;
  const bool saving;
  Sums sums;
  std::optional<DrawCounter> observer;

 private:
  static constexpr std::uint64_t kTriesPerId = 20;
  static constexpr std::uint64_t kDrawsBeforeGivingUp = 4096;

  void Restore(const SavedState& saved) {
    for (const auto& [name, part] : sums.Parts()) {
      const std::string prefix = kTallyPrefix + name;
      saved.Scan(prefix, prefix,
                 [&, restored = part](std::string_view key, std::string_view value) {
                   restored->Restore(key.substr(prefix.size()), value);
                   return true;
                 });
    }
  }

  bool unsaved = false;
  std::vector<StateChange> changes;
  std::optional<StateChange> sampler_state;
};

Tally::Tally(const CrawlPlan& plan, ListSource& lists, Categories& categories,
             const SavedState* saved, std::shared_ptr<EgoCache> egos)
    : impl_(std::make_unique<Impl>(plan, lists, categories, saved, std::move(egos))) {}

Tally::~Tally() = default;

void Tally::Prepare(std::span<const Turn> turns) { impl_->observer->Prepare(turns); }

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
  impl_->Apply(std::move(turn), lists);
}

std::vector<StateChange> Tally::TakeChanges() { return impl_->TakeChanges(); }

std::optional<std::string> Tally::StopReason() { return impl_->StopReason(); }

Estimate Tally::Summarize(bool cells) const { return impl_->Summarize(cells); }

void Tally::SetPopulation(std::optional<double> population) { impl_->plan.population = population; }

bool Tally::exhausted() const { return impl_->Exhausted(); }
bool Tally::all_lists_in() const { return impl_->AllListsIn(); }
std::uint64_t Tally::turns() const { return impl_->sums.totals.turns; }
std::uint64_t Tally::draws() const { return impl_->sums.totals.draws; }
std::uint64_t Tally::lists() const { return impl_->sums.totals.lists; }

Estimate Pool(std::span<const Tally* const> parts) {
  std::vector<Estimate> estimates;
  std::vector<Summary> summaries;
  for (const Tally* const part : parts) {
    const Tally::Impl& tally = *part->impl_;
    Inference inference = Infer(tally.plan, tally.sums, true);
    estimates.push_back(Describe(tally.plan, tally.sums, inference, false));
    summaries.push_back(std::move(inference.summary));
  }
  return DescribePooled(estimates, summaries);
}

}  // namespace cliqued
