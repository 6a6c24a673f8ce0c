#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/estimate/accuracy.h"
#include "cliqued/graph/exact_counts.h"

namespace cliqued {

// The counts that estimates are held to.
struct Truth {
  double population = 0;
  double total = 0;
  std::map<std::uint32_t, double> by_size;
  std::map<NamedComposition, double> by_composition;
  std::vector<TrueStatistic> statistics;
  // Those of by_composition that are scored one by one, in order of size.
  std::vector<std::pair<NamedComposition, double>> commonest;

  static Truth Of(const ExactCounts& counts);
};

struct StatisticScore {
  std::optional<double> estimate;  // Empty without an interval.
  bool covered = false;
  bool few_draws = false;
};

// How one estimate compares with the truth.
struct Score {
  std::string estimator;
  bool population_known = false;
  double draws = 0;
  double lists = 0;
  double requests = 0;
  std::optional<double> error;  // Of the total, as a share of the truth.
  bool covered = false;
  double nmae_by_size = 0;
  std::optional<double> nmae_by_composition;
  std::vector<double> by_size;  // For each size of the truth, as is size_covered.
  std::vector<bool> size_covered;
  std::optional<double> population_error;
  bool population_covered = false;
  std::optional<bool> within_target;  // If it stopped for precision.
  Saturation saturation;
  std::vector<std::string> warnings;
  std::optional<double> shares_covered;        // See AccuracyPoint::coverage_of_shares.
  std::vector<StatisticScore> statistics;      // For each of the truth's.
  std::vector<StatisticScore> by_composition;  // For each of the truth's commonest, if `error`.

  static Score Of(const Estimate& estimate, const Truth& truth);
};

// Sums up the replicates' scores at one sample size. The caller names the budget.
AccuracyPoint Assess(std::span<const Score> scores, const Truth& truth);

}  // namespace cliqued
