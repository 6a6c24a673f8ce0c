#pragma once

#include <map>
#include <optional>
#include <vector>

#include "cliqued/crawl/plan.h"
#include "cliqued/estimate/degree_sums.h"
#include "cliqued/estimate/distinct_cliques.h"
#include "cliqued/estimate/forecast.h"
#include "cliqued/estimate/saturation.h"
#include "cliqued/estimate/walk_sums.h"
#include "harvest/census.h"
#include "observation.h"
#include "running_totals.h"

namespace cliqued {

// Errors are measured between groups of draws: a walk's chains, batches of its steps if it has too
// few chains, or independent draws dealt in turn.
std::uint32_t GroupsOf(const SamplingPlan& plan);
std::uint32_t GroupOf(const Turn& turn, const SamplingPlan& plan);

bool UsesHarvest(const CrawlPlan& plan);
bool KeepsDistinctCliques(const CrawlPlan& plan);

// Everything that the tally saves, apart from its marks on accounts.
struct Sums {
  Sums(const CrawlPlan& plan, const Categories& categories);

  void Add(const CrawlPlan& plan, const Turn& turn, const DrawCounts& observation);

  // Each part with the bytes that its keys begin with, after kTallyPrefix.
  std::map<std::string, Persistent*> Parts();

  RunningTotals totals;
  CellBook book;
  WalkSums walk;
  DegreeSums independent;
  std::optional<DistinctCliques> distinct;
  SaturationMeter saturation;
  Forecast forecast;
  Census census;

 private:
  void AddToTotals(const Turn& turn, const DrawCounts& observation);
  void AddWalkDraw(const CrawlPlan& plan, const Turn& turn, const DrawCounts& observation);
  void AddIndependentDraw(const CrawlPlan& plan, const Turn& turn, const EgoFacts& facts);
};

}  // namespace cliqued
