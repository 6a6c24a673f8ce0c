#pragma once

#include <utility>

namespace cliqued {

// The half-width of Student's central interval of `confidence`. `freedom` is rounded.
double StudentQuantile(double freedom, double confidence);

// Wilson's interval for a share of independent trials, at this quantile of its error.
std::pair<double, double> WilsonBounds(double share, double trials, double quantile);

}  // namespace cliqued
