#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "results/composition/chance.h"

namespace cliqued {

// What the figures by chance assume.
struct Baseline {
  std::shared_ptr<Chance> chance;  // Null where the summary does not allow it.
  bool of_members = false;         // Each size group has its own, from its members' shares.
};

// By its name in estimate.baseline.
Baseline BaselineNamed(std::string_view name, const Summary& summary);

// Adds the accounts by category, and the statistics of composition of each group and each size.
void AddStatistics(const Summary& summary, std::span<const SizeRange> groups,
                   const Baseline& baseline, Figures& figures);

// Sets compositions_omitted, and warns of what so many categories leave out.
void NoteOmissions(const Summary& summary, Estimate& estimate);

// Those of the accounts and of the cliques' members, without "unknown".
std::set<std::string> CategoriesMet(const Estimate& estimate);

// Leaves the estimate as it would be without an attribute.
void DropCompositions(Estimate& estimate);

}  // namespace cliqued
