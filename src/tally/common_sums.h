#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/sampling/plan.h"
#include "results/composition/composition_book.h"
#include "results/forecast.h"
#include "tally/draw_counts.h"
#include "tally/running_totals.h"
#include "tally/sampled_draws.h"
#include "tally/sums/distinct_cliques.h"
#include "tally/sums/saturation.h"
#include "tally/tally_plan.h"
#include "tally/tie_steps.h"

namespace cliqued {

// The parts of the saved sums, by the bytes that their keys begin with after kTallyPrefix.
struct SavedParts : std::map<std::string, Persistent*> {
  // Names them `letter` and a digit. docs/store.md lists the letters.
  void Add(char letter, const std::vector<Persistent*>& parts);
};

// The sums that every design keeps.
struct CommonSums {
  CommonSums(const CrawlPlan& crawl, const Categories& categories);

  void Add(const Turn& turn, const DrawCounts& counts);
  void ListParts(SavedParts& parts);

  // DistinctCliques::Replace, for a summary of the cells up to `last`.
  void CountDistinct(const Inclusion& design, std::span<const Inclusion> without, double correction,
                     Cell last, Summary& summary) const;

  // What the draw's account adds to the sums over ties.
  std::vector<CellCount> TieCellsOf(const DrawCounts& counts);
  // With an attribute, the cell of an ego's category and largest clique.
  std::optional<Cell> PeopleCellOf(const EgoFacts& facts, const CountOptions& options);

  const TallyPlan plan;
  RunningTotals totals;
  CompositionBook book;
  std::optional<DistinctCliques> distinct;
  SaturationMeter saturation;
  Forecast forecast;
  SampledDraws sampled;
  TieSteps steps;
};

// The cell of an ego's largest clique, unless that is too large to be counted.
std::optional<Cell> LargestCellOf(const EgoFacts& facts, const CountOptions& options);

}  // namespace cliqued
