#pragma once

#include <optional>
#include <span>

#include "results/cells.h"
#include "results/summary.h"
#include "stats/inclusion.h"
#include "stats/ledger.h"

namespace cliqued {

// Clique degree sums (CDS) for independent draws: Gjoka, Smith and Butts (2013), section IV.
// An ego's chance of inclusion changes with every draw, so each cell keeps a histogram by weight.
class DegreeSums {
 public:
  struct Design {
    Inclusion inclusion;
    bool uniform = false;     // Report the Horvitz-Thompson variance; otherwise Brewer and Hanif's.
    bool normalized = false;  // The sample's own weights gave total_weight, so a count is a ratio.
    double population = 0;    // For the finite population correction.
    double rejected = 0;      // Ids that were tried and are not in the graph.
  };

  DegreeSums();

  // Adds an ego that was not drawn before. `counts` includes kNodesCell.
  void AddEgo(std::span<const CellCount> counts, double weight);

  // The cells up to `last`. Without a design there are only relative counts.
  Summary Summarize(const std::optional<Design>& design, Cell last) const;

  // The sum of 1/p over the egos.
  double Nodes(const Inclusion& inclusion) const;

  std::vector<Persistent*> parts() { return {&bins_}; }

 private:
  Ledger bins_;
};

}  // namespace cliqued
