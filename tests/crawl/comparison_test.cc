#include "results/compare/comparison.h"

#include <gtest/gtest.h>

#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/merge/merge.h"

namespace cliqued {
namespace {

// A crawl by 2,000 ties of a thousand copies of the graph, which no seed comes near reading.
Part CrawlOfCopies(const Graph& graph, GraphSource& source, std::uint64_t seed) {
  CrawlPlan plan{.sampling = {.design = Design::kMultistart, .unit = Unit::kTie, .seed = seed},
                 .counting = {.by_composition = true},
                 .estimator = Estimator::kCds,
                 .threads = 1,
                 .stop = {.draws = 2000},
                 .saturation = false};
  source.Complete(plan, false);
  Tally tally(plan, source, *graph.category_names, nullptr);
  Drive(plan, source, nullptr, tally);
  return {std::to_string(seed), tally.Describe()};
}

bool Holds(const Interval& interval, double truth) {
  return interval.low <= truth && truth <= interval.high;
}

TEST(Comparison, CoversTheTrueDifferenceAndRatio) {
  const Graph graph = GenerateNetwork({.accounts = 500, .mean_degree = 6});
  GraphSource smaller(graph, 0, 0, 1000);
  GraphSource larger(graph, 0, 0, 1500);
  constexpr int kPairs = 100;
  int ratios = 0;
  int indices = 0;
  int found = 0;
  for (std::uint64_t pair = 0; pair < kPairs; ++pair) {
    const Comparison both = Compare(CrawlOfCopies(graph, larger, 2 * pair),
                                    CrawlOfCopies(graph, smaller, 2 * pair + 1));
    ratios += Holds(both.ratio.total, 1.5) ? 1 : 0;
    found += both.difference.total.low > 0 ? 1 : 0;
    const Homogeneity& triangles = *both.difference.by_size_group.at(1).homogeneity;
    indices += Holds(triangles.matching_index.interval, 0) ? 1 : 0;
  }
  EXPECT_GE(ratios, 89);
  EXPECT_GE(indices, 89);
  EXPECT_GE(found, 80);
}

}  // namespace
}  // namespace cliqued
