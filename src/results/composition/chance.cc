#include "results/composition/chance.h"

#include <algorithm>
#include <cmath>

namespace cliqued {

Chance::Chance(const Summary& summary) {
  const auto first = summary.lower_bound(kFirstCategoryCell);
  const auto end = summary.lower_bound(kFirstTermCell);
  const Cell unknown = CategoryCell(TagOf("unknown"));
  for (auto entry = first; entry != end; ++entry) {
    if (entry->first != unknown) known_.Add(entry->second);
  }
  double met_once = 0;
  for (auto entry = first; entry != end; ++entry) {
    const CellSum accounts(entry->second);
    if (entry->first == unknown || !(accounts.value() > 0)) continue;
    const Spread p = accounts.spread() / known_.spread();
    shares_.emplace(TagIn(entry->first), Share{p, known_.exact() ? 0 : p.ToMoments().variance});
    met_once += !accounts.exact() && accounts.support().draws <= 1 ? 1 : 0;
  }
  // Twice the most that Chao's (1984) estimator adds for the categories that no draw has met.
  categories_ = static_cast<double>(shares_.size()) + met_once * (met_once - 1);
}

double Chance::ShareOf(CategoryTag category) const {
  const auto found = shares_.find(category);
  return found == shares_.end() ? 0 : found->second.p.value();
}

// A power of an estimate is too high by k(k - 1)/2 of its relative variance, which adds up over
// many rare categories, so that is taken off. Where the shares are about equal the first-order
// error vanishes, and the noise of that excess is all the error there is.
const Spread& Chance::AllAlike(std::uint32_t size) {
  if (const auto found = all_alike_.find(size); found != all_alike_.end()) return found->second;
  const double k = size;
  Spread sum = Spread::Fixed(0, 0);
  double excess_squares = 0;
  for (const auto& [category, share] : shares_) {
    const double p = share.p.value();
    const double power = std::pow(p, k);
    const double bias = k * (k - 1) / 2 * share.variance / (p * p);
    const double term = size == 2 ? power * std::max(0.0, 1 - bias) : power / (1 + bias);
    sum = sum + share.p * (k * term / p) + Spread::Fixed(term - k * term, 0);
    excess_squares += (power - term) * (power - term);
  }
  sum = sum + Spread::Fixed(0, 0).WithSharedError(2 * std::sqrt(excess_squares));
  return all_alike_.emplace(size, std::move(sum)).first->second;
}

double Chance::LeastAlike(std::uint32_t size) const { return std::pow(categories_, 1.0 - size); }

Figure Chance::FigureOf(const Spread& value, double least) const {
  Figure figure{value.ToMoments(), known_.support()};
  figure.exact = known_.exact() && figure.moments.variance == 0;
  figure.moments.floor = figure.exact ? 0 : least;
  if (known_.exact()) figure.support = {Support::kLeastDraws, Support::kLeastEffective};
  return figure;
}

std::vector<double> Binomial(std::uint32_t trials, double p) {
  std::vector<double> chances(trials + 1);
  if (p <= 0 || p >= 1) {
    chances[p <= 0 ? 0 : trials] = 1;
    return chances;
  }
  double logarithm = trials * std::log1p(-p);
  for (std::uint32_t n = 0; n <= trials; ++n) {
    chances[n] = std::exp(logarithm);
    if (n < trials) logarithm += std::log((trials - n) * p / ((n + 1) * (1 - p)));
  }
  return chances;
}

}  // namespace cliqued
