#pragma once

#include <cstdint>

namespace cliqued {

// The chance that a sample holds at least one of some accounts, from the sum of their weights.
struct Inclusion {
  enum class Rule : std::uint8_t {
    kWithReplacement,     // 1 - (1 - weight / total_weight)^draws.
    kWithoutReplacement,  // Of uniform draws, where a weight is a number of accounts.
    kProportional,        // weight * draws / total_weight.
    kSuccessive,          // 1 - exp(-weight * draws / total_weight), after Rosen (1972).
  };

  Rule rule = Rule::kWithReplacement;
  double draws = 0;
  double total_weight = 0;

  double Chance(double weight) const;

  // For uniform draws: 1/p^2 - 1/p_jk, the factor of a pair in the Horvitz-Thompson variance.
  double PairFactor() const;
};

// Weights that agree in their first `bits` binary digits share a bin. Bins ascend with weights.
std::uint64_t WeightBin(double weight, int bits);

}  // namespace cliqued
