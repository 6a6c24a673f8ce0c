#include <algorithm>
#include <deque>

#include "sampling/multistart/frame_draws.h"
#include "sampling/rest_reader.h"
#include "sampling/samplers.h"
#include "sampling/tie_chooser.h"

namespace cliqued {
namespace {

constexpr std::size_t kRoundsAheadPerStep = 2;  // For each of Proposals::steps_ahead().
constexpr std::uint64_t kFrameRequestsAhead = 64;
constexpr std::uint64_t kEndlessLag = std::uint64_t{1} << 62;

// Draws in rounds, which are independent. A round's first turn draws ids from the frame, and each
// of the others is a draw of the walks that start at those accounts: a step's tie, or the ego at
// which a walk ends. See docs/method.md.
class MultistartSampler : public Sampler {
 public:
  MultistartSampler(const CrawlPlan& plan, ListSource& lists, const SavedState* saved)
      : plan_(plan.sampling),
        stop_(plan.stop),
        lists_(lists),
        saving_(saved != nullptr),
        frame_(plan_, lists),
        needed_(lists, saved),
        proposals_(lists, plan_.chains, saved),
        tuner_(plan_, frame_.frame().size(), lists.lookups_per_request()) {
    if (const auto state = saving_ ? saved->Get(SamplerKey()) : std::nullopt) Restore(*state);
  }

  std::optional<Turn> Next() override {
    if (finished()) return std::nullopt;
    std::optional<Turn> turn = reads_rest_ ? ReadRest() : Draw();
    if (!turn) return std::nullopt;
    spent_.Add(*turn);
    if (walks_.empty() && rounds_ == tuner_.next_review()) {
      tuner_.Review(spent_.lists);
      reads_rest_ = !read_all_ && tuner_.RestIsCheaper();
    }
    if (saving_) Save(*turn);
    return turn;
  }

  bool finished() const override { return spent_.Reaches(stop_); }

  std::vector<StateChange> MoveWalks(const Move& move) override {
    for (Walk& walk : walks_) walk.position = move(0, walk.position);
    Turn turn;
    Save(turn);
    return turn.changes;
  }

 private:
  struct Walk {
    AccountKey position = 0;  // After the steps that turns have taken.
    double weight = 1;
    // Each step has a number of its own, which fixes its random choices.
    std::uint64_t next_step = 0;
    std::uint64_t end_step = 0;
    std::optional<Walker> walker;  // Past the steps that are ahead.
    std::vector<Step> ahead;
  };

  // A round that no turn has begun.
  struct Round {
    std::vector<FrameDraw> draws;
    std::optional<std::vector<Walk>> walks;  // Once its draws are complete.
    bool walked = false;
  };

  std::uint64_t StepsPerDraw() const { return plan_.unit == Unit::kTie ? 1 : tuner_.plan().steps; }
  std::uint64_t DrawsPerWalk() const { return tuner_.plan().steps / StepsPerDraw(); }

  std::optional<Turn> Draw() {
    WorkAhead();
    if (walks_.empty()) return coming_.front().walks ? std::optional(BeginRound()) : std::nullopt;
    if (walks_.front().ahead.size() < StepsPerDraw()) return std::nullopt;
    return TakeDraw();
  }

  // Keeps requests in flight for as many rounds as share the present plan.
  void WorkAhead() {
    for (Walk& walk : walks_) WalkAhead(walk);
    for (std::size_t i = 0; i < coming_.size() || WantsAnotherRound(); ++i) {
      const std::uint64_t tries = tuner_.plan().tries;
      if (i == coming_.size()) coming_.push_back({frame_.Begin(tries_ + i * tries, tries)});
      Round& round = coming_[i];
      if (round.walked) continue;
      if (!round.walks && frame_.Advance(rounds_ + i, tuner_.plan().spacing, round.draws))
        round.walks = WalksOf(rounds_ + i, round.draws);
      if (!round.walks) continue;
      round.walked = true;
      for (Walk& walk : *round.walks) round.walked = WalkAhead(walk) && round.walked;
    }
  }

