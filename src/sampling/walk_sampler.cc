#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "sampling/proposals.h"
#include "sampling/recapture_tracker.h"
#include "sampling/rest_reader.h"
#include "sampling/samplers.h"
#include "sampling/tie_chooser.h"
#include "sampling/walk_tuner.h"

namespace cliqued {
namespace {

constexpr std::uint64_t kBurnInStepsPerTurn = 25;

void CheckStart(const NeighborList& start) {
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("the start account \"{}\" {}; set sampling.start to another",
                                 start.id(), cause));
  };
  if (start.standing() == Standing::kGone) refuse("does not exist");
  if (start.standing() == Standing::kHidden) refuse("is hidden");
  if (start.standing() == Standing::kOverCap) refuse("lists more than source.max_neighbors");
  if (start.standing() == Standing::kFailed) refuse("could not be fetched");
  if (start.size() == 0) refuse("lists nobody");
}

// Gives the chains their turns in order, round after round. All chains take the same steps a round.
class WalkSampler : public Sampler {
 public:
  WalkSampler(const CrawlPlan& plan, ListSource& lists, const SavedState* saved)
      : plan_(plan.sampling),
        stop_(plan.stop),
        lists_(lists),
        saving_(saved != nullptr),
        chains_(plan_.chains),
        proposals_(lists, plan_.chains, saved),
        needed_(lists, saved),
        recaptures_(plan_.chains, needed_.marks()),
        tuner_(plan_) {
    if (const auto state = saving_ ? saved->Get(SamplerKey()) : std::nullopt) {
      Restore(*state);
    } else {
      tuner_.BeginRound(0, recaptures_.mixing());
    }
    if (plan_.start.empty() && spent_.turns < plan_.chains) {
      throw InputError("a walk needs sampling.start, the account to begin at");
    }
  }

  std::optional<Turn> Next() override {
    if (finished()) return std::nullopt;
    for (std::uint32_t chain = 0; chain < plan_.chains; ++chain) WalkAhead(chain);
    if (chains_[Due()].ahead.size() < TurnLength() || !ReadRest()) return std::nullopt;
    Turn turn = TakeTurn();
    spent_.Add(turn);
    if (Due() == 0) {
      steps_ = turn.step;
      tuner_.BeginRound(steps_, recaptures_.mixing());
    }
    if (saving_) Save(turn);
    return turn;
  }

  bool finished() const override { return spent_.Reaches(stop_); }

  std::vector<StateChange> MoveWalks(const Move& move) override {
    for (std::uint32_t chain = 0; chain < plan_.chains; ++chain) {
      if (auto& position = chains_[chain].position) position = move(chain, *position);
    }
    Turn turn;
    Save(turn);
    return turn.changes;
  }

 private:
  struct Chain {
    std::optional<AccountKey> position;  // After its latest turn.
    std::optional<Walker> walker;        // Past the steps that are ahead.
    std::deque<Step> ahead;
  };

  std::uint32_t Due() const { return static_cast<std::uint32_t>(spent_.turns % plan_.chains); }
  bool BurningIn() const { return plan_.burn_in > steps_; }

  std::uint64_t TurnLength() const {
    return BurningIn() ? std::min(kBurnInStepsPerTurn, *plan_.burn_in - steps_)
                       : tuner_.tuning().thin;
  }

  double WeightOf(const NeighborList& account) const {
    return plan_.design == Design::kMetropolis ? 1 : static_cast<double>(account.size());
  }

  // Enough to keep every chain's requests in flight, and none that stop.draws would leave unused.
  std::uint64_t StepsToHaveAhead(std::uint32_t chain) const {
    const std::uint64_t usual = std::max(proposals_.steps_ahead(), TurnLength());
    if (!stop_.draws || BurningIn()) return usual;
    const std::uint64_t waiting = (chain + plan_.chains - Due()) % plan_.chains;
    const std::uint64_t left = *stop_.draws - spent_.draws;
    const std::uint64_t turns = left > waiting ? (left - waiting - 1) / plan_.chains + 1 : 0;
    return std::min(usual, std::min(turns, usual) * TurnLength());
  }

