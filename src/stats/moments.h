#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cliqued/stats/interval.h"

namespace cliqued {

// An estimate, and what its interval is made from.
struct Moments {
  double estimate = 0;
  double variance = 0;
  double skewness = 0;  // Of the estimate's distribution.
  double freedom = 0;   // Degrees of freedom of the variance; 0 if there is no variance yet.
  double floor = 0;     // So many are known to exist.
  std::optional<double> design_variance;  // Where the design's own formula is to be reported.
  double unseen = 0;  // What one more draw might add, where few draws meet what is still unknown.
  double excess_variance = 0;  // The part of `variance` that the groups' spread does not show.

  static Moments Exact(double value);
};

// Student's interval, lengthened on the side of its skew after Willink (2005), and never below the
// floor. The other side is not shortened: a skewness from a few groups is too noisy for that. The
// upper bound is that of a sample with one more term, of `unseen`, after Fay and Feuer (1997).
Interval IntervalOf(const Moments& moments, double confidence);

// How far the farther bound lies from the estimate. Empty if there are no bounds.
std::optional<double> WiderSide(const Interval& interval);

// The wider side of an interval, as a share of its estimate.
std::optional<double> RelativeError(const Interval& interval);

// The weighted mean of independent estimates of one figure. The weights sum to 1.
Moments Blend(std::span<const Moments> parts, std::span<const double> weights);

// A smooth function of sums that independent groups add to, with each group's part in its error,
// to first order. Arithmetic on these carries the errors along.
class LinearizedEstimate {
 public:
  LinearizedEstimate(double value, std::vector<double> errors)
      : value_(value), errors_(std::move(errors)) {}

  // A figure with no error. In arithmetic, missing groups count as having no error.
  static LinearizedEstimate Fixed(double value, std::size_t groups);

  // The ratio of two sums, each given by group. REQUIRES: the denominator's sum is not 0.
  static LinearizedEstimate Ratio(std::span<const double> numerator,
                                  std::span<const double> denominator);

  // From the estimates that leave out one group each.
  static LinearizedEstimate Jackknife(double value, std::span<const double> without);

  // The same value with a further error, which the groups share and so cannot show.
  LinearizedEstimate WithSharedError(double standard_error) const;

  LinearizedEstimate operator+(const LinearizedEstimate& other) const;
  LinearizedEstimate operator*(const LinearizedEstimate& other) const;
  LinearizedEstimate operator-(const LinearizedEstimate& other) const;
  LinearizedEstimate operator/(const LinearizedEstimate& other) const;
  LinearizedEstimate operator*(double factor) const;

  // The same value, with its error times `factor`.
  LinearizedEstimate WithErrorTimes(double factor) const;

  // The weighted mean of independent figures, with the groups of them all.
  static LinearizedEstimate Pooled(std::span<const LinearizedEstimate> parts,
                                   std::span<const double> weights);

  double value() const { return value_; }
  std::size_t groups() const { return errors_.size(); }

  // About what the value would be without one group.
  double Without(std::size_t group) const;

  Moments ToMoments() const;

 private:
  // `value`, with the errors of this times `own` plus those of `other` times `others`.
  LinearizedEstimate Derive(double value, double own, const LinearizedEstimate& other,
                            double others) const;

  double value_;
  double shared_error_ = 0;
  double freedom_ = 0;          // Of pooled figures; otherwise 0, for one less than the groups.
  std::vector<double> errors_;  // They sum to 0.
};

}  // namespace cliqued
