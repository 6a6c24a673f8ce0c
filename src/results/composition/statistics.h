#pragma once

#include <set>
#include <span>
#include <string>

#include "results/summary.h"

namespace cliqued {

// Fills in the size groups, the accounts by category and homogeneity, with their warnings, and
// takes out of by_composition the sizes that were not kept. Empty `groups` are the default ones.
// REQUIRES: FillIntervals has filled in the tables from the same summary.
void FillStatistics(const Summary& summary, std::span<const SizeRange> groups, Estimate& estimate);

// Those of the accounts and of the cliques' members, without "unknown".
std::set<std::string> CategoriesMet(const Estimate& estimate);

// Leaves the estimate as it would be without an attribute.
void DropCompositions(Estimate& estimate);

}  // namespace cliqued