  void WalkAhead(std::uint32_t index) {
    Chain& chain = chains_[index];
    if (chain.ahead.size() >= std::max(proposals_.steps_ahead(), TurnLength())) return;
    if (!chain.walker) {
      const ListPtr position = chain.position
                                   ? lists_.Get(*chain.position)
                                   : lists_.Request(plan_.start[index % plan_.start.size()]);
      if (!position) return;
      CheckStart(*position);
      chain.walker.emplace(plan_.design == Design::kMetropolis, plan_.seed, index, position,
                           steps_ + (index < Due() ? TurnLength() : 0));
    }
    for (const std::uint64_t wanted = StepsToHaveAhead(index); chain.ahead.size() < wanted;) {
      std::optional<Step> step = proposals_.Advance(*chain.walker);
      if (!step) return;
      chain.ahead.push_back(std::move(*step));
    }
  }

  // After each review, reads the lists that are left if they are few. Returns false while it waits.
  bool ReadRest() {
    if (Due() != 0 || steps_ == 0 || !tuner_.ReviewedAt(steps_)) return true;
    if (!rest_) {
      std::vector<AccountKey> positions;
      positions.reserve(chains_.size());
      for (const Chain& chain : chains_) positions.push_back(*chain.position);
      const auto steps = static_cast<double>(steps_ * plan_.chains);
      rest_.emplace(lists_, needed_, positions, static_cast<std::size_t>(steps / kStepsPerRequest));
    }
    return rest_->Advance();
  }

  Turn TakeTurn() {
    Turn turn{.index = spent_.turns,
              .chain = Due(),
              .step = steps_ + TurnLength(),
              .tuning = tuner_.tuning()};
    if (rest_) rest_->AddTo(turn);
    rest_.reset();
    Chain& chain = chains_[turn.chain];
    if (!chain.position) {
      turn.start = chain.ahead.front().from->key();
      needed_.Add(*turn.start, turn);
    }
    Random random(plan_.seed, kChoiceStreams + turn.chain, steps_);
    Step step;
    for (std::uint64_t time = steps_; time < turn.step; ++time) {
      step = std::move(chain.ahead.front());
      chain.ahead.pop_front();
      const bool is_new = !needed_.Has(step.proposed->key());
      if (proposals_.Take(step, is_new) && is_new) needed_.Add(step.proposed->key(), turn);
      tuner_.AddProposal(is_new);
      recaptures_.Record(step, time, WeightOf(*step.from), random, lists_, turn);
      const double log_length = std::log(static_cast<double>(step.to()->size()));
      turn.step_sums.steps += 1;
      turn.step_sums.inverse_weight += 1 / WeightOf(*step.to());
      turn.step_sums.log_length += log_length;
      turn.step_sums.log_length_squared += log_length * log_length;
    }
    chain.position = step.to()->key();
    proposals_.AddMeetings(turn.step_sums.steps, turn.step_sums.nearby.hits);
    if (BurningIn()) return turn;
    if (plan_.unit == Unit::kTie) {
      ties_.Draw(step, random, proposals_, needed_, turn);
    } else {
      turn.ego = step.to()->key();
      turn.weight = WeightOf(*step.to());
      needed_.AddEgonet(*step.to(), turn);
    }
    return turn;
  }

  void Save(Turn& turn) {
    needed_.EndTurn(turn);
    proposals_.EndTurn(turn);
    ByteWriter out;
    spent_.Encode(out);
    out.Varint(steps_);
    for (const Chain& chain : chains_) {
      if (chain.position) out.Varint(*chain.position);
    }
    recaptures_.Encode(out);
    tuner_.Encode(out);
    ties_.Encode(out);
    turn.changes.push_back({SamplerKey(), out.Take()});
  }

  void Restore(std::string_view state) {
    ByteReader in(state);
    spent_.Decode(in);
    steps_ = in.Varint();
    for (std::uint64_t chain = 0; chain < std::min<std::uint64_t>(spent_.turns, plan_.chains);
         ++chain) {
      chains_[chain].position = in.Varint();
    }
    recaptures_.Decode(in);
    tuner_.Decode(in);
    ties_.Decode(in);
  }

  const SamplingPlan plan_;
  const StopRules stop_;
  ListSource& lists_;
  const bool saving_;
  std::vector<Chain> chains_;
  Proposals proposals_;
  NeededLists needed_;
  RecaptureTracker recaptures_;
  WalkTuner tuner_;
  TieChooser ties_;
  std::optional<RestReader> rest_;  // For the next turn.
  Spent spent_;
  std::uint64_t steps_ = 0;  // Of each chain, as the round began.
};

}  // namespace

std::unique_ptr<Sampler> MakeWalkSampler(const CrawlPlan& plan, ListSource& lists,
                                         const SavedState* saved) {
  return std::make_unique<WalkSampler>(plan, lists, saved);
}

}  // namespace cliqued
