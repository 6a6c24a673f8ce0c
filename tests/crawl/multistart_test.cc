#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "base/random.h"
#include "cliqued/cliques/exact.h"
#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "sampling/sampler.h"

namespace cliqued {
namespace {

CrawlPlan Multistart(Unit unit, StopRules stop) {
  return {.sampling = {.design = Design::kMultistart, .unit = unit},
          .threads = 1,
          .stop = std::move(stop)};
}

// Two graphs side by side, and then `empty` accounts that list nobody.
Graph Beside(const Graph& one, const Graph& other, Node empty) {
  std::vector<std::pair<Node, Node>> links;
  Node first = 0;
  for (const Graph* const graph : {&one, &other}) {
    for (Node node = 0; node < graph->size(); ++node) {
      for (const Node listed : graph->lists[node]) links.emplace_back(first + node, first + listed);
    }
    first += graph->size();
  }
  return GraphOf(first + empty, links, true);
}

// Its look-ups come late and are often wrong: some lengths are missing, some too long, and some
// are 0 for a list that is not empty. They never tell that a list is hidden.
class UntidyService : public ListSource {
 public:
  explicit UntidyService(ListSource& lists) : lists_(lists) {}

  ListPtr Request(std::string_view id) override { return lists_.Request(id); }
  ListPtr Get(AccountKey key) override { return lists_.Get(key); }
  const AccountFrame* frame() const override { return lists_.frame(); }
  std::size_t lookups_per_request() const override { return 25; }

  std::optional<Profile> LookUp(std::string_view id) override {
    if (timing_.Below(2) == 0) return std::nullopt;
    const ListPtr list = lists_.Request(id);
    if (list->standing() == Standing::kGone) return Profile{Standing::kGone};
    switch (Random(list->key(), 7).Below(16)) {
      case 0:
        return Profile{};
      case 1:
        return Profile{.length = 0};
      case 2:
        return Profile{.length = 3 * list->size() + 5};
      default:
        return Profile{.length = list->size()};
    }
  }

