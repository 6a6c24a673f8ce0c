#pragma once

#include <span>

#include "cliqued/estimate/summary.h"

namespace cliqued {

// Fills in the size groups, the accounts by category and homogeneity, with their warnings, and
// takes out of by_composition the sizes that were not kept. Empty `groups` are the default ones.
// REQUIRES: FillIntervals has filled in the tables from the same summary.
void FillStatistics(const Summary& summary, std::span<const SizeRange> groups, Estimate& estimate);

// Whether any account or member that was met has a category.
bool HasKnownCategory(const Estimate& estimate);

// Leaves the estimate as it would be without an attribute.
void DropCompositions(Estimate& estimate);

}  // namespace cliqued
