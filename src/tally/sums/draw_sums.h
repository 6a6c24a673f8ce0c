#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "results/cells.h"
#include "results/summary.h"
#include "stats/ledger.h"

namespace cliqued {

// The sums behind CDS and the harvest, for draws that are made by walks. A cell's estimate is the
// mean over the draws, each with an emphasis, of the cliques known at that draw plus a scale times
// its term for the rest. Errors come from the spread between independent groups of draws.
class DrawSums {
 public:
  explicit DrawSums(std::uint32_t groups);

  // Begins a draw, whether or not it meets any clique. Its ego counts with `ego_emphasis`.
  void BeginDraw(std::uint32_t group, double emphasis, double ego_emphasis);

  // Adds to the draw the cliques of a root that had a chance of `weight` / scale to be drawn.
  // `distinct` says that the counts are of an ego not drawn before, and leave no clique out.
  void AddCliques(std::span<const CellCount> counts, double weight, bool distinct);

  // Adds to the draw an ego and the cells of its largest clique, among everyone and in its
  // category.
  void AddEgo(std::optional<Cell> largest, double weight, bool distinct,
              std::optional<Cell> people = {});

  // Adds cliques that are known from the next draw on.
  void AddKnown(std::span<const CellCount> counts);

  // The cells up to `last`, given the scale and the number of accounts, or else only their shares.
  // The count of kNodesCell is left to the caller.
  Summary SummarizeWith(const std::optional<LinearizedEstimate>& scale,
                        const std::optional<LinearizedEstimate>& nodes, Cell last) const;

  // The total's standard error if draws were independent, over the scale. It is too small where
  // they are not, but much steadier than the spread of a few groups.
  double IndependentError() const;

  // The sums of the draws' terms, each times its emphasis.
  std::span<const double> TermsByGroup(Cell cell) const;
  std::span<const double> EmphasisByGroup() const { return ByGroup(kEmphasis); }
  // The cliques known at a draw, averaged over the draws; and those known now.
  double MeanKnown(Cell cell) const;
  double Known(Cell cell) const;
  double DistinctEgos() const;
  std::span<const double> DrawsByGroup() const { return ByGroup(kDraws); }

  std::vector<Persistent*> parts() { return {&figures_, &cells_}; }

 protected:
  // The rows of figures_, of which WalkSums keeps some. Stores hold these values.
  enum Figure : std::uint8_t {
    kDraws,
    kEmphasis,
    kSteps,
    kInverseWeight,
    kLogLength,
    kLogLengthSquared,
    kEmphasisSquared,
    // Of the latest draw, in the first column.
    kMarksVariance,
    kLatestEmphasis,
  };

  std::span<const double> ByGroup(Figure figure) const { return figures_.Read(figure); }
  std::span<double> Edit(Figure figure) { return figures_.Edit(figure); }
  std::uint32_t groups() const { return groups_; }

 private:
  CellSummary SummarizeCliques(std::span<const double> row,
                               const std::optional<LinearizedEstimate>& scale) const;

  std::uint32_t groups_;
  Ledger figures_;  // A row for each figure, with a column for each group.
  Ledger cells_;    // A row for each cell: a few figures, then a column for each group.
  // The draw in hand.
  std::uint32_t group_ = 0;
  double emphasis_ = 0;
  double ego_emphasis_ = 0;
};

}  // namespace cliqued
