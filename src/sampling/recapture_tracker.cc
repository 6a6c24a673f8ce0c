#include "sampling/recapture_tracker.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

// Where marks are dense a few entries of a list tell as much as all of them.
constexpr double kHitsPerLook = 2;
constexpr double kRateMemory = 0.99;

}  // namespace

void RecaptureTracker::Marks::Add(const Step& step, double weight, bool tied, double sign) {
  weights += sign * weight;
  if (tied) ties += sign * static_cast<double>(step.from->size());
}

RecaptureTracker::RecaptureTracker(std::uint32_t chains, AccountTable<VisitMark>& marks)
    : marks_(marks), own_(chains) {}

void RecaptureTracker::Record(const Step& step, std::uint64_t time, double weight, Random& random,
                              ListSource& lists, Turn& turn) {
  turn.step_sums.nearby.marks += all_.ties - own_[turn.chain].ties;
  turn.step_sums.direct.marks += all_.weights - own_[turn.chain].weights;
  FindMarks(*step.from, time, weight, random, lists, turn);
  MarkVisited(step, time, weight, turn);
  turn.step_sums.marks_variance = MarksVariance();
}

void RecaptureTracker::FindMarks(const NeighborList& here, std::uint64_t time, double weight,
                                 Random& random, ListSource& lists, Turn& turn) {
  const auto length = static_cast<double>(here.size());
  const double looks = recent_hit_rate_ * length > kHitsPerLook
                           ? std::ceil(kHitsPerLook / recent_hit_rate_)
                           : length;
  double hit_rate = 0;
  std::size_t index = random.Below(here.size());
  for (auto left = static_cast<std::size_t>(looks); left > 0; --left) {
    if (++index == here.size()) index = 0;
    const AccountKey key = here.keys()[index];
    const std::optional<VisitMark> mark = marks_.Find(key);
    if (!mark || !mark->visited) continue;
    hit_rate += 1 / looks;
    if (!lists.symmetric() && !lists.Get(key)->Lists(here.key())) continue;
    const bool own = mark->chain == turn.chain;
    const auto age = static_cast<std::int32_t>(static_cast<std::uint32_t>(time) - mark->time);
    mixing_.Add(std::abs(static_cast<std::int64_t>(age)), own, 1 / looks);
    if (!own || mark->shared) turn.step_sums.nearby.hits += length / (looks * weight);
  }
  recent_hit_rate_ = kRateMemory * recent_hit_rate_ + (1 - kRateMemory) * hit_rate;
}

void RecaptureTracker::MarkVisited(const Step& step, std::uint64_t time, double weight,
                                   Turn& turn) {
  VisitMark mark = marks_.Find(step.from->key()).value_or(VisitMark{});
  if (mark.visited) {
    if (mark.chain != turn.chain || mark.shared) turn.step_sums.direct.hits += 1;
    if (mark.chain == turn.chain || mark.shared) return;
    if (mark.chain >= own_.size()) throw DamagedRecord();
    mark.shared = true;
    own_[mark.chain].Add(step, weight, mark.tied, -1);
  } else {
    mark = {.time = static_cast<std::uint32_t>(time),
            .chain = static_cast<std::uint16_t>(turn.chain),
            .visited = true,
            .tied = step.tied};
    all_.Add(step, weight, mark.tied, 1);
    own_[turn.chain].Add(step, weight, mark.tied, 1);
    const auto length = static_cast<double>(step.from->size());
    lengths_ += length;
    squares_[mark.tied ? 1 : 0] += length * length;
  }
  marks_.Set(step.from->key(), mark);
}

// As if every account returned the same share of its follows, which errs on the high side.
double RecaptureTracker::MarksVariance() const {
  if (all_.ties == 0) return 0;
  const double returned = all_.ties / lengths_;
  return (squares_[0] * returned * returned + squares_[1] * (1 - returned) * (1 - returned)) /
         (all_.ties * all_.ties);
}

void RecaptureTracker::Encode(ByteWriter& out) const {
  mixing_.Encode(out);
  out.Real(recent_hit_rate_).Real(lengths_).Real(squares_[0]).Real(squares_[1]);
  out.Real(all_.weights).Real(all_.ties);
  for (const Marks& marks : own_) out.Real(marks.weights).Real(marks.ties);
}

void RecaptureTracker::Decode(ByteReader& in) {
  mixing_.Decode(in);
  recent_hit_rate_ = in.Real();
  lengths_ = in.Real();
  squares_ = {in.Real(), in.Real()};
  all_ = {in.Real(), in.Real()};
  for (Marks& marks : own_) marks = {in.Real(), in.Real()};
}

}  // namespace cliqued
