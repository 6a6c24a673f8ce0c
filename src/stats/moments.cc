#include "stats/moments.h"

#include <algorithm>
#include <cmath>

#include "stats/student.h"
#include "stats/sum.h"

namespace cliqued {
namespace {

constexpr double kAmpleFreedom = 1e6;
// The skewness of a few groups is mostly noise, so it is shrunk toward 0: by half at this many.
constexpr double kGroupsForHalfSkew = 8;

double Unskew(double quantile, double skewness) {
  const double a = skewness / 6;
  if (std::abs(a) < 1e-6) return quantile;
  return (std::cbrt(1 + 6 * a * (quantile - a)) - 1) / (2 * a);
}

}  // namespace

Moments Moments::Exact(double value) {
  return {.estimate = value, .freedom = kAmpleFreedom, .floor = value};
}

Interval IntervalOf(const Moments& moments, double confidence) {
  const double estimate = std::max(moments.estimate, moments.floor);
  if (moments.freedom < 1) return {.estimate = estimate};
  const double error = std::sqrt(moments.variance);
  const double quantile = StudentQuantile(moments.freedom, confidence);
  const double low =
      moments.estimate - std::max(quantile, Unskew(quantile, moments.skewness)) * error;
  const double high = estimate + moments.unseen +
                      std::max(quantile, -Unskew(-quantile, moments.skewness)) *
                          std::sqrt(moments.variance + moments.unseen * moments.unseen);
  return {.estimate = estimate,
          .low = std::clamp(low, moments.floor, estimate),
          .high = high,
          .standard_error = std::sqrt(moments.design_variance.value_or(moments.variance))};
}

std::optional<double> WiderSide(const Interval& interval) {
  if (!interval.low) return std::nullopt;
  return std::max(*interval.high - *interval.estimate, *interval.estimate - *interval.low);
}

std::optional<double> RelativeError(const Interval& interval) {
  if (!interval.low || *interval.estimate <= 0) return std::nullopt;
  return *WiderSide(interval) / *interval.estimate;
}

Moments Blend(std::span<const Moments> parts, std::span<const double> weights) {
  Moments blend;
  bool measured = true;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    blend.estimate += weights[i] * parts[i].estimate;
    blend.variance += weights[i] * weights[i] * parts[i].variance;
    blend.excess_variance += weights[i] * weights[i] * parts[i].excess_variance;
    blend.floor = std::max(blend.floor, parts[i].floor);
    blend.unseen = std::max(blend.unseen, weights[i] * parts[i].unseen);
    measured = measured && parts[i].freedom >= 1;
  }
  if (!measured) return blend;
  // Satterthwaite's degrees of freedom.
  double inverse_freedom = 0;
  for (std::size_t i = 0; i < parts.size() && blend.variance > 0; ++i) {
    const double share = weights[i] * weights[i] * parts[i].variance / blend.variance;
    blend.skewness += parts[i].skewness * share * std::sqrt(share);
    inverse_freedom += share * share / parts[i].freedom;
  }
  blend.freedom = 1 / std::clamp(inverse_freedom, 1 / kAmpleFreedom, 1.0);
  return blend;
}

LinearizedEstimate LinearizedEstimate::Fixed(double value, std::size_t groups) {
  return {value, std::vector<double>(groups)};
}

LinearizedEstimate LinearizedEstimate::Ratio(std::span<const double> numerator,
                                             std::span<const double> denominator) {
  const double whole = Sum(denominator);
  LinearizedEstimate ratio = Fixed(Sum(numerator) / whole, numerator.size());
  for (std::size_t i = 0; i < numerator.size(); ++i) {
    ratio.errors_[i] = (numerator[i] - ratio.value_ * denominator[i]) / whole;
  }
  return ratio;
}

LinearizedEstimate LinearizedEstimate::Jackknife(double value, std::span<const double> without) {
  const auto groups = static_cast<double>(without.size());
  const double mean = Sum(without) / groups;
  std::vector<double> errors;
  errors.reserve(without.size());
  for (const double other : without) errors.push_back((mean - other) * (groups - 1) / groups);
  return {value, std::move(errors)};
}

