#pragma once

#include <span>

#include "results/figures/figure.h"
#include "results/summary.h"

namespace cliqued {

// The population, the total and the count of each size.
Figures CountsOf(const Summary& summary);

// Every figure that the summary's cells allow, by the estimate's max_order and assumptions. It
// gives `estimate` its size groups, which are `groups` or else the default ones, and tells it of
// the compositions that were not kept.
Figures FiguresOf(const Summary& summary, std::span<const SizeRange> groups, Estimate& estimate);

}  // namespace cliqued
