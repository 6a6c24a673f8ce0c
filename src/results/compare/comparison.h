#pragma once

#include <string>

#include "cliqued/results/estimate.h"

namespace cliqued {

// Two results side by side. The four estimates have their figures in the same places.
struct Comparison {
  std::string name_a;
  std::string name_b;
  Estimate a;
  Estimate b;
  Estimate difference;  // A - B, with the warnings about the comparison and about either result.
  Estimate ratio;       // A / B, for counts alone.
};

struct Part;

// At A's confidence. Throws InputError for results that answer unlike questions, and for two
// reports of one sample.
Comparison Compare(Part a, Part b);

}  // namespace cliqued
