#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace cliqued::inline cliques {

// A subproblem with this many candidates, or fewer, is solved at once, without a branch: all the
// subsets of the candidates are tested side by side, one bit for each.
inline constexpr unsigned kTableNodes = 9;
inline constexpr unsigned kSubsets = 1U << kTableNodes;
inline constexpr unsigned kSubsetWords = kSubsets / 64;

// A set of subsets.
struct alignas(kSubsets / 8) Subsets {
  std::uint64_t words[kSubsetWords];
};

struct SubsetTable {
  Subsets within[kSubsets];      // The subsets of each subset.
  Subsets holding[kTableNodes];  // Those that hold each node.
  std::uint16_t
      subset_at[kSubsets];  // Bits are in order of size, so that sizes are quick to count.
};

extern const SubsetTable kSubsetTable;

// The bits of one word of Subsets that stand for subsets of one size.
struct SizeRun {
  unsigned size;
  unsigned word;
  std::uint64_t bits;
};

struct SizeRuns {
  std::array<SizeRun, kTableNodes + kSubsetWords> runs;
  std::size_t count;
};

inline constexpr SizeRuns kSizeRuns = [] {
  SizeRuns result{};
  for (unsigned size = 0, bit = 0; size <= kTableNodes; ++size) {
    for (unsigned subset = 0, seen = 0; subset < kSubsets; ++subset) {
      if (static_cast<unsigned>(std::popcount(subset)) != size) continue;
      if (seen++ == 0 || bit % 64 == 0) result.runs[result.count++] = {size, bit / 64, 0};
      result.runs[result.count - 1].bits |= std::uint64_t{1} << bit++ % 64;
    }
  }
  return result;
}();

}  // namespace cliqued::inline cliques
