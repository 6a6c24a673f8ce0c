#pragma once

#include <map>
#include <string>

#include "cliqued/sampling/plan.h"
#include "cliques/counter.h"

namespace cliqued {

class Settings;

// Applies sampling.*, estimate.*, cliques.* and the stop rules that the engine enforces, and reads
// the frame. Throws InputError for a combination that is not valid. counting.by_composition and
// counting.cancel are the caller's to set.
// `of_graph` says that a graph file is crawled in place of source.plugin, whose frame is then no
// reason for multistart.
CrawlPlan PlanFromSettings(const Settings& settings, bool of_graph = false);

Design DesignFrom(const Settings& settings, bool of_graph = false);
Unit UnitFrom(const Settings& settings, Design design);
Estimator EstimatorFrom(const Settings& settings);

// Empty for the default ones.
std::vector<SizeRange> SizeGroupsFrom(const Settings& settings);
std::optional<SizeRange> StopSizesFrom(const Settings& settings);
// Empty if estimate.recode is not set, which is not the same as an empty table.
std::optional<Recoding> RecodingFrom(const Settings& settings);

// Empty for "estimate", and where it is not set.
std::optional<double> PopulationFrom(const Settings& settings);

// Whether a graph file's own size is to be N.
bool KnowsPopulationFromFile(const Settings& settings);

// The settings of Scope::kSample that apply to the plan's design, and their values.
std::map<std::string, std::string> SampleDefiningSettings(const Settings& settings,
                                                          const CrawlPlan& plan);

// Applies the cliques.* settings. `by_composition` and `cancel` are the caller's to set.
CountOptions CountOptionsFrom(const Settings& settings);

// 0 means every core.
unsigned CountThreadsFrom(const Settings& settings);

}  // namespace cliqued
