#include <algorithm>
#include <deque>

#include "sampling/independent_draws.h"
#include "sampling/needed_lists.h"
#include "sampling/samplers.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kTriesAhead = 16;

IndependentDraws DrawsOf(const SamplingPlan& plan) {
  if (plan.id_range)
    return {plan.id_range->first, plan.id_range->second, plan.replacement, plan.seed};
  if (!plan.frame) {
    throw InputError("independent draws from a network need sampling.frame or sampling.id_range");
  }
  return {plan.frame, plan.design == Design::kWeighted, plan.replacement, plan.seed};
}

// Tries one id a turn. An id outside the graph is rejected, and the turn then has no ego.
class IndependentSampler : public Sampler {
 public:
  IndependentSampler(const CrawlPlan& plan, ListSource& lists, const SavedState* saved)
      : stop_(plan.stop),
        replacement_(plan.sampling.replacement),
        lists_(lists),
        saving_(saved != nullptr),
        draws_(DrawsOf(plan.sampling)),
        needed_(lists, saved) {
    if (const auto state = saving_ ? saved->Get(SamplerKey()) : std::nullopt) {
      ByteReader in(*state);
      spent_.Decode(in);
    }
  }

  std::optional<Turn> Next() override {
    if (finished()) return std::nullopt;
    TryAhead();
    const ListPtr ego = lists_.Request(ahead_.front().id);
    if (!ego) return std::nullopt;
    Turn turn{
        .index = spent_.turns, .frame_size = draws_.size(), .frame_weight = draws_.total_weight()};
    needed_.Add(ego->key(), turn);
    if (ego->visible()) {
      turn.ego = ego->key();
      turn.weight = ahead_.front().weight;
      needed_.AddEgonet(*ego, turn);
    }
    ahead_.pop_front();
    spent_.Add(turn);
    Save(turn);
    return turn;
  }

  bool finished() const override {
    return spent_.Reaches(stop_) || (!replacement_ && spent_.turns >= draws_.size());
  }

 private:
  void TryAhead() {
    const std::uint64_t window =
        stop_.draws ? std::min(kTriesAhead, *stop_.draws - spent_.draws) : kTriesAhead;
    while (ahead_.size() < window) {
      std::optional<Candidate> candidate = draws_.At(spent_.turns + ahead_.size());
      if (!candidate) return;
      lists_.Request(candidate->id);
      ahead_.push_back(std::move(*candidate));
    }
  }

  void Save(Turn& turn) {
    if (!saving_) return;
    needed_.EndTurn(turn);
    ByteWriter state;
    spent_.Encode(state);
    turn.changes.push_back({SamplerKey(), state.Take()});
  }

  const StopRules stop_;
  const bool replacement_;
  ListSource& lists_;
  const bool saving_;
  IndependentDraws draws_;
  NeededLists needed_;
  Spent spent_;
  std::deque<Candidate> ahead_;
};

}  // namespace

std::unique_ptr<Sampler> MakeSampler(const CrawlPlan& plan, ListSource& lists,
                                     const SavedState* saved) {
  Validate(plan);
  const DesignTraits& design = TraitsOf(plan.sampling.design);
  if (design.chains) return MakeWalkSampler(plan, lists, saved);
  if (design.walks) return MakeMultistartSampler(plan, lists, saved);
  return std::make_unique<IndependentSampler>(plan, lists, saved);
}

}  // namespace cliqued
