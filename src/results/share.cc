#include "results/share.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cliqued {
namespace {

constexpr double kFewDraws = 20;
constexpr double kFewEffectiveDraws = 10;
// Two sums of the same terms, taken in another order, differ by less than this share.
constexpr double kSumRounding = 1e-12;

std::pair<double, double> WilsonBounds(double share, double trials, double quantile) {
  const double square = quantile * quantile;
  const double centre = (trials * share + square / 2) / (trials + square);
  const double half =
      quantile * std::sqrt(trials * share * (1 - share) + square / 4) / (trials + square);
  return {centre - half, centre + half};
}

}  // namespace

void CellSum::Add(const CellSummary& cell, double weight) {
  const Spread own = cell.spread.value_or(Spread::Fixed(cell.relative, 0)) * weight;
  spread_ = spread_ + own;
  exact_ = exact_ && cell.exact;
  if (cell.count) {
    unseen_ += weight * cell.count->unseen;
    excess_variance_ += weight * weight * cell.count->excess_variance;
  }
  draws_ = std::max(draws_, cell.draws);
  if (cell.effective_draws <= 0) return;
  drawn_ += own.value();
  noise_ += own.value() / std::sqrt(cell.effective_draws);
}

CellSum CellSum::Without(const CellSum& part) const {
  CellSum rest = *this;
  rest.spread_ = spread_ - part.spread_;
  return rest.value() > kSumRounding * value() ? rest : CellSum();
}

// By Minkowski's inequality, this holds however the cells' terms go together.
double CellSum::effective_draws() const { return noise_ > 0 ? std::pow(drawn_ / noise_, 2) : 0; }

bool CellSum::few_draws() const {
  return !exact_ && (draws_ < kFewDraws || effective_draws() < kFewEffectiveDraws - 1e-9);
}

double QuantileOf(double freedom, double confidence) {
  return *IntervalOf({.variance = 1, .freedom = freedom}, confidence).high;
}

Statistic ShareOf(const CellSum& part, const CellSum& whole, double confidence) {
  if (!(whole.value() > 0)) return {};
  Moments moments = (part.spread() / whole.spread()).ToMoments();
  if (moments.estimate > 1 - kSumRounding) moments = {.estimate = 1, .freedom = moments.freedom};
  const double share = moments.estimate = std::max(moments.estimate, 0.0);
  if (whole.exact() && part.exact()) return {{share, share, share, 0}};
  if (moments.freedom < 1) return {{.estimate = share}, true};

  // The excess errors of the part and of the rest are independent.
  const double rest = std::max(0.0, whole.excess_variance() - part.excess_variance());
  moments.variance += (std::pow(1 - share, 2) * part.excess_variance() + share * share * rest) /
                      std::pow(whole.value(), 2);
  const double quantile = QuantileOf(moments.freedom, confidence);
  const bool inside = share > 0 && share < 1;
  const bool varies = inside && moments.variance > std::pow(kSumRounding * share, 2);
  const double trials = varies ? share * (1 - share) / moments.variance : whole.effective_draws();
  auto [low, high] = WilsonBounds(share, trials, quantile);
  const Interval skewed = IntervalOf(moments, confidence);
  low = std::min(low, *skewed.low);
  high = std::max(high, *skewed.high);
  const bool few_draws = whole.few_draws() || part.few_draws() || share == 0;
  // One more draw may bring cliques that are all outside the part, or all in it. Where there are
  // enough draws to show the variance, that counts as an independent error.
  const auto with = [&](double side, double shift) {
    return few_draws ? side + shift : std::hypot(side, shift);
  };
  low = share - with(share - low, share * whole.unseen() / (whole.value() + whole.unseen()));
  high = share + with(high - share, (1 - share) * part.unseen() / (whole.value() + part.unseen()));
  return {{share, std::clamp(low, 0.0, share), std::clamp(high, share, 1.0),
           std::sqrt(moments.variance)},
          few_draws};
}

void SetShareInterval(const Statistic& share, CellEstimate& cell) {
  if (!cell.share || !share.interval.low) return;
  cell.share_low = std::min(*share.interval.low, *cell.share);
  cell.share_high = std::max(*share.interval.high, *cell.share);
}

}  // namespace cliqued
