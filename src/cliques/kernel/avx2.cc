#include "cliques/kernel/target.h"

#ifdef __x86_64__
#include <immintrin.h>

CLIQUED_BEGIN_TARGET("avx2,bmi,bmi2,popcnt")
#include "cliques/kernel/bmi_ops.h"
#include "cliques/kernel/entry.h"

namespace cliqued::inline cliques {
namespace {

// For each mask of eight lanes, the lanes in it, a byte each.
constexpr std::array<std::uint64_t, 256> kLanesOf = [] {
  std::array<std::uint64_t, 256> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    for (unsigned lane = 8; lane-- > 0;) {
      if ((mask >> lane & 1) != 0) table[mask] = table[mask] << 8 | lane;
    }
  }
  return table;
}();

constexpr std::uint64_t kBitOf = 0x8040201008040201;  // Byte i has bit i.
constexpr std::uint64_t kNowhere = 64;                // The place of a bit that no word has.

// Works on eight rows of 32 bits at a time. Rows of 64 bits are faster one by one.
struct Avx2Ops : BmiOps {
  using BmiOps::Keep;
  using BmiOps::Scan;

  using Vector [[gnu::vector_size(32)]] = std::uint64_t;

  // Each byte of a vector fetches the byte that holds one wanted bit, and tests it. PEXT would do,
  // but AMD's processors before Zen 3 run it in microcode, at several cycles for each bit.
  template <unsigned kMost>
  class Extractor {
   public:
    explicit Extractor(std::uint64_t mask) {
      std::uint8_t places[64 + 8];
      std::memset(places, kNowhere, 32 * kVectors);
      unsigned found = 0;
#pragma GCC unroll 8
      for (unsigned byte = 0; byte < 8; ++byte, mask >>= 8) {
        const std::uint64_t own = kLanesOf[mask & 0xff] + 0x0808080808080808 * byte;
        std::memcpy(places + found, &own, sizeof own);
        found += Ones(mask & 0xff);
      }
      used_ = _bzhi_u64(~0ULL, found);
      for (unsigned i = 0; i < kVectors; ++i) {
        const __m256i own = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(places) + i);
        bytes_[i] = _mm256_srli_epi16(own, 3) & _mm256_set1_epi8(0x0f);
        bits_[i] = _mm256_shuffle_epi8(_mm256_set1_epi64x(kBitOf), own);
      }
    }

