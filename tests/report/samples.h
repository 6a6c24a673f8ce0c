#pragma once

#include <string>
#include <utility>
#include <vector>

#include "cliqued/results/estimate.h"
#include "cliqued/results/exact_counts.h"
#include "cliqued/simulate/score.h"

// Made-up documents with every field set.

namespace cliqued {

// Markup, a formula, an escape sequence and one of the page's own slots, all in one name.
inline const std::string kAwkwardName = "=1+1,\"</script><b>\x1b[31m{{script}}";

inline Interval Around(double value) { return {value, value * 0.9, value * 1.2, value / 15}; }

inline Estimate SampleEstimate() {
  return {
      .state = "stopped",
      .stop_reason = "precision",
      .requests = 41022,
      .design = "rw",
      .unit = "ego",
      .estimator = "cds",
      .estimator_reason = "the sample has no labels",
      .cliques = "maximal",
      .max_order = 9,
      .confidence = 0.9,
      .replacement = false,
      .seeds = {7, 18446744073709551615U},
      .draws = 2760,
      .lists = 35740,
      .provisional = true,
      .walk = WalkSummary{8, 7900, 1000, true, 20, 60, 12.5, 1.01},
      .population = Around(63392),
      .population_known = true,
      .total = Around(1000),
      .known_cliques = 300,
      .by_size = {{2, {}, Around(250), 0.25, 900}, {3, {}, Around(750), 0.75, 4, true}},
      .by_composition = {{2, {{"f", 2}}, Around(250), 0.25, 900},
                         {3, {{kAwkwardName, 1}, {"f", 2}}, Around(500), 0.5, 3, true},
                         {3, {{"unknown", 3}}, Around(250), 0.25, 1, true}},
      .largest_clique_by_node = {{3, {}, Around(9800), 1, 2760}},
      .saturation = {0.56, 0.81, 4.1, 6.8},
      .excluded = {1, 2, 3, 4},
      .precision = {0.1, 0.2, {{"interval", "The interval is too wide."}}, 5520, 9000},
      .warnings = {{"hubs_undersampled", "Few hubs such as " + kAwkwardName + " were drawn."}},
  };
}

// The same, with the statistics of composition.
inline Estimate ComposedEstimate() {
  const auto homogeneity = [](double share, double chance, bool few_draws) {
    return Homogeneity{{Around(share), few_draws},
                       {Around(chance)},
                       {Around(share / chance)},
                       {Around(0.55)},
                       {Around(0.5)},
                       {Around(1.1)},
                       {Around(0.1)},
                       {Around(0.2)},
                       0.1,
                       0.15};
  };
  const auto group = [](SizeRange sizes, double share, double low, const Homogeneity& of,
                        const std::vector<CategoryHistogram::Bin>& bins) {
    return SizeGroup{.sizes = std::move(sizes),
                     .cliques = {.count = Around(1000 * share),
                                 .share = share,
                                 .share_low = low,
                                 .share_high = low + 0.1},
                     .homogeneity = of,
                     .members = {{"f", {Around(0.55)}, 0.5}, {kAwkwardName, {Around(0.45)}, 0.5}},
                     .histogram = {{"f", bins}, {kAwkwardName, bins}}};
  };
  Estimate estimate = SampleEstimate();
  estimate.source = "friends.txt";
  estimate.attribute = "gender";
  estimate.homogeneity_by_size = {{2, homogeneity(0.6, 0.5, false)},
                                  {3, homogeneity(0.3, 0.25, true)}};
  estimate.by_size_group = {
      group(
          {"2", 2, 2}, 0.25, 0.2, estimate.homogeneity_by_size[0].homogeneity,
          {{0, 0, {Around(0.25)}, 0.25}, {0, 1, {Around(0.4)}, 0.5}, {1, 1, {Around(0.35)}, 0.25}}),
      group({"3-", 3}, 0.75, 0.7, estimate.homogeneity_by_size[1].homogeneity,
            {{0, 0, {Around(0.1)}, 0.125},
             {0, 0.5, {Around(0.3)}, 0.375},
             {0.5, 1, {Around(0.4)}, 0.375},
             {1, 1, {Around(0.2)}, 0.125}})};
  estimate.population_by_category = {{"f", {.count = Around(450), .share = 0.45}},
                                     {kAwkwardName, {.count = Around(450), .share = 0.45}},
                                     {"unknown", {.count = Around(100), .share = 0.1}}};
  return estimate;
}

inline ExactCounts SampleCounts() {
  const std::string past_64_bits = "36893488147419103233";
  return {
      .kind = CliqueKind::kAll,
      .max_order = 3,
      .nodes = 4000,
      .ties = 9,
      .over_cap = 1,
      .total = "36893488147419103242",
      .by_size = {{2, "9"}, {3, past_64_bits}},
      .by_composition = {{2, {{"f", 2}}, "9"}, {3, {{kAwkwardName, 1}, {"f", 2}}, past_64_bits}},
      .largest_clique_by_node = {{{3, "4000"}}}};
}

inline Accuracy SampleAccuracy() {
  Accuracy accuracy{kAwkwardName, "uis", "ego", "maximal", 0, 0.95, 5, 0, 200, 4000, 1000};
  for (const std::uint64_t draws : {100, 400}) {
    const auto n = static_cast<double>(draws);
    accuracy.points.push_back(
        {.budget = "draws",
         .budget_size = draws,
         .estimator = "cc",
         .replicates = 200,
         .estimated = 199,
         .draws = {n, n, n},
         .lists = {8 * n, 9 * n, 10 * n},
         .nmae_by_size = Quartiles{10 / n, 20 / n, 30 / n},
         .bias = -0.012,
         .coverage = 0.945,
         .by_size = {{2, 250, 249, {230, 248, 270}, 0.94}, {3, 750, 739, {700, 741, 790}, 0.95}},
         .warnings = {{"hubs_undersampled", 0.25}}});
  }
  return accuracy;
}

}  // namespace cliqued
