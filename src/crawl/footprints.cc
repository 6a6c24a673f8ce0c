#include "footprints.h"

#include <algorithm>
#include <cmath>

namespace cliqued {
namespace {

// Where prints are dense a few entries of a list tell as much as all of them.
constexpr double kHitsPerLook = 2;
constexpr double kRateMemory = 0.99;

}  // namespace

void Footprints::Print::Encode(ByteWriter& out) const {
  out.Varint((visited ? 1 : 0) | (shared ? 2 : 0) | (tied ? 4 : 0)).Varint(chain).Varint(time);
}

void Footprints::Print::Decode(ByteReader& in) {
  const std::uint64_t flags = in.Varint();
  visited = (flags & 1) != 0;
  shared = (flags & 2) != 0;
  tied = (flags & 4) != 0;
  chain = static_cast<std::uint16_t>(in.Varint());
  time = static_cast<std::uint32_t>(in.Varint());
}

Footprints::Footprints(std::uint32_t chains, const SavedState* saved)
    : prints_({kSamplerPrefix, 'a'}, saved), own_marks_(chains) {}

bool Footprints::Need(AccountKey key, Turn& turn) {
  if (Needed(key)) return false;
  prints_.Set(key, {});
  turn.new_lists.push_back(key);
  return true;
}

void Footprints::Record(const Step& step, std::uint64_t time, double weight, Random& random,
                        ListSource& lists, Turn& turn) {
  turn.stretch.marks += static_cast<double>(marks_ - own_marks_[turn.chain]);
  Look(*step.from, time, weight, random, lists, turn);
  Leave(step, time, turn.chain);
}

void Footprints::Look(const NeighborList& here, std::uint64_t time, double weight, Random& random,
                      ListSource& lists, Turn& turn) {
  const auto length = static_cast<double>(here.size());
  const double looks = recent_hit_rate_ * length > kHitsPerLook
                           ? std::ceil(kHitsPerLook / recent_hit_rate_)
                           : length;
  double hit_rate = 0;
  std::size_t index = random.Below(here.size());
  for (auto left = static_cast<std::size_t>(looks); left > 0; --left) {
    if (++index == here.size()) index = 0;
    const AccountKey key = here.keys()[index];
    const std::optional<Print> print = prints_.Find(key);
    if (!print || !print->visited) continue;
    hit_rate += 1 / looks;
    if (!lists.symmetric() && !lists.Get(key)->Lists(here.key())) continue;
    const bool own = print->chain == turn.chain;
    const auto age = static_cast<std::int32_t>(static_cast<std::uint32_t>(time) - print->time);
    mixing_.Add(std::abs(static_cast<std::int64_t>(age)), own, 1 / looks);
    if (!own || print->shared) turn.stretch.hits += length / (looks * weight);
  }
  recent_hit_rate_ = kRateMemory * recent_hit_rate_ + (1 - kRateMemory) * hit_rate;
}

void Footprints::Leave(const Step& step, std::uint64_t time, std::uint32_t chain) {
  Print print = prints_.Find(step.from->key()).value_or(Print{});
  if (!print.visited) {
    print = {.time = static_cast<std::uint32_t>(time),
             .chain = static_cast<std::uint16_t>(chain),
             .visited = true,
             .tied = step.tied};
    const std::uint64_t marks = print.tied ? step.from->size() : 0;
    marks_ += marks;
    own_marks_[chain] += marks;
  } else if (print.chain != chain && !print.shared) {
    print.shared = true;
    own_marks_[print.chain] -= print.tied ? step.from->size() : 0;
  } else {
    return;
  }
  prints_.Set(step.from->key(), print);
}

void Footprints::Encode(ByteWriter& out) const {
  mixing_.Encode(out);
  out.Real(recent_hit_rate_).Varint(marks_);
  for (const std::uint64_t marks : own_marks_) out.Varint(marks);
}

void Footprints::Decode(ByteReader& in) {
  mixing_.Decode(in);
  recent_hit_rate_ = in.Real();
  marks_ = in.Varint();
  for (std::uint64_t& marks : own_marks_) marks = in.Varint();
}

}  // namespace cliqued
