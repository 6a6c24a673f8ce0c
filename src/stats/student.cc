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

}  // namespace cliqued
