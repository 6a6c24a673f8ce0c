#include "cliques/kernel/target.h"

#ifdef __x86_64__
// GCC 12 warns of the undefined vectors in its own intrinsics.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

CLIQUED_BEGIN_TARGET(
    "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,avx512vpopcntdq,bmi,bmi2,popcnt")
#include "cliques/kernel/bmi_ops.h"
#include "cliques/kernel/entry.h"

namespace cliqued::inline cliques {
namespace {

// A vector of rows.
template <typename Word>
struct Lanes;

template <>
struct Lanes<std::uint32_t> {
  using Mask = __mmask16;
  static constexpr unsigned kCount = 16;

  static __m512i All(std::uint32_t value) { return _mm512_set1_epi32(value); }
  static __m512i Numbers() {
    return _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  }
  static __m512i Ones(__m512i rows) { return _mm512_popcnt_epi32(rows); }
  static Mask Equal(Mask in, __m512i a, __m512i b) {
    return _mm512_mask_cmpeq_epi32_mask(in, a, b);
  }
  static Mask AtLeast(Mask in, __m512i a, __m512i b) {
    return _mm512_mask_cmpge_epu32_mask(in, a, b);
  }
  static __m512i Max(Mask in, __m512i a, __m512i b) { return _mm512_mask_max_epu32(a, in, a, b); }
  static __m512i Compress(Mask in, __m512i rows) { return _mm512_maskz_compress_epi32(in, rows); }
};

template <>
struct Lanes<std::uint64_t> {
  using Mask = __mmask8;
  static constexpr unsigned kCount = 8;

  static __m512i All(std::uint64_t value) { return _mm512_set1_epi64(value); }
  static __m512i Numbers() { return _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7); }
  static __m512i Ones(__m512i rows) { return _mm512_popcnt_epi64(rows); }
  static Mask Equal(Mask in, __m512i a, __m512i b) {
    return _mm512_mask_cmpeq_epi64_mask(in, a, b);
  }
  static Mask AtLeast(Mask in, __m512i a, __m512i b) {
    return _mm512_mask_cmpge_epu64_mask(in, a, b);
  }
  static __m512i Max(Mask in, __m512i a, __m512i b) { return _mm512_mask_max_epu64(a, in, a, b); }
  static __m512i Compress(Mask in, __m512i rows) { return _mm512_maskz_compress_epi64(in, rows); }
};

struct Avx512Ops : BmiOps {
  using Vector [[gnu::vector_size(64)]] = std::uint64_t;

  template <unsigned kMost>
  using Extractor = Pext;

  template <typename Word>
  static Degrees<Word> Scan(const Word* rows, Word candidates) {
    using L = Lanes<Word>;
    const __m512i others = L::All(Ones(candidates) - 1);
    __m512i best = _mm512_setzero_si512();
    Word universal = 0;
#pragma GCC unroll 8
    for (unsigned first = 0; first < kBits<Word>; first += L::kCount) {
      const typename L::Mask present = candidates >> first;
      const __m512i ties = L::Ones(_mm512_load_si512(rows + first) & L::All(candidates));
      const typename L::Mask full = L::Equal(present, ties, others);
      universal |= static_cast<Word>(full) << first;
      best = L::Max(present ^ full, best, ties << 6 | L::Numbers() | L::All(first));
    }
    return {universal, _mm512_reduce_max_epu32(best)};
  }

  template <typename Word>
  static Kept Keep(const Word* rows, std::size_t count, Word needed, Word candidates, Word* out) {
    using L = Lanes<Word>;
    __m512i most = _mm512_setzero_si512();
    std::size_t kept = 0;
    std::size_t first = 0;
    do {
      const __m512i block = _mm512_loadu_si512(rows + first);
      const __m512i ties = L::Ones(block & L::All(candidates));
      typename L::Mask keep = _bzhi_u32(~0U, std::min<std::size_t>(count - first, L::kCount));
      keep = L::Equal(keep, block & L::All(needed), L::All(needed));
      keep = L::AtLeast(keep, ties, L::All(candidates != 0));
      most = L::Max(keep, most, ties);
      _mm512_storeu_si512(out + kept, L::Compress(keep, block));
      kept += Ones<unsigned>(keep);
      first += L::kCount;
    } while (first < count);
    std::fill_n(out + kept, kZeroRows, 0);
    return {kept, _mm512_reduce_max_epu32(most)};
  }

  template <typename Word>
  static Word FirstWith(const Word* rows, Word candidates, unsigned ties) {
    using L = Lanes<Word>;
    for (;; rows += L::kCount) {
      const __m512i counts = L::Ones(_mm512_loadu_si512(rows) & L::All(candidates));
      const unsigned found = L::Equal(-1, counts, L::All(ties));
      if (found != 0) return rows[Lowest(found)];
    }
  }
};

}  // namespace
}  // namespace cliqued::inline cliques
CLIQUED_END_TARGET
#endif

namespace cliqued::inline cliques {

const Kernel* Avx512Kernel() {
#ifdef __x86_64__
  if (Avx2Kernel() != nullptr && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vpopcntdq")) {
    return &kKernel<Avx512Ops, true>;
  }
#endif
  return nullptr;
}

}  // namespace cliqued::inline cliques
