// What must hold of every estimate, whatever the design and however much of the network is read.

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/figures/layout.h"
#include "results/size_groups.h"

namespace cliqued {
namespace {

constexpr double kRounding = 1e-9;
constexpr double kBinning = 1e-4;  // CC keeps its sums in bins of weight.
constexpr std::uint64_t kAccounts = 400;

void ExpectAtMost(double one, double other) {
  EXPECT_LE(one, other + kRounding * std::max(1.0, std::abs(other)));
}

void ExpectPossibleIntervals(const Estimate& estimate) {
  ForEachFigure(estimate, [](const FigureKey& key, const Statistic& figure, std::uint64_t) {
    SCOPED_TRACE(fmt::format("{} of sizes {}-{}", InfoOf(key.quantity).name, key.first, key.last));
    const double value = *figure.interval.estimate;
    const double low = figure.interval.low.value_or(value);
    const double high = figure.interval.high.value_or(value);
    const Scale scale = InfoOf(key.quantity).scale;
    EXPECT_TRUE(low <= value && value <= high && std::isfinite(high));
    if (scale != Scale::kIndex) ExpectAtMost(0, low);
    if (scale != Scale::kCount && scale != Scale::kRatio) ExpectAtMost(high, 1);
    // The networks have two categories.
    if (key.quantity == Quantity::kMatchingPairsByChance) ExpectAtMost(0.5, low);
  });
}

void ExpectShareOfCount(const CellEstimate& cell, const Interval& whole) {
  if (!cell.count.low || !whole.low || !cell.share) return;
  EXPECT_NEAR(*cell.share, *cell.count.estimate / *whole.estimate, kRounding);
  ExpectAtMost(*cell.count.low, *cell.share_low * *whole.high);
  ExpectAtMost(*cell.share_high * *whole.low, *cell.count.high);
  if (cell.count.low == cell.count.high && whole.low == whole.high) {
    EXPECT_EQ(cell.share_low, cell.share_high);
  }
}

void ExpectParts(const std::vector<CellEstimate>& parts, const Interval& whole) {
  if (parts.empty()) return;
  double shares = 0;
  for (const CellEstimate& part : parts) {
    ExpectShareOfCount(part, whole);
    shares += part.share.value_or(0);
  }
  EXPECT_NEAR(shares, 1, kRounding);
}

void ExpectWholeGroups(const Estimate& estimate) {
  for (const SizeGroup& group : estimate.by_size_group) {
    ExpectShareOfCount(group.cliques, estimate.total);
    double sizes = 0;
    for (const CellEstimate& cell : estimate.by_size)
      sizes += Contains(group.sizes, {"", cell.size, cell.size}) ? *cell.share : 0;
    EXPECT_NEAR(*group.cliques.share, sizes, kRounding);
    double members = 0;
    for (const MemberShare& category : group.members) members += *category.share.interval.estimate;
    EXPECT_NEAR(members, group.members.empty() ? 0 : 1, kBinning);
    for (const CategoryHistogram& histogram : group.histogram) {
      double bins = 0;
      for (const CategoryHistogram::Bin& bin : histogram.bins) bins += *bin.share.interval.estimate;
      EXPECT_NEAR(bins, 1, kBinning);
    }
  }
}

void ExpectTrueClaim(const Estimate& estimate, const StopRules& stop) {
  if (estimate.stop_reason != "precision") return;
  EXPECT_TRUE(estimate.precision.missing.empty());
  if (stop.relative_error) ExpectAtMost(*RelativeError(estimate.total), *stop.relative_error);
  for (const SizeGroup& group : estimate.by_size_group) {
    if (!stop.margin || !MarginWatches(group.sizes, stop.sizes)) continue;
    for (const Statistic& share :
         {group.homogeneity->homogeneous, group.homogeneity->matching_pairs}) {
      EXPECT_FALSE(share.few_draws);
      ExpectAtMost(*WiderSide(share.interval), *stop.margin);
    }
  }
}

void ExpectConsistent(const Estimate& estimate) {
  ExpectPossibleIntervals(estimate);
  ExpectParts(estimate.by_size, estimate.total);
  ExpectParts(estimate.by_composition, estimate.total);
  ExpectParts(estimate.largest_clique_by_node, estimate.population);
  std::vector<CellEstimate> accounts;
  accounts.reserve(estimate.population_by_category.size());
  for (const CategoryEstimate& row : estimate.population_by_category)
    accounts.push_back(row.accounts);
  ExpectParts(accounts, estimate.population);
  ExpectWholeGroups(estimate);
  if (estimate.total.low) ExpectAtMost(estimate.known_cliques.value_or(0), *estimate.total.low);
  // Every tie is returned, so every account that a walk reads is in its population.
  if (estimate.walk && estimate.population.low)
    ExpectAtMost(static_cast<double>(estimate.lists), *estimate.population.low);
}

struct Combination {
  Design design;
  Unit unit;
  Estimator estimator;
  bool replacement = true;
};

std::vector<Combination> EveryCombination() {
  std::vector<Combination> methods;
  for (const Design design : {Design::kRandomWalk, Design::kMetropolis, Design::kUniform,
                              Design::kWeighted, Design::kMultistart}) {
    for (const Unit unit : {Unit::kEgo, Unit::kTie}) {
      for (const Estimator estimator : {Estimator::kCds, Estimator::kCc, Estimator::kHarvest}) {
        methods.push_back({design, unit, estimator});
        if (design == Design::kUniform || design == Design::kWeighted)
          methods.push_back({design, unit, estimator, false});
      }
    }
  }
  return methods;
}

Graph NetworkOf(std::uint64_t seed) {
  Graph graph = GenerateNetwork({.accounts = kAccounts, .seed = seed, .mean_degree = 8});
  graph.category_names = std::make_shared<Categories>();
  graph.categories.resize(kAccounts);
  for (std::size_t node = 0; node < kAccounts; ++node)
    graph.categories[node] = graph.category_names->Intern(node % 13 == 0 ? ""
                                                          : node / 5 % 2 ? "a"
                                                                         : "b");
  return graph;
}

TEST(EveryEstimate, IsConsistentHoweverMuchOfTheNetworkIsRead) {
  const std::vector<StopRules> stops = {{.lists = kAccounts / 8},
                                        {.lists = kAccounts / 2},
                                        {.draws = 3000, .lists = kAccounts * 95 / 100},
                                        {.relative_error = 0.15, .draws = 3000},
                                        {.draws = 3000, .sizes = {{"2-3", 2, 3}}, .margin = 0.1}};
  std::map<std::string, int> endings;
  std::uint64_t seed = 0;
  for (const auto& [design, unit, estimator, replacement] : EveryCombination()) {
    const Graph graph = NetworkOf(++seed);
    for (const StopRules& stop : stops) {
      for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
        const CrawlPlan plan{.sampling = {.design = design,
                                          .unit = unit,
                                          .seed = ++seed,
                                          .replacement = replacement},
                             .counting = {.kind = kind, .by_composition = true},
                             .estimator = estimator,
                             .stop = stop};
        try {
          Validate(plan);
        } catch (const InputError&) {
          continue;
        }
        SCOPED_TRACE(fmt::format("{} {} {} {}, seed {}", NameOf(design), NameOf(unit),
                                 NameOf(estimator), NameOf(kind), seed));
        const Estimate estimate = Crawl(graph, plan, /*know_population=*/seed % 3 != 0);
        ExpectConsistent(estimate);
        ExpectTrueClaim(estimate, stop);
        ++endings[*estimate.stop_reason];
      }
    }
  }
  EXPECT_GE(endings["lists"], 50);
  EXPECT_GE(endings["precision"], 15);
  EXPECT_GE(endings["exhausted"], 1);
}

}  // namespace
}  // namespace cliqued
