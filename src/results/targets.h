#pragma once

#include <optional>

#include "results/figures/figure.h"

// A stop's targets are those in Estimate::precision. They are checked against the figures as the
// estimate shows them, so a stop claims nothing that its result does not bear out.

namespace cliqued {

// The fewest draws of an ego or of a tie on which a crawl stops for precision.
inline constexpr double kLeastEgos = 200;
inline constexpr double kLeastTies = 2000;

// Adds to the precision, and to the warnings, how far the targets are. A census needs none. Returns
// the largest ratio of an error to its target, if any is measured.
std::optional<double> CheckTargets(double least_draws, bool census, Estimate& estimate);

// Whether a target is about cliques that the crawl has long failed to find, and the others either
// hold or are about cliques nearly as rare.
bool TargetsAreUnreachable(const Estimate& estimate);

// Whether the estimate's own figures are as precise as a stop at `target` claims.
bool Meets(const Estimate& estimate, const StopTarget& target);

// Whether every account was read, so that no draw could change the result.
bool IsCensus(const Estimate& estimate);

double LeastDrawsFor(const Estimate& estimate);

// Lays the figures out again and checks the targets again, after a change to either.
void Restate(Result& result);

}  // namespace cliqued