    std::uint64_t operator()(std::uint64_t bits) const {
      std::uint64_t found = 0;
#pragma GCC unroll 2
      for (unsigned i = 0; i < kVectors; ++i) {
        const __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi64x(bits), bytes_[i]);
        const unsigned set = _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes & bits_[i], bits_[i]));
        found |= std::uint64_t{set} << 32 * i;
      }
      return found & used_;
    }

   private:
    static constexpr unsigned kVectors = kMost / 32;

    __m256i bytes_[kVectors];
    __m256i bits_[kVectors];
    std::uint64_t used_;
  };

  static __m256i Load(const std::uint32_t* rows) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(rows));
  }

  static __m256i All(std::uint32_t value) { return _mm256_set1_epi32(value); }
  static __m256i Lanes() { return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7); }
  static unsigned MaskOf(__m256i lanes) { return _mm256_movemask_ps(_mm256_castsi256_ps(lanes)); }

  static __m256i OnesOfLanes(__m256i lanes) {
    const __m256i ones =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    const __m256i nibble = _mm256_set1_epi8(0x0f);
    const __m256i bytes =
        _mm256_add_epi8(_mm256_shuffle_epi8(ones, lanes & nibble),
                        _mm256_shuffle_epi8(ones, _mm256_srli_epi16(lanes, 4) & nibble));
    return _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)),
                             _mm256_set1_epi16(1));
  }

  static unsigned Highest(__m256i lanes) {
    __m128i half = _mm_max_epu32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
    half = _mm_max_epu32(half, _mm_shuffle_epi32(half, 0x4e));
    return _mm_cvtsi128_si32(_mm_max_epu32(half, _mm_shuffle_epi32(half, 0xb1)));
  }

  static Degrees<std::uint32_t> Scan(const std::uint32_t* rows, std::uint32_t candidates) {
    const __m256i wanted = All(candidates);
    const __m256i others = All(Ones(candidates) - 1);
    __m256i best = _mm256_setzero_si256();
    std::uint32_t universal = 0;
#pragma GCC unroll 4
    for (unsigned first = 0; first < 32; first += 8) {
      const __m256i columns = Lanes() | All(first);
      const __m256i ties = OnesOfLanes(Load(rows + first) & wanted);
      const __m256i absent =
          _mm256_cmpeq_epi32(_mm256_sllv_epi32(All(1), columns) & wanted, All(0));
      const __m256i full = _mm256_cmpeq_epi32(ties, others);
      universal |= MaskOf(full) << first;
      best = _mm256_max_epu32(best, (_mm256_slli_epi32(ties, 6) | columns) & ~(absent | full));
    }
    return {universal & candidates, Highest(best)};
  }

  static Kept Keep(const std::uint32_t* rows, std::size_t count, std::uint32_t needed,
                   std::uint32_t candidates, std::uint32_t* out) {
    const __m256i too_few = All(candidates != 0 ? 0 : -1);
    __m256i most = _mm256_setzero_si256();
    std::size_t kept = 0;
    for (std::size_t first = 0; first < count; first += 8) {
      const __m256i block = Load(rows + first);
      const __m256i ties = OnesOfLanes(block & All(candidates));
      const __m256i keep = _mm256_cmpgt_epi32(All(count - first), Lanes()) &
                           _mm256_cmpeq_epi32(block & All(needed), All(needed)) &
                           _mm256_cmpgt_epi32(ties, too_few);
      most = _mm256_max_epu32(most, ties & keep);
      const __m256i lanes = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(kLanesOf[MaskOf(keep)]));
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(out + kept),
                          _mm256_permutevar8x32_epi32(block, lanes));
      kept += Ones(MaskOf(keep));
    }
    std::fill_n(out + kept, kZeroRows, 0);
    return {kept, Highest(most)};
  }
};

// Half a vector is enough for a table, and the search has the bits' places at hand.
template <>
class Avx2Ops::Extractor<kTableNodes> {
 public:
  template <typename Word>
  explicit Extractor(Word mask) {
    static_assert(kTableNodes == 9);
    std::uint64_t first = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < 8; ++i, mask &= mask - 1)
      first |= std::uint64_t{Lowest(mask)} << 8 * i;
    const __m128i places = _mm_set_epi64x(0x0101010101010100 * kNowhere | Lowest(mask), first);
    bytes_ = _mm_srli_epi16(places, 3) & _mm_set1_epi8(0x0f);
    bits_ = _mm_shuffle_epi8(_mm_set1_epi64x(kBitOf), places);
  }

  // The bytes beyond the word are zero, so places beyond it give no bit.
  unsigned operator()(std::uint64_t bits) const {
    const __m128i word = _mm_cvtsi64_si128(bits);
    return _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_shuffle_epi8(word, bytes_) & bits_, bits_));
  }

 private:
  __m128i bytes_;
  __m128i bits_;
};

}  // namespace
}  // namespace cliqued::inline cliques
CLIQUED_END_TARGET
#endif

namespace cliqued::inline cliques {

const Kernel* Avx2KernelWithoutPext() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2")) {
    return &kKernel<Avx2Ops, false>;
  }
#endif
  return nullptr;
}

const Kernel* Avx2Kernel() {
#ifdef __x86_64__
  const bool slow_pext =
      __builtin_cpu_is("amdfam15h") || __builtin_cpu_is("amdfam17h");  // Up to Zen 2.
  if (Avx2KernelWithoutPext() != nullptr && !slow_pext) return &kKernel<Avx2Ops, true>;
#endif
  return Avx2KernelWithoutPext();
}

}  // namespace cliqued::inline cliques
