#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "results/cells.h"
#include "results/summary.h"
#include "stats/inclusion.h"
#include "stats/ledger.h"

namespace cliqued {

// Cliques of one cell whose members' weights add up to about the same.
struct WeighedCliques {
  Cell cell = 0;
  double cliques = 0;
  double weight = 0;  // The mean over the cliques.
};

inline constexpr int kCliqueWeightBits = 7;

// Distinct clique counting (CC): Gjoka, Smith and Butts (2013), section IV, from a histogram by
// cell and weight. Its error is a jackknife over groups of draws: dropping a group loses the
// cliques whose egos all lie in it.
class DistinctCliques {
 public:
  // With `uniform` weights, a clique's weight is its size.
  DistinctCliques(std::uint32_t groups, bool uniform);

  // Cliques that held no ego until one in `group` was drawn.
  void AddNew(std::span<const WeighedCliques> cliques, std::uint32_t group);

  // Cliques whose egos all lay in `group` until now.
  void Share(std::span<const WeighedCliques> cliques, std::uint32_t group);

  // Adds the cells up to `last` that `summary` lacks, as it may where cliques were sampled.
  void AddCells(Cell last, Summary& summary) const;

  // Replaces the counts of the clique cells in `summary`. `without` has the design as it would be
  // without each group that has draws. `correction` multiplies the variance.
  void Replace(const Inclusion& design, std::span<const Inclusion> without, double correction,
               Summary& summary) const;

  std::vector<Persistent*> parts() { return {&bins_}; }

 private:
  std::span<double> Row(const WeighedCliques& cliques);

  bool uniform_;
  Ledger bins_;
};

}  // namespace cliqued