 private:
  ListSource& lists_;
  Random timing_{1};
};

Estimate CrawlOf(ListSource& lists, const Graph& graph, const CrawlPlan& plan) {
  Tally tally(plan, lists, *graph.category_names, nullptr);
  Drive(plan, lists, nullptr, tally);
  Estimate estimate = tally.Summarize();
  estimate.stop_reason = tally.StopReason();
  return estimate;
}

double CliquesFromTwo(const Graph& graph, CliqueKind kind) {
  Truth truth = Truth::Of(CountExactly(graph, {.count = {.kind = kind}}));
  return truth.total - truth.by_size[1];
}

// The mean is within four of its standard errors of the truth, which are at most 2% of it.
void ExpectUnbiased(const std::vector<double>& estimates, double truth) {
  const auto count = static_cast<double>(estimates.size());
  double bias = 0;
  double squares = 0;
  for (const double estimate : estimates) {
    bias += (estimate / truth - 1) / count;
    squares += std::pow(estimate / truth - 1, 2) / count;
  }
  const double error = std::sqrt((squares - bias * bias) / count);
  EXPECT_LT(error, 0.02);
  EXPECT_NEAR(bias, 0, 4 * error);
}

TEST(Multistart, IsUnbiasedOverEveryComponentWhateverTheLookUpsSay) {
  const Graph graph = Beside(WithOneWayFollows(GenerateNetwork({.accounts = 900}), 0.8),
                             RandomGraph(60, 0.3, 1, 5), 400);
  GraphSource source(graph, 0, 0.1, 1, 0.5);
  for (const Unit unit : {Unit::kTie, Unit::kEgo}) {
    for (const Estimator estimator : {Estimator::kCds, Estimator::kHarvest}) {
      CrawlPlan plan = Multistart(unit, {.draws = unit == Unit::kTie ? 1500U : 200U});
      plan.estimator = estimator;
      const bool all = (unit == Unit::kEgo) == (estimator == Estimator::kCds);
      plan.counting.kind = all ? CliqueKind::kAll : CliqueKind::kMaximal;
      SCOPED_TRACE(std::string(NameOf(unit)) + " " + std::string(NameOf(estimator)));
      std::vector<double> totals;
      std::vector<double> populations;
      for (plan.sampling.seed = 1; plan.sampling.seed <= 120; ++plan.sampling.seed) {
        UntidyService service(source);
        const Estimate estimate = CrawlOf(service, graph, plan);
        totals.push_back(*estimate.total.estimate);
        populations.push_back(*estimate.population.estimate);
      }
      const Graph measured = source.Measured(plan);
      ExpectUnbiased(totals, CliquesFromTwo(measured, plan.counting.kind));
      ExpectUnbiased(populations, static_cast<double>(measured.size()));
    }
  }
}

TEST(Multistart, ASmallNetworkEndsExactWithoutItsEmptyAccounts) {
  const Graph graph = Beside(RandomGraph(7, 0.6, 1, 1), RandomGraph(5, 0.7, 1, 2), 2);
  for (const Unit unit : {Unit::kTie, Unit::kEgo}) {
    for (const CliqueKind kind : {CliqueKind::kMaximal, CliqueKind::kAll}) {
      GraphSource source(graph, 0, 0, 1, 0.5);
      UntidyService service(source);
      CrawlPlan plan = Multistart(unit, {.relative_error = 0.1});
      plan.counting.kind = kind;
      const Estimate estimate = CrawlOf(service, graph, plan);
      Truth truth = BruteForceTruth(graph, kind);
      const double total = truth.total - truth.by_size[1];
      EXPECT_EQ(estimate.stop_reason, "exhausted");
      EXPECT_EQ(estimate.total, (Interval{total, total, total, 0}));
      EXPECT_EQ(estimate.by_size.front().size, truth.by_size[2] > 0 ? 2 : 3);
      EXPECT_EQ(estimate.population.estimate, 12);
      EXPECT_EQ(estimate.empty_accounts, (Interval{2, 2, 2, 0}));
      EXPECT_EQ(estimate.scope, "frame");
    }
  }
}

TEST(Multistart, CoversTheTruthAtAStopOnUnlikeRegions) {
  const Graph graph =
      Beside(GenerateNetwork({.accounts = 2000, .mean_degree = 6}), RandomGraph(80, 0.2, 1, 3), 0);
  SimulationPlan plan{.crawl = Multistart(Unit::kTie, {.relative_error = 0.1}),
                      .copies = 10'000,
                      .dead_share = 0.5,
                      .lookup_size = 25};
  const AccuracyPoint point = Simulate(graph, plan, 150).front();
  EXPECT_EQ(point.precision_stops, 150);
  EXPECT_NEAR(*point.bias, 0, 0.015);
  EXPECT_GE(*point.coverage, 0.9);
  EXPECT_GE(*point.population_coverage, 0.9);
}

TEST(Multistart, KeepsAccountsThatListNobodyOutOfThePopulationAndItsMix) {
  Graph graph = Beside(GenerateNetwork({.accounts = 600}), RandomGraph(0, 0, 1, 1), 900);
  for (Node node = 600; node < graph.size(); ++node)
    graph.categories[node] = graph.category_names->Intern("idle");
  GraphSource source(graph, 0, 0, 1000, 0.5);
  CrawlPlan plan = Multistart(Unit::kTie, {.draws = 3000});
  plan.counting.by_composition = true;
  plan.confidence = 0.999;
  const Estimate estimate = CrawlOf(source, graph, plan);
  EXPECT_LT(*estimate.population.low, 600'000);
  EXPECT_GT(*estimate.population.high, 600'000);
  EXPECT_LT(*estimate.population.high, 800'000);
  EXPECT_LT(*estimate.empty_accounts->low, 900'000);
  EXPECT_GT(*estimate.empty_accounts->high, 900'000);
  EXPECT_EQ(
      std::ranges::count(estimate.population_by_category, "idle", &CategoryEstimate::category), 0);
}

TEST(Multistart, IsScoredAgainstTheCliquesFromSizeTwo) {
  const Graph graph = GraphOf(5, {{0, 1}, {1, 0}, {2, 0}, {3, 2}}, true);
  const Simulation simulation(graph, {.crawl = Multistart(Unit::kTie, {.draws = 10})});
  const ExactCounts truth = simulation.CountTruth();
  EXPECT_EQ(truth.total, "1");
  EXPECT_EQ(truth.nodes, 4);
}

TEST(Multistart, LookUpsSpareTheListsOfDeadIds) {
  const Graph graph = GenerateNetwork({.accounts = 2000});
  SimulationPlan plan{.crawl = Multistart(Unit::kTie, {.relative_error = 0.1}),
                      .copies = 10'000,
                      .dead_share = 0.95};
  const double without = Simulate(graph, plan, 3).front().requests.median;
  plan.lookup_size = 100;
  const AccuracyPoint with = Simulate(graph, plan, 3).front();
  EXPECT_LT(with.requests.median, 0.7 * without);
  EXPECT_GT(with.requests.median, with.lists.median);
}

TEST(Multistart, ClaimsNoPrecisionIfTheFrameLacksMuch) {
  const Graph graph = GenerateNetwork({.accounts = 2000, .mean_degree = 6});
  GraphSource source(graph, 0, 0, 1000);
  CrawlPlan plan = Multistart(Unit::kTie, {.relative_error = 0.1});
  plan.sampling.id_range = {{0, 1'499'999}};
  const Estimate lacking = CrawlOf(source, graph, plan);
  EXPECT_EQ(lacking.stop_reason, "outside_frame");
  EXPECT_TRUE(Warns(lacking, "frame_incomplete"));
  plan.sampling.id_range = {{0, 2'999'999}};
  const Estimate whole = CrawlOf(source, graph, plan);
  EXPECT_EQ(whole.stop_reason, "precision");
  EXPECT_FALSE(Warns(whole, "frame_incomplete"));
}

TEST(Multistart, RefusesAFrameWithoutAccounts) {
  const Graph graph = RandomGraph(10, 0.5, 1, 1);
  GraphSource source(graph, 0);
  for (const std::uint64_t last : {120, 1'000'000'000}) {
    CrawlPlan plan = Multistart(Unit::kTie, {.relative_error = 0.1});
    plan.sampling.id_range = {{100, last}};
    EXPECT_THROW(CrawlOf(source, graph, plan), InputError);
  }
}

TEST(Multistart, RestartsAndLateLookUpsChangeNothing) {
  const Graph graph = WithOneWayFollows(GenerateNetwork({.accounts = 300}), 0.8);
  GraphSource source(graph, 0, 0.1, 1, 0.5);
  UntidyService service(source);
  const CrawlPlan plan = Multistart(Unit::kTie, {});
  MemoryState whole;
  Tally undisturbed(plan, service, *graph.category_names, &whole);
  Drive(plan, service, &whole, undisturbed);
  whole.Commit(undisturbed);
  EXPECT_TRUE(undisturbed.exhausted());
  MemoryState pieces;
  for (Random random(2); pieces.committed_turns() < undisturbed.turns();) {
    Tally tally(plan, service, *graph.category_names, &pieces);
    Drive(plan, service, &pieces, tally, 1 + random.Below(60));
    pieces.Commit(tally);
  }
  EXPECT_TRUE(pieces.records == whole.records);
}

// A walk seldom reaches the end of a long tail, so drawing until it did would take many times more.
TEST(ReadingTheRest, EndsAWalkOnceFewListsAreLeft) {
  std::vector<std::pair<Node, Node>> ties;
  for (Node one = 0; one < 40; ++one) {
    for (Node other = 0; other < one; ++other) ties.emplace_back(one, other);
  }
  for (Node tail = 40; tail < 100; ++tail) ties.emplace_back(tail - 1, tail);
  const Estimate estimate =
      Crawl(GraphOf(100, ties), {.sampling = {.unit = Unit::kTie, .start = {"0"}}});
  EXPECT_EQ(estimate.total, (Interval{61, 61, 61, 0}));
  EXPECT_LT(estimate.draws, 4000);
}

TEST(ReadingTheRest, BoundsTheForecast) {
  const Graph graph = GenerateNetwork({.accounts = 2000});
  CrawlPlan plan{.sampling = {.unit = Unit::kTie}, .stop = {.relative_error = 1e-5, .draws = 3000}};
  const Estimate early = Crawl(graph, plan);
  plan.stop.draws.reset();
  const Estimate whole = Crawl(graph, plan);
  EXPECT_EQ(whole.stop_reason, "exhausted");
  EXPECT_EQ(*early.precision.lists_to_go, whole.lists - early.lists);
  EXPECT_GE(*early.precision.draws_to_go, whole.draws - early.draws);
  EXPECT_LE(*early.precision.draws_to_go, 50 * (whole.lists - early.lists));
}

TEST(ByChain, ShowsChainsThatStartedInUnlikeRegions) {
  Graph graph = Beside(RandomGraph(400, 0.02, 1, 1), RandomGraph(200, 0.2, 1, 2), 0);
  for (Node node = 0; node < graph.size(); ++node)
    graph.categories[node] = graph.category_names->Intern(node < 400 ? "sparse" : "dense");
  const Estimate estimate =
      Crawl(graph, {.sampling = {.unit = Unit::kTie, .start = {"0", "400"}, .chains = 4},
                    .counting = {.by_composition = true},
                    .estimator = Estimator::kCds,
                    .stop = {.draws = 800}});
  EXPECT_EQ(estimate.scope, "component");
  EXPECT_EQ(estimate.walk->starts, 2);
  const std::vector<ChainSummary>& chains = estimate.walk->by_chain;
  ASSERT_EQ(chains.size(), 4);
  double mean = 0;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    EXPECT_EQ(chains[i].start, i % 2 == 0 ? "0" : "400");
    const auto dense =
        std::ranges::find(chains[i].categories, "dense", &ChainSummary::Share::category);
    EXPECT_EQ(dense->share, i % 2);
    mean += *chains[i].total / 4;
  }
  EXPECT_NEAR(mean / *estimate.total.estimate, 1, 1e-3);
}

}  // namespace
}  // namespace cliqued
