#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <memory>

#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "results/merge/merge.h"
#include "sampling/sampler.h"

namespace cliqued {
namespace {

double TrueTotal(const Graph& graph) {
  return *Crawl(graph, {.sampling = {.design = Design::kUniform, .replacement = false}})
              .total.estimate;
}

// Weighed by their draws, the smaller would take a third of the say and more than double the error.
TEST(Pooling, ASmallerSampleDoesNotSpoilOneThatIsNearlyACensus) {
  const Graph graph = GenerateNetwork({.accounts = 300, .mean_degree = 8});
  const double truth = TrueTotal(graph);
  GraphSource source(graph, 0);
  double alone = 0;
  double together = 0;
  int covered = 0;
  for (std::uint64_t replicate = 0; replicate < 40; ++replicate) {
    std::vector<std::unique_ptr<Tally>> parts;
    for (const std::uint64_t draws : {285, 150}) {
      CrawlPlan plan{.sampling = {.design = Design::kUniform,
                                  .seed = 1000 * replicate + draws,
                                  .replacement = false},
                     .estimator = Estimator::kCds,
                     .threads = 1,
                     .stop = {.draws = draws}};
      source.Complete(plan, true);
      parts.push_back(std::make_unique<Tally>(plan, source, *graph.category_names, nullptr));
      Drive(plan, source, nullptr, *parts.back());
    }
    const Interval pooled =
        MergeParts({{"one", parts[0]->Describe()}, {"other", parts[1]->Describe()}}).total;
    alone += std::pow(*parts[0]->Summarize().total.estimate - truth, 2);
    together += std::pow(*pooled.estimate - truth, 2);
    covered += *pooled.low <= truth && truth <= *pooled.high ? 1 : 0;
  }
  EXPECT_LE(together, 1.1 * alone);
  EXPECT_GE(covered, 34);
}

TEST(ImportedSample, OfEgosDrawnByDegreeWithoutReplacementIsUnbiased) {
  const Graph graph = GenerateNetwork({.accounts = 300, .mean_degree = 12});
  const double truth = TrueTotal(graph);
  GraphSource source(graph, 0);
  constexpr int kReplicates = 30;
  std::array<double, 2> mean = {0, 0};  // As design weights, and as draw weights.
  for (std::uint64_t seed = 0; seed < kReplicates; ++seed) {
    CrawlPlan plan{.sampling = {.design = Design::kWeighted, .seed = seed, .replacement = false},
                   .threads = 1};
    source.Complete(plan, true);
    const auto sampler = MakeSampler(plan, source, nullptr);
    std::vector<Egonet> egonets;
    while (egonets.size() < 120) {
      egonets.push_back(EgonetOf(*sampler->Next(), source, *graph.category_names, false));
    }
    for (const bool draw_weights : {false, true}) {
      plan.imported = {.draw_weights = draw_weights};
      Tally tally(plan, source, *graph.category_names, nullptr);
      for (const Egonet& egonet : egonets) tally.Apply(egonet);
      mean.at(draw_weights ? 1 : 0) += *tally.Summarize().total.estimate / truth / kReplicates;
    }
  }
  EXPECT_LT(mean[0], 0.95);
  EXPECT_NEAR(mean[1], 1, 0.025);
}

}  // namespace
}  // namespace cliqued
