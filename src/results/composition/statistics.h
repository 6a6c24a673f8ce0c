#pragma once

#include <set>
#include <span>
#include <string>

#include "results/figures/figure.h"
#include "results/summary.h"

namespace cliqued {

// Adds the accounts by category, and the statistics of composition of each group and each size.
void AddStatistics(const Summary& summary, std::span<const SizeRange> groups, Figures& figures);

// Sets compositions_omitted, and warns of what so many categories leave out.
void NoteOmissions(const Summary& summary, Estimate& estimate);

// Those of the accounts and of the cliques' members, without "unknown".
std::set<std::string> CategoriesMet(const Estimate& estimate);

// Leaves the estimate as it would be without an attribute.
void DropCompositions(Estimate& estimate);

}  // namespace cliqued