  bool WantsAnotherRound() const {
    if (walks_.empty() && coming_.empty()) return true;
    const std::uint64_t requests = coming_.size() * tuner_.plan().tries /
                                   std::max<std::size_t>(1, lists_.lookups_per_request());
    return rounds_ + coming_.size() < tuner_.next_review() &&
           coming_.size() < kRoundsAheadPerStep * proposals_.steps_ahead() &&
           requests < kFrameRequestsAhead * lists_.lists_per_request() &&
           (!stop_.draws ||
            spent_.draws + (walks_.size() + 2 * coming_.size()) * DrawsPerWalk() < *stop_.draws);
  }

  std::vector<Walk> WalksOf(std::uint64_t round, std::span<const FrameDraw> draws) const {
    std::vector<Walk> walks;
    std::uint64_t step = round << 32;
    for (const FrameDraw& draw : draws) {
      for (std::uint64_t i = 0; i < draw.walks; ++i, step += tuner_.plan().steps)
        walks.push_back({draw.list->key(), draw.walk_weight, step, step + tuner_.plan().steps});
    }
    return walks;
  }

  // Returns whether the walk has all its steps.
  bool WalkAhead(Walk& walk) {
    if (!walk.walker) walk.walker.emplace(false, plan_.seed, 0, PositionOf(walk), walk.next_step);
    for (std::size_t left = walk.end_step - walk.next_step - walk.ahead.size(); left > 0; --left) {
      std::optional<Step> step = proposals_.Advance(*walk.walker, left);
      if (!step) return false;
      walk.ahead.push_back(std::move(*step));
    }
    return true;
  }

  ListPtr PositionOf(const Walk& walk) {
    ListPtr position = lists_.Get(walk.position);
    if (position->size() == 0) throw DamagedRecord();
    return position;
  }

  Turn NewTurn() const {
    const RoundPlan& plan = tuner_.plan();
    return {.index = spent_.turns,
            .frame_size = frame_.frame().size(),
            .step = rounds_,
            .tuning = {.thin = plan.steps,
                       .lag = plan.harvests ? 1 : kEndlessLag,
                       .novelty = plan.novelty},
            .round = RoundPart{}};
  }

  Turn BeginRound() {
    Round round = std::move(coming_.front());
    coming_.pop_front();
    ++rounds_;
    tries_ += round.draws.size();
    Turn turn = NewTurn();
    RoundPart& part = *turn.round;
    part.tries = static_cast<double>(round.draws.size());
    for (const FrameDraw& draw : round.draws) {
      const AccountKey key = KeyOf(draw.id);
      const bool unread = draw.profile->standing == Standing::kVisible && !needed_.Has(key);
      tuner_.AddTry(draw.length, draw.length >= 1, unread);
      for (std::uint64_t i = 0; i < draw.walks; ++i) tuner_.AddWalk(unread);
      if (draw.read) needed_.Add(draw.list->key(), turn);  // An erased id leads to another.
      part.listing += draw.Listing();
      part.empty += draw.Empty();
    }
    walks_.assign(std::move_iterator(round.walks->begin()), std::move_iterator(round.walks->end()));
    if (tuner_.plan().spacing == 0) return turn;
    // The round's draws share its exposure, so that an estimate may be made between any two.
    const auto draws_per_walk = static_cast<double>(DrawsPerWalk());
    const double exposure = part.tries * draws_per_walk /
                            (tuner_.plan().spacing * static_cast<double>(turn.frame_size));
    if (walks_.empty()) {
      part.exposure = exposure;
    } else {
      exposure_ = exposure / (draws_per_walk * static_cast<double>(walks_.size()));
    }
    return turn;
  }

