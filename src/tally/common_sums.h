#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/crawl/plan.h"
#include "cliqued/estimate/distinct_cliques.h"
#include "cliqued/estimate/forecast.h"
#include "cliqued/estimate/saturation.h"
#include "composition/composition_book.h"
#include "draw_counts.h"
#include "running_totals.h"
#include "sampled_draws.h"
#include "tally_plan.h"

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

  const TallyPlan plan;
  RunningTotals totals;
  CompositionBook book;
  std::optional<DistinctCliques> distinct;
  SaturationMeter saturation;
  Forecast forecast;
  SampledDraws sampled;
};

// The cell of an ego's largest clique, unless that is too large to be counted.
std::optional<Cell> LargestCellOf(const EgoFacts& facts, const CountOptions& options);

}  // namespace cliqued
