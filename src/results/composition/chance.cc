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
  for (auto entry = first; entry != end; ++entry) {
    const CellSum accounts(entry->second);
    if (entry->first == unknown || !(accounts.value() > 0)) continue;
    const Spread p = accounts.spread() / known_.spread();
    shares_.emplace(TagIn(entry->first), Share{p, known_.exact() ? 0 : p.ToMoments().variance});
  }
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

Statistic Chance::Describe(const Spread& figure, double confidence) const {
  const Moments moments = figure.ToMoments();
  if (!(moments.estimate > 0)) return {};
  const double value = std::min(moments.estimate, 1.0);
  if (known_.exact() && moments.variance == 0) return {{value, value, value, 0}};
  if (moments.freedom < 1) return {{.estimate = value}, true};
  const double error = std::sqrt(moments.variance);
  const double factor = std::exp(QuantileOf(moments.freedom, confidence) * error / value);
  return {{value, value / factor, std::min(value * factor, 1.0), error},
          !known_.exact() && known_.few_draws()};
}

Statistic RatioToChance(const Statistic& observed, const Spread& observed_spread,
                        const Statistic& chance, const Spread& chance_spread) {
  const Interval& top = observed.interval;
  const Interval& bottom = chance.interval;
  if (!top.estimate || !bottom.estimate) return {};
  const double ratio = *top.estimate / *bottom.estimate;
  Statistic result{{.estimate = ratio}, observed.few_draws || chance.few_draws};
  if (!top.low || !(bottom.low > 0)) return result;
  if (top.low == top.high && bottom.low == bottom.high) return {{ratio, ratio, ratio, 0}};
  Interval& interval = result.interval;
  interval.standard_error = std::sqrt((observed_spread / chance_spread).ToMoments().variance);
  if (ratio == 0) {
    interval.low = 0;
    interval.high = *top.high / *bottom.low;
    return result;
  }
  const double a = *top.standard_error / *top.estimate;
  const double b = *bottom.standard_error / *bottom.estimate;
  const double both = *interval.standard_error / ratio;
  const double correlation =
      a * b > 0 ? std::clamp((a * a + b * b - both * both) / (2 * a * b), -1.0, 1.0) : 0;
  const auto factor = [&](double one, double other) {
    const double x = std::log(one);
    const double y = std::log(other);
    return std::exp(std::sqrt(std::max(0.0, x * x + y * y - 2 * correlation * x * y)));
  };
  interval.low =
      *top.low > 0 ? ratio / factor(*top.estimate / *top.low, *bottom.high / *bottom.estimate) : 0;
  interval.high = ratio * factor(*top.high / *top.estimate, *bottom.estimate / *bottom.low);
  return result;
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
