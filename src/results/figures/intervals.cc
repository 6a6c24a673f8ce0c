#include "results/figures/intervals.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "results/size_groups.h"
#include "stats/stop_allowance.h"
#include "stats/student.h"

namespace cliqued {
namespace {

Interval Point(double value) { return {value, value, value, 0}; }

bool IsRare(const Figure& share) { return share.support.few() || share.moments.estimate == 0; }

// Wilson's interval, for as many independent trials as would have the share's variance, and at
// least the skewed one. If `cautious`, a variance that few draws make has only their degrees of
// freedom, though the trials are never fewer than the whole is worth (Korn and Graubard 1998).
Interval WilsonInterval(const Figure& figure, bool cautious, double confidence) {
  constexpr double kRounding = 1e-12;
  Moments moments = figure.moments;
  const double share = moments.estimate;
  const double unseen_above = std::exchange(moments.unseen, 0);
  const bool varies = share > 0 && share < 1 && moments.variance > std::pow(kRounding * share, 2);
  double trials = varies ? share * (1 - share) / moments.variance : figure.trials;
  const double quantile = StudentQuantile(moments.freedom, confidence);
  if (cautious && IsRare(figure) && !figure.whole_support.few()) {
    const double freedom = std::clamp(figure.support.effective - 1, 1.0, moments.freedom);
    const double fewer = trials * std::pow(quantile / StudentQuantile(freedom, confidence), 2);
    trials = std::clamp(figure.trials, fewer, trials);
  }
  const auto [low, high] = WilsonBounds(share, trials, quantile);
  const Interval skewed = IntervalOf(moments, confidence);
  // One more draw counts as an independent error where enough draws show the variance.
  const auto with = [few = IsRare(figure) || figure.whole_support.few()](double side, double draw) {
    return few ? side + draw : std::hypot(side, draw);
  };
  const double below = with(share - std::min(low, *skewed.low), figure.unseen_below);
  const double above = with(std::max(high, *skewed.high) - share, unseen_above);
  return {share, std::clamp(share - below, 0.0, share), std::clamp(share + above, share, 1.0),
          std::sqrt(moments.variance)};
}

Interval ChanceInterval(const Moments& moments, double confidence) {
  const double value = moments.estimate;
  const double error = std::sqrt(moments.variance);
  const double factor = std::exp(StudentQuantile(moments.freedom, confidence) * error / value);
  return {value, std::max(value / factor, moments.floor), std::min(value * factor, 1.0), error};
}

// The block model's chances come close to 1, and their log odds are what varies evenly.
Interval OddsInterval(const Moments& moments, double confidence) {
  const double value = moments.estimate;
  const double error = std::sqrt(moments.variance);
  if (!(value < 1)) return {value, std::max(0.0, value - error), value, error};
  const double factor =
      std::exp(StudentQuantile(moments.freedom, confidence) * error / (value * (1 - value)));
  const double against = (1 - value) / value;
  return {value, 1 / (1 + against * factor), 1 / (1 + against / factor), error};
}

// From the two intervals and the correlation of their errors (Zou and Donner 2008), which keeps the
// shape that each interval has. `error` is the ratio's own standard error.
Interval RatioInterval(const Interval& top, const Interval& bottom, double error) {
  if (!top.estimate || !(bottom.estimate > 0)) return {};
  const double ratio = *top.estimate / *bottom.estimate;
  if (!top.low || !(bottom.low > 0)) return {.estimate = ratio};
  if (top.low == top.high && bottom.low == bottom.high) return Point(ratio);
  if (ratio == 0) return {0, 0, *top.high / *bottom.low, error};
  const double a = *top.standard_error / *top.estimate;
  const double b = *bottom.standard_error / *bottom.estimate;
  const double both = error / ratio;
  const double correlation =
      a * b > 0 ? std::clamp((a * a + b * b - both * both) / (2 * a * b), -1.0, 1.0) : 0;
  const auto factor = [&](double one, double other) {
    const double x = std::log(one);
    const double y = std::log(other);
    return std::exp(std::sqrt(std::max(0.0, x * x + y * y - 2 * correlation * x * y)));
  };
  const double low =
      *top.low > 0 ? ratio / factor(*top.estimate / *top.low, *bottom.high / *bottom.estimate) : 0;
  return {ratio, low, ratio * factor(*top.high / *top.estimate, *bottom.estimate / *bottom.low),
          error};
}

// That of one minus the figure.
Interval Complement(const Interval& interval) {
  const auto rest = [](std::optional<double> end) { return end ? std::optional(1 - *end) : end; };
  return {rest(interval.estimate), rest(interval.high), rest(interval.low),
          interval.standard_error};
}

}  // namespace

Intervals::Intervals(const Figures& figures, const Estimate& estimate)
    : figures_(figures),
      confidence_(estimate.confidence),
      relative_error_(estimate.precision.target),
      margin_(estimate.precision.target_margin),
      block_model_(estimate.assumptions.baseline == "ties") {
  if (estimate.precision.sizes) sizes_ = ParseSizeRange(*estimate.precision.sizes);
}

Statistic Intervals::Of(const FigureKey& key) const {
  const Figure* const figure = Find(figures_, key);
  if (figure == nullptr) return {};
  const QuantityInfo& info = InfoOf(key.quantity);
  const Moments& moments = figure->moments;
  if (info.scale == Scale::kRatio || info.scale == Scale::kIndex) {
    const Statistic top = Of(key.As(*info.of));
    const Statistic bottom = Of(key.As(*info.over));
    const double error = std::sqrt(moments.variance);
    return {info.scale == Scale::kRatio
                ? RatioInterval(top.interval, bottom.interval, error)
                : Complement(
                      RatioInterval(Complement(top.interval), Complement(bottom.interval), error)),
            top.few_draws || bottom.few_draws};
  }
  if (info.scale == Scale::kPlain) return {{.estimate = moments.estimate}};
  if (figure->exact) return {Point(moments.estimate)};
  if (moments.freedom < 1) return {{.estimate = moments.estimate}, true};
  Statistic result{.few_draws = figure->support.few()};
  if (info.scale == Scale::kCount) {
    result.interval = CountInterval(key, *figure);
  } else if (info.scale == Scale::kChance) {
    result.interval = (block_model_ ? OddsInterval : ChanceInterval)(moments, confidence_);
  } else {
    result.interval = ShareInterval(key, *figure);
    if (!info.of)
      result.few_draws =
          figure->whole_support.few() || (IsRare(*figure) && !HasMargin(key.quantity));
  }
  if (const std::optional<double> target = TargetOf(key, *figure)) {
    const double most = info.scale == Scale::kCount ? std::numeric_limits<double>::infinity() : 1;
    result.interval =
        Widened(result.interval, {*target, moments.freedom, confidence_, moments.floor, most});
  }
  return result;
}

// A count that was never met has no variance, and one of a known whole is no more than its share.
bool Intervals::FollowsShare(const FigureKey& key, const Figure& count) const {
  const QuantityInfo& info = InfoOf(key.quantity);
  if (!info.of || !figures_.contains(key.As(*info.of))) return false;
  const Figure* const whole = Find(figures_, key.As(*info.over));
  if (whole == nullptr) return false;
  return count.moments.estimate == 0 ||
         (info.over == Quantity::kPopulation && whole->moments.variance == 0);
}

Interval Intervals::CountInterval(const FigureKey& key, const Figure& count) const {
  if (!FollowsShare(key, count)) return IntervalOf(count.moments, confidence_);
  const QuantityInfo& info = InfoOf(key.quantity);
  const Interval share = Of(key.As(*info.of)).interval;
  const Interval whole = Of(key.As(*info.over)).interval;
  const double value = count.moments.estimate;
  if (!share.low || !whole.low) return {.estimate = value};
  return {value, std::min(value, *share.low * *whole.low),
          std::max(value, *share.high * *whole.high), *share.standard_error * *whole.estimate};
}

// The share of a count lies within what the intervals of the count and of its whole allow.
Interval Intervals::ShareInterval(const FigureKey& key, const Figure& share) const {
  Interval interval = WilsonInterval(share, HasMargin(key.quantity), confidence_);
  const QuantityInfo& info = InfoOf(key.quantity);
  const Figure* const figure = info.of ? Find(figures_, key.As(*info.of)) : nullptr;
  if (figure == nullptr) return interval;
  const Interval whole = Of(key.As(*info.over)).interval;
  const Interval count = FollowsShare(key.As(*info.of), *figure)
                             ? Interval{.low = figure->moments.floor, .high = whole.high}
                             : Of(key.As(*info.of)).interval;
  if (!count.low || !(whole.high > 0)) return interval;
  const double value = *interval.estimate;
  interval.low = std::min(value, std::max(*interval.low, *count.low / *whole.high));
  if (whole.low > 0)
    interval.high = std::max(value, std::min(*interval.high, *count.high / *whole.low));
  return interval;
}

// In the figure's own units. Empty unless a stop watches it.
std::optional<double> Intervals::TargetOf(const FigureKey& key, const Figure& figure) const {
  const SizeRange sizes{"", key.first, key.last};
  if (HasMargin(key.quantity)) return MarginWatches(sizes, sizes_) ? margin_ : std::nullopt;
  const bool watched = sizes_ ? key.quantity == Quantity::kCliques && key.first == key.last &&
                                    Contains(*sizes_, sizes)
                              : key.quantity == Quantity::kTotal;
  if (!watched || !relative_error_) return std::nullopt;
  return *relative_error_ * figure.moments.estimate;
}

}  // namespace cliqued
