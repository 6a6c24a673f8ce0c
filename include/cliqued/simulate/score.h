#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/results/exact_counts.h"

namespace cliqued {

struct Quartiles {
  double q1 = 0;
  double median = 0;
  double q3 = 0;
};

// How the replicates' estimates of one size compare with its true count.
struct SizeAccuracy {
  std::uint32_t size = 0;
  double truth = 0;
  double mean = 0;
  Quartiles estimate;
  double coverage = 0;
};

// The true value of a share or another statistic.
struct TrueStatistic {
  std::string statistic;  // Its field in an estimate: "share", "homogeneous", "members", ...
  std::string sizes;      // Of its size group; empty in population_by_category.
  std::string category;   // Where it has one.
  double truth = 0;
  std::optional<std::uint32_t> bin;  // Of a histogram, from 0.

  bool operator==(const TrueStatistic&) const = default;
};

// How the replicates' estimates of one statistic compare with it.
struct StatisticAccuracy {
  TrueStatistic of;
  std::uint64_t estimated = 0;  // Replicates that had an interval for it. The rest is over these.
  std::optional<double> mean;
  std::optional<double> coverage;
  std::optional<double> few_draws;          // The share that were marked,
  std::optional<double> unmarked_coverage;  // and the coverage of the others.
};

// How the replicates' counts of one composition compare with the truth.
struct CompositionAccuracy {
  NamedComposition composition;
  double truth = 0;
  double mean = 0;
  double coverage = 0;
  double few_draws = 0;  // The share of replicates that marked the cell, or did not meet it,
  std::optional<double> unmarked_coverage;  // and the coverage of the others.
};

// The replicates at one sample size.
struct AccuracyPoint {
  std::string budget;  // "draws", "lists", "requests", or "stop" for where the stop rules held.
  std::optional<std::uint64_t> budget_size;
  std::string estimator;  // The one that most replicates used.
  bool population_known = false;
  std::uint64_t replicates = 0;
  std::uint64_t estimated = 0;  // Replicates that had an estimate. Errors and bias are over these.
  Quartiles draws;
  Quartiles lists;
  Quartiles requests;
  std::optional<Quartiles> nmae_by_size;
  std::optional<Quartiles> nmae_by_composition;
  std::optional<double> bias;              // Of the total, as a share of the truth.
  std::optional<double> coverage;          // Of the total's interval.
  std::optional<double> coverage_by_size;  // The mean over sizes with at least 1% of the cliques.
  std::optional<double> population_bias;
  std::optional<double> population_coverage;
  std::uint64_t precision_stops = 0;
  std::optional<double> within_target;  // The share of those stops that were.
  Saturation saturation;                // Means.
  std::vector<SizeAccuracy> by_size;
  std::vector<std::pair<std::string, double>> warnings;  // A code and its share of replicates.
  // The mean coverage of the shares of those sizes and compositions with at least 1% of the
  // cliques.
  std::optional<double> coverage_of_shares;
  std::vector<StatisticAccuracy> statistics;
  std::vector<CompositionAccuracy> by_composition;  // For the 1,000 commonest.
  // Over those cells in all replicates, wherever they were not marked few_draws.
  std::optional<double> coverage_by_composition;
};

// The document of `simulate`.
struct Accuracy {
  std::string graph;
  std::string design;
  std::string unit;
  std::string cliques;
  std::uint32_t max_order = 0;
  double confidence = 0.95;
  std::uint64_t seed = 0;
  std::uint64_t first_replicate = 0;
  std::uint64_t replicates = 0;
  std::uint64_t population = 0;
  double total = 0;  // The truth.
  std::vector<AccuracyPoint> points;
  std::string attribute;
};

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
