#pragma once

#define CLIQUED_HAS_POPCNT
#include "cliques/kernel/scalar_ops.h"

namespace cliqued::inline cliques {
namespace {

// What the AVX2 and AVX-512 kernels share.
struct BmiOps : ScalarOps {
  static constexpr unsigned kNarrowFrom = 14;

  class Pext {
   public:
    explicit Pext(std::uint64_t mask) : mask_(mask) {}
    std::uint64_t operator()(std::uint64_t bits) const { return _pext_u64(bits, mask_); }

   private:
    std::uint64_t mask_;
  };
};

}  // namespace
}  // namespace cliqued::inline cliques
