#pragma once

#include <cstdint>
#include <vector>

#include "results/summary.h"
#include "stats/ledger.h"

namespace cliqued {

// The mix of categories among a network's accounts, from those that a walk meets.
class VisitedCategories {
 public:
  explicit VisitedCategories(std::uint32_t groups);

  // Adds the accounts of one category that a draw stands for, up to a factor common to all draws.
  void Add(Cell category, double accounts, std::uint32_t group);

  // Adds a cell for each category to `summary`, as its share of kNodesCell.
  void AddTo(Summary& summary) const;

  // The sums of one category, by group.
  std::span<const double> ByGroup(Cell category) const;

  std::vector<Persistent*> parts() { return {&rows_}; }

 private:
  Ledger rows_;
};

}  // namespace cliqued
