#pragma once

#include "cliques/kernel/target.h"

namespace cliqued::inline cliques {
namespace {

template <typename Word>
constexpr unsigned kBits = 8 * sizeof(Word);

template <typename Word>
[[gnu::always_inline]] inline unsigned Ones(Word bits) {
#if defined(__x86_64__) && !defined(CLIQUED_HAS_POPCNT)
  // Twice as fast as the library call that the compiler would make.
  std::uint64_t sums = bits - (bits >> 1 & 0x5555555555555555);
  sums = (sums & 0x3333333333333333) + (sums >> 2 & 0x3333333333333333);
  return ((sums + (sums >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
#else
  return std::popcount(bits);
#endif
}

// The width of the word if no bit is set.
template <typename Word>
unsigned Lowest(Word bits) {
  return std::countr_zero(bits);
}

// REQUIRES: count <= 64.
constexpr std::uint64_t FirstBits(std::size_t count) {
  return count == 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

// A list of rows has room for this many past its end, so that it is read and written in blocks.
constexpr std::size_t kRowSlack = 16;
constexpr std::size_t kZeroRows = 4;

// What the candidates' own rows show.
template <typename Word>
struct Degrees {
  Word universal;  // The candidates tied to all the others.
  unsigned best;   // Of the rest, the highest of RankOf(ties among the candidates, column).
};

constexpr unsigned RankOf(unsigned ties, unsigned column) { return ties << 6 | column; }

struct Kept {
  std::size_t count;
  unsigned most_ties;  // The most candidates that any one of them is tied to.
};

// The steps of the search that an instruction set can speed up, in plain C++. A kernel's Ops hides
// those that it does better, and must give the same results.
struct ScalarOps {
  // With this many candidates or more, up to 32, it pays to copy a subproblem to 32-bit rows.
  static constexpr unsigned kNarrowFrom = 33;

  using Vector [[gnu::vector_size(16)]] = std::uint64_t;

  // Gathers the bits of a word that lie under a mask, of which there are at most `kMost` (Warren,
  // "Hacker's Delight", 7-4).
  template <unsigned kMost>
  class Extractor {
   public:
    explicit Extractor(std::uint64_t mask) : mask_(mask) {
      std::uint64_t gaps = ~mask << 1;
      for (unsigned step = 0; step < 6; ++step) {
        std::uint64_t odd = gaps;
        for (unsigned shift = 1; shift < 64; shift *= 2) odd ^= odd << shift;
        moves_[step] = odd & mask;
        mask = (mask ^ moves_[step]) | moves_[step] >> (1U << step);
        gaps &= ~odd;
      }
    }

    std::uint64_t operator()(std::uint64_t bits) const {
      bits &= mask_;
#pragma GCC unroll 6
      for (unsigned step = 0; step < 6; ++step) {
        const std::uint64_t moving = bits & moves_[step];
        bits = (bits ^ moving) | moving >> (1U << step);
      }
      return bits;
    }

   private:
    std::uint64_t mask_;
    std::uint64_t moves_[6];
  };

  template <typename Word>
  static Degrees<Word> Scan(const Word* rows, Word candidates) {
    const unsigned others = Ones(candidates) - 1;
    Degrees<Word> degrees{0, 0};
    for (Word rest = candidates; rest != 0; rest &= rest - 1) {
      const unsigned column = Lowest(rest);
      const unsigned ties = Ones(rows[column] & candidates);
      degrees.universal |= static_cast<Word>(ties == others) << column;
      degrees.best = std::max(degrees.best, ties == others ? 0 : RankOf(ties, column));
    }
    return degrees;
  }

  // Copies, in order, the rows that hold all of `needed` and, if there are any, one of the
  // candidates. kZeroRows empty rows follow them.
  template <typename Word>
  static Kept Keep(const Word* rows, std::size_t count, Word needed, Word candidates, Word* out) {
    Kept kept{0, 0};
    const unsigned least = candidates != 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Word row = rows[i];
      const unsigned ties = Ones(row & candidates);
      const unsigned keep = ((row & needed) == needed) & (ties >= least);
      out[kept.count] = row;
      kept.count += keep;
      kept.most_ties = std::max(kept.most_ties, ties & -keep);
    }
    std::fill_n(out + kept.count, kZeroRows, 0);
    return kept;
  }

  // The first row that is tied to this many candidates. REQUIRES: there is one.
  template <typename Word>
  static Word FirstWith(const Word* rows, Word candidates, unsigned ties) {
    while (Ones(*rows & candidates) != ties) ++rows;
    return *rows;
  }
};

// For the few bits of a table, it is quicker to fetch them one by one.
template <>
class ScalarOps::Extractor<kTableNodes> {
 public:
  template <typename Word>
  explicit Extractor(Word mask) {
#pragma GCC unroll 16
    for (std::uint64_t& bit : bits_) {
      bit = mask & -mask;
      mask &= mask - 1;
    }
  }

  unsigned operator()(std::uint64_t bits) const {
    unsigned found = 0;
#pragma GCC unroll 16
    for (unsigned i = kTableNodes; i-- > 0;) found = 2 * found + ((bits & bits_[i]) != 0);
    return found;
  }

 private:
  std::uint64_t bits_[kTableNodes];
};

template <typename Ops, unsigned kMost>
using ExtractorOf = typename Ops::template Extractor<kMost>;

}  // namespace
}  // namespace cliqued::inline cliques
