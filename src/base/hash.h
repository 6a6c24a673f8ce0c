#pragma once

#include <cstdint>
#include <string_view>

namespace cliqued {

// Hashes that are the same in every process and release, unlike std::hash and absl::Hash.

// A bijection that spreads every bit over all 64: the finalizer of SplitMix64.
constexpr std::uint64_t Mix(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

std::uint64_t HashText(std::string_view text);

}  // namespace cliqued