LinearizedEstimate LinearizedEstimate::WithSharedError(double standard_error) const {
  LinearizedEstimate wider = *this;
  wider.shared_error_ = standard_error;
  return wider;
}

LinearizedEstimate LinearizedEstimate::Derive(double value, double own,
                                              const LinearizedEstimate& other,
                                              double others) const {
  LinearizedEstimate result = Fixed(value, std::max(groups(), other.groups()));
  result.shared_error_ = shared_error_ * own + other.shared_error_ * others;
  result.freedom_ = std::max(freedom_, other.freedom_);
  for (std::size_t i = 0; i < groups(); ++i) result.errors_[i] = errors_[i] * own;
  for (std::size_t i = 0; i < other.groups(); ++i) result.errors_[i] += other.errors_[i] * others;
  return result;
}

LinearizedEstimate LinearizedEstimate::operator+(const LinearizedEstimate& other) const {
  return Derive(value_ + other.value_, 1, other, 1);
}

LinearizedEstimate LinearizedEstimate::operator*(const LinearizedEstimate& other) const {
  return Derive(value_ * other.value_, other.value_, other, value_);
}

LinearizedEstimate LinearizedEstimate::operator-(const LinearizedEstimate& other) const {
  return Derive(value_ - other.value_, 1, other, -1);
}

LinearizedEstimate LinearizedEstimate::operator/(const LinearizedEstimate& other) const {
  const double ratio = value_ / other.value_;
  return Derive(ratio, 1 / other.value_, other, -ratio / other.value_);
}

LinearizedEstimate LinearizedEstimate::operator*(double factor) const {
  return Derive(value_ * factor, factor, Fixed(0, 0), 0);
}

LinearizedEstimate LinearizedEstimate::WithErrorTimes(double factor) const {
  return Derive(value_, factor, Fixed(0, 0), 0);
}

LinearizedEstimate LinearizedEstimate::Pooled(std::span<const LinearizedEstimate> parts,
                                              std::span<const double> weights) {
  double all = 0;
  for (const LinearizedEstimate& part : parts) all += static_cast<double>(part.groups());
  LinearizedEstimate pooled = Fixed(0, 0);
  // Satterthwaite's degrees of freedom, for variances in inverse proportion to the weights.
  double inverse_freedom = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    pooled.value_ += weights[i] * parts[i].value_;
    pooled.shared_error_ += weights[i] * parts[i].shared_error_;
    const auto groups = static_cast<double>(parts[i].groups());
    const double freedom = std::max(1.0, groups - 1);
    inverse_freedom += weights[i] * weights[i] / freedom;
    // Each part's errors are about its own mean, so each has lost a degree of freedom.
    const double factor = weights[i] * std::sqrt(groups / freedom * (all - 1) / all);
    for (const double error : parts[i].errors_) pooled.errors_.push_back(error * factor);
  }
  pooled.freedom_ = std::max(1.0, 1 / inverse_freedom);
  return pooled;
}

double LinearizedEstimate::Without(std::size_t group) const {
  const auto groups = static_cast<double>(errors_.size());
  return value_ - errors_[group] * groups / (groups - 1);
}

Moments LinearizedEstimate::ToMoments() const {
  const auto groups = static_cast<double>(errors_.size());
  Moments moments{.estimate = value_};
  if (groups < 2) return moments;
  moments.freedom = freedom_ > 0 ? freedom_ : groups - 1;
  moments.variance = shared_error_ * shared_error_;
  for (const double error : errors_) moments.variance += error * error * groups / (groups - 1);
  if (groups < 3 || moments.variance == 0) return moments;
  const double scale = 1 / std::sqrt(moments.variance);
  for (const double error : errors_) moments.skewness += std::pow(error * scale, 3);
  moments.skewness *= groups * groups / ((groups - 1) * (groups - 2));
  moments.skewness *= groups / (groups + kGroupsForHalfSkew);
  return moments;
}

}  // namespace cliqued
