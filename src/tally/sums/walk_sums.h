#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "results/cells.h"
#include "results/summary.h"
#include "sampling/step_sums.h"
#include "stats/ledger.h"

namespace cliqued {

// The estimators for walks: clique degree sums with the Hansen-Hurwitz normalizer, and the harvest,
// which adds the cliques known at each draw to an estimate of the rest. Errors come from the spread
// between groups, which are chains where there are enough. See docs/method.md.
class WalkSums {
 public:
  explicit WalkSums(std::uint32_t groups);

  // Begins a draw, whether or not it meets any clique. Its steps and nodes count with `fade`, and
  // its cliques with `fade` times `gain`.
  void AddDraw(std::uint32_t group, const StepSums& step_sums, double fade, double gain);

  // Adds to the draw the cliques of a root that had a chance of `weight` / W to be drawn.
  // `distinct` says that the counts are of an ego not drawn before, and leave no clique out.
  void AddCliques(std::span<const CellCount> counts, double weight, bool distinct);

  // Adds to the draw an ego and the cell of its largest clique.
  void AddEgo(std::optional<Cell> largest, double weight, bool distinct);

  // Adds cliques that are known from the next draw on.
  void AddKnown(std::span<const CellCount> counts);

  // The cells up to `last`. Without `population`, it is estimated.
  Summary Summarize(std::optional<double> population, Cell last) const;

  // W. Empty until there are draws and, without `population`, enough recaptures.
  std::optional<Spread> TotalWeight(std::optional<double> population) const;

  // The number of accounts, by capture and recapture.
  std::optional<Moments> Population() const;

  // Gelman and Rubin's statistic for the logarithm of a list's length.
  std::optional<double> RHat() const;

  // Whether a group has never come near the others, though it should have many times.
  bool HasStrandedGroup() const;

  // The total's standard error if draws were independent, as a share of W. It is too small where
  // they are not, but much steadier than the spread of a few chains.
  double IndependentError() const;

  double Known(Cell cell) const;
  std::vector<double> DrawsByGroup() const;

  std::vector<Persistent*> parts() { return {&steps_, &cells_, &recaptures_}; }

 private:
  std::span<const double> ByGroup(std::uint64_t figure) const { return steps_.Read(figure); }
  std::optional<Spread> RecapturedWeight() const;
  CellSummary SummarizeCliques(std::span<const double> row,
                               const std::optional<Spread>& scale) const;

  std::uint32_t groups_;
  Ledger steps_;       // A row for each figure, with a column for each group.
  Ledger cells_;       // A row for each cell: a few figures, then a column for each group.
  Ledger recaptures_;  // A row for each period of the walk.
  // The draw in hand.
  std::uint32_t group_ = 0;
  double fade_ = 0;
  double emphasis_ = 0;
};

}  // namespace cliqued
