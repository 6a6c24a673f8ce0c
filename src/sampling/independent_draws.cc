#include "sampling/independent_draws.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/random.h"

namespace cliqued {

IndependentDraws::IndependentDraws(std::shared_ptr<const Frame> frame, bool weighted,
                                   bool replacement, std::uint64_t seed)
    : frame_(std::move(frame)),
      size_(frame_->size()),
      weighted_(weighted),
      replacement_(replacement),
      seed_(seed) {}

IndependentDraws::IndependentDraws(std::uint64_t first, std::uint64_t last, bool replacement,
                                   std::uint64_t seed)
    : first_(first), size_(last - first + 1), replacement_(replacement), seed_(seed) {}

std::optional<Candidate> IndependentDraws::At(std::uint64_t index) {
  if (!replacement_ && index >= size_) return std::nullopt;
  const std::uint64_t position = Position(index);
  if (!frame_) return Candidate{.id = std::to_string(first_ + position)};
  return Candidate{.id = frame_->id(position), .weight = weighted_ ? frame_->weight(position) : 1};
}

double IndependentDraws::total_weight() const {
  return weighted_ ? frame_->total_weight() : static_cast<double>(size_);
}

std::uint64_t IndependentDraws::Position(std::uint64_t index) {
  if (!replacement_) return weighted_ ? Successive(index) : Shuffled(index);
  Random random(seed_, 0, index);
  return weighted_ ? frame_->Locate(random.Unit()) : random.Below(size_);
}

// A Feistel network permutes the numbers below a power of four, and is applied again until it
// lands in the range. So a range of any size is shuffled in constant memory.
std::uint64_t IndependentDraws::Shuffled(std::uint64_t index) const {
  constexpr int kRounds = 8;
  constexpr int kLeastHalf = 4;  // Narrower halves give visibly uneven permutations.
  const int half = std::max(kLeastHalf, (static_cast<int>(std::bit_width(size_ - 1)) + 1) / 2);
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  do {
    std::uint64_t left = index >> half;
    std::uint64_t right = index & mask;
    for (int round = 0; round < kRounds; ++round) {
      left = std::exchange(right, left ^ (Random(seed_, round, right).Bits() & mask));
    }
    index = left << half | right;
  } while (index >= size_);
  return index;
}

// Each account gets an exponential time at the rate of its weight, and they are drawn in order.
std::uint64_t IndependentDraws::Successive(std::uint64_t index) {
  if (race_.empty()) {
    Random random(seed_);
    race_.reserve(size_);
    for (std::uint64_t position = 0; position < size_; ++position) {
      race_.emplace_back(std::log1p(-random.Unit()) / frame_->weight(position), position);
    }
    std::make_heap(race_.begin(), race_.end());
  }
  for (; popped_ <= index; ++popped_) {
    std::pop_heap(race_.begin(), race_.end() - static_cast<std::ptrdiff_t>(popped_));
  }
  return race_[size_ - 1 - index].second;
}

}  // namespace cliqued
