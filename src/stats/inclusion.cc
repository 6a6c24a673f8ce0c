#include "stats/inclusion.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace cliqued {
namespace {

double ChanceWithoutReplacement(double accounts, double draws, double population) {
  double log_missed = 0;
  for (int i = 0; i < accounts; ++i) {
    if (draws >= population - i) return 1;
    log_missed += std::log1p(-draws / (population - i));
  }
  return -std::expm1(log_missed);
}

}  // namespace

double Inclusion::Chance(double weight) const {
  const double share = weight / total_weight;
  switch (rule) {
    case Rule::kWithReplacement:
      return share >= 1 ? 1 : -std::expm1(draws * std::log1p(-share));
    case Rule::kWithoutReplacement:
      return ChanceWithoutReplacement(std::round(weight), draws, total_weight);
    case Rule::kProportional:
      return share * draws;
    case Rule::kSuccessive:
      return -std::expm1(-share * draws);
  }
  return 0;
}

// Through the covariance p_jk - p^2, which a plain subtraction would lose when N is large.
double Inclusion::PairFactor() const {
  if (draws < 2 || total_weight < 2) return 0;
  const double chance = Chance(1);
  const double others = total_weight - 1;
  const double covariance =
      rule == Rule::kWithoutReplacement
          ? -chance * (1 - chance) / others
          : (1 - chance) * (1 - chance) * std::expm1(draws * std::log1p(-1 / (others * others)));
  return covariance / (chance * chance * (chance * chance + covariance));
}

std::uint64_t WeightBin(double weight, int bits) {
  return std::bit_cast<std::uint64_t>(weight) >> (std::numeric_limits<double>::digits - bits);
}

}  // namespace cliqued
