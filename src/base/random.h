#pragma once

#include <cstdint>

#include "base/hash.h"

namespace cliqued {

// SplitMix64. Its numbers depend on nothing but the seed, the stream and the position, so a walk
// resumes from its step number alone.
class Random {
 public:
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0, std::uint64_t position = 0)
      : state_(Mix(Mix(Mix(seed + kGamma) + stream + kGamma) + position)) {}

  std::uint64_t Bits() { return Mix(state_ += kGamma); }

  // Uniform on [0, bound), to within bound / 2^64.
  std::uint64_t Below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(Bits()) * bound) >> 64);
  }

  // Uniform on [0, 1).
  double Unit() { return static_cast<double>(Bits() >> 11) * 0x1p-53; }

 private:
  static constexpr std::uint64_t kGamma = 0x9e3779b97f4a7c15;
  std::uint64_t state_;
};

}  // namespace cliqued
