#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cliqued/simulate/score.h"
#include "report/findings.h"

// A simulation's scores of the statistics of composition, summed up for people.

namespace cliqued::inline report {

// One statistic's intervals, over all its size groups, categories and bins.
struct StatisticCoverage {
  std::string statistic;
  std::size_t figures = 0;
  std::optional<double> coverage;
  std::optional<double> few_draws;  // The share of the intervals that were marked,
  std::optional<double> unmarked;   // and the coverage of the others.
};

// Empty figures for a statistic that was not scored.
StatisticCoverage CoverageOf(const AccuracyPoint& point, const std::string& statistic);

TextTable CoverageTable(const Accuracy& accuracy);

}  // namespace cliqued::inline report