  Turn TakeDraw() {
    Turn turn = NewTurn();
    turn.round->exposure = exposure_;
    Walk& walk = walks_.front();
    const std::span<const Step> steps = std::span(walk.ahead).first(StepsPerDraw());
    for (const Step& step : steps) {
      const bool is_new = !needed_.Has(step.proposed->key());
      if (proposals_.Take(step, is_new) && is_new) needed_.Add(step.proposed->key(), turn);
    }
    // The harvest needs whole lists, so pairs are checked only until it begins.
    proposals_.AddMeetings(1, tuner_.plan().harvests ? 1 : 0);
    const Step& last = steps.back();
    if (plan_.unit == Unit::kTie) {
      Random random(plan_.seed, kChoiceStreams, walk.next_step);
      ties_.Draw(last, random, proposals_, needed_, turn);
    } else {
      turn.ego = last.to()->key();
      turn.weight = static_cast<double>(last.to()->size());
      needed_.AddEgonet(*last.to(), turn);
    }
    turn.weight /= walk.weight;
    turn.chance /= walk.weight;
    walk.position = last.to()->key();
    turn.round->outside_frame = !frame_.frame().Holds(walk.position);
    tuner_.AddDraw(turn.new_lists.size());
    walk.next_step += steps.size();
    walk.ahead.erase(walk.ahead.begin(), walk.ahead.begin() + std::ssize(steps));
    if (walk.next_step == walk.end_step) walks_.pop_front();
    return turn;
  }

  // Reads the frame, and then the accounts outside it that it is tied to, if those are few.
  std::optional<Turn> ReadRest() {
    if (!rest_) {
      const std::optional<std::vector<AccountKey>> accounts = frame_.ReadAll();
      if (!accounts) return std::nullopt;
      rest_.emplace(lists_, needed_, *accounts,
                    static_cast<std::size_t>(tuner_.RequestsWorthDraws()));
    }
    if (!rest_->Advance()) return std::nullopt;
    Turn turn = NewTurn();
    rest_->AddTo(turn);
    read_all_ = rest_->complete();
    if (read_all_) turn.round->whole_network = rest_->reached();
    rest_.reset();
    reads_rest_ = false;
    const auto is_empty = [&](AccountKey key) { return lists_.Get(key)->size() == 0; };
    if (read_all_ && std::ranges::all_of(turn.round->whole_network, is_empty)) {
      throw InputError(
          "no id of the frame is an account that lists anybody; check sampling.frame or "
          "sampling.id_range");
    }
    return turn;
  }

  void Save(Turn& turn) {
    needed_.EndTurn(turn);
    proposals_.EndTurn(turn);
    ByteWriter out;
    spent_.Encode(out);
    out.Varint(rounds_).Varint(tries_).Real(exposure_);
    out.Varint(reads_rest_ ? 1 : 0).Varint(read_all_ ? 1 : 0);
    tuner_.Encode(out);
    ties_.Encode(out);
    for (const Walk& walk : walks_)
      out.Varint(walk.position).Real(walk.weight).Varint(walk.next_step).Varint(walk.end_step);
    turn.changes.push_back({SamplerKey(), out.Take()});
  }

  void Restore(std::string_view state) {
    ByteReader in(state);
    spent_.Decode(in);
    rounds_ = in.Varint();
    tries_ = in.Varint();
    exposure_ = in.Real();
    reads_rest_ = in.Varint() != 0;
    read_all_ = in.Varint() != 0;
    tuner_.Decode(in);
    ties_.Decode(in);
    while (!in.done()) {
      const Walk& walk =
          walks_.emplace_back(Walk{in.Varint(), in.Real(), in.Varint(), in.Varint()});
      const std::uint64_t left = walk.end_step - walk.next_step;
      if (left < StepsPerDraw() || left > tuner_.plan().steps) throw DamagedRecord();
    }
  }

  const SamplingPlan plan_;
  const StopRules stop_;
  ListSource& lists_;
  const bool saving_;
  FrameDraws frame_;
  NeededLists needed_;
  Proposals proposals_;
  StartTuner tuner_;
  TieChooser ties_;
  Spent spent_;
  std::uint64_t rounds_ = 0;  // That turns have begun.
  std::uint64_t tries_ = 0;   // Of those rounds.
  std::deque<Walk> walks_;    // What is left of the latest round.
  double exposure_ = 0;       // Of each of its draws.
  std::deque<Round> coming_;
  bool reads_rest_ = false;  // The next turn does.
  bool read_all_ = false;
  std::optional<RestReader> rest_;
};

}  // namespace

std::unique_ptr<Sampler> MakeMultistartSampler(const CrawlPlan& plan, ListSource& lists,
                                               const SavedState* saved) {
  return std::make_unique<MultistartSampler>(plan, lists, saved);
}

}  // namespace cliqued
