#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "base/bytes.h"

namespace cliqued {

// Measures how long a chain takes to forget where it was. A chain that has forgotten meets the
// accounts that it found itself no more often than those that another chain found at that time.
class MixingMeter {
 public:
  // Adds the chance that a step leads to an account first visited `age` steps before, by the same
  // chain or by another.
  void Add(std::uint64_t age, bool own, double chance);

  // The least age beyond which a chain's own accounts are not met in excess, once each of `chains`
  // has taken `steps`. Empty for a single chain.
  std::optional<std::uint64_t> Steps(std::uint32_t chains, std::uint64_t steps) const;

  void Encode(ByteWriter& out) const;
  void Decode(ByteReader& in);

 private:
  // Two bins to each doubling of age.
  static constexpr std::size_t kBins = 40;

  std::array<double, kBins> own_{};
  std::array<double, kBins> others_{};
};

}  // namespace cliqued
