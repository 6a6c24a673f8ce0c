#include "sampling/mixing.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace cliqued {
namespace {

constexpr std::uint64_t kLeastAge = 8;
// An excess of this size biases the harvest by about the same share, or less.
constexpr double kExcessPerStep = 0.003;
constexpr double kNoiseDeviations = 1.5;

std::size_t BinOf(std::uint64_t age) {
  if (age < kLeastAge) return 0;
  const std::size_t doublings = std::bit_width(age / kLeastAge) - 1;
  return 1 + 2 * doublings + (age >> (doublings + 2) & 1);
}

std::uint64_t FirstAgeOf(std::size_t bin) {
  return (bin % 2 == 1 ? kLeastAge : kLeastAge * 3 / 2) << (bin - 1) / 2;
}

}  // namespace

void MixingMeter::Add(std::uint64_t age, bool own, double chance) {
  (own ? own_ : others_)[std::min(BinOf(age), kBins - 1)] += chance;
}

std::optional<std::uint64_t> MixingMeter::Steps(std::uint32_t chains, std::uint64_t steps) const {
  if (chains < 2) return std::nullopt;
  double excess = 0;
  double expected = 0;
  for (std::size_t bin = kBins - 1; bin > 0; --bin) {
    expected += others_[bin] / (chains - 1);
    excess += own_[bin] - others_[bin] / (chains - 1);
    const double noise = kNoiseDeviations * std::sqrt(expected);
    const double tolerance = kExcessPerStep * static_cast<double>(steps) * chains + noise;
    if (excess > tolerance) return FirstAgeOf(bin + 1);
  }
  return kLeastAge;
}

void MixingMeter::Encode(ByteWriter& out) const {
  std::size_t used = kBins;
  while (used > 0 && own_[used - 1] == 0 && others_[used - 1] == 0) --used;
  out.Varint(used);
  for (std::size_t bin = 0; bin < used; ++bin) out.Real(own_[bin]).Real(others_[bin]);
}

void MixingMeter::Decode(ByteReader& in) {
  const std::size_t used = std::min(in.Count(), kBins);
  for (std::size_t bin = 0; bin < used; ++bin) {
    own_[bin] = in.Real();
    others_[bin] = in.Real();
  }
}

}  // namespace cliqued
