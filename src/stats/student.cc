#include "stats/student.h"

#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>

namespace cliqued {

// The cells of a table ask for the same few quantiles, which are slow to find.
double StudentQuantile(double freedom, double confidence) {
  constexpr std::size_t kMostKept = 4096;
  thread_local std::map<std::pair<double, double>, double> kept;
  const std::pair question(std::round(freedom), confidence);
  if (const auto found = kept.find(question); found != kept.end()) return found->second;
  if (kept.size() == kMostKept) kept.clear();
  return kept[question] =
             boost::math::quantile(boost::math::students_t(question.first), (1 + confidence) / 2);
}

std::pair<double, double> WilsonBounds(double share, double trials, double quantile) {
  const double square = quantile * quantile;
  const double centre = (trials * share + square / 2) / (trials + square);
  const double half =
      quantile * std::sqrt(trials * share * (1 - share) + square / 4) / (trials + square);
  return {centre - half, centre + half};
}

}  // namespace cliqued
