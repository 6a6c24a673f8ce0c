#pragma once

namespace cliqued {

// The half-width of Student's central interval of `confidence`. `freedom` is rounded.
double StudentQuantile(double freedom, double confidence);

}  // namespace cliqued
