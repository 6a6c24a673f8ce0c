#include <gtest/gtest.h>

#include <set>

#include "base/random.h"
#include "crawl/fixtures.h"
#include "graph/generate.h"
#include "tally/account_marks.h"

namespace cliqued {
namespace {

// Lists arrive after a random number of requests, and only those that were requested can be had.
class TardySource : public ListSource {
 public:
  explicit TardySource(ListSource& lists) : lists_(lists) {}

  ListPtr Request(std::string_view id) override {
    requested.insert(KeyOf(id));
    if (random_.Below(3) == 0) arrived_.insert(KeyOf(id));
    return arrived_.contains(KeyOf(id)) ? lists_.Request(id) : nullptr;
  }

  ListPtr Get(AccountKey key) override {
    EXPECT_TRUE(requested.contains(key)) << key;
    return lists_.Get(key);
  }

  const AccountFrame* frame() const override { return lists_.frame(); }

  std::set<AccountKey> requested;

 private:
  ListSource& lists_;
  Random random_{1};
  std::set<AccountKey> arrived_;
};

std::vector<CrawlPlan> EveryMethod() {
  const StopRules stop{.draws = 150};
  return {{.stop = stop},
          {.sampling = {.unit = Unit::kTie}, .stop = {.draws = 900}},
          {.sampling = {.unit = Unit::kTie, .chains = 2, .thin = 3},
           .counting = {.kind = CliqueKind::kAll},
           .stop = {.draws = 400}},
          {.sampling = {.design = Design::kMetropolis, .burn_in = 60},
           .estimator = Estimator::kCds,
           .stop = stop},
          {.estimator = Estimator::kCc, .stop = {.lists = 900}},
          {.sampling = {.design = Design::kUniform, .replacement = false, .id_range = {{0, 3999}}},
           .stop = stop},
          {.sampling = {.design = Design::kWeighted}, .estimator = Estimator::kCc, .stop = stop},
          {.sampling = {.design = Design::kWeighted, .replacement = false}, .stop = stop},
          {.sampling = {.design = Design::kMultistart, .unit = Unit::kTie}, .stop = {.draws = 900}},
          {.sampling = {.design = Design::kMultistart, .id_range = {{0, 3999}}}, .stop = stop}};
}

void ExpectRestartsChangeNothing(const Graph& graph, CrawlPlan plan) {
  GraphSource source(graph, 200);
  Categories& names = *graph.category_names;
  plan.counting.by_composition = true;
  plan.threads = 1;
  source.Complete(plan, false);
  MemoryState whole;
  Tally undisturbed(plan, source, names, &whole);
  Drive(plan, source, &whole, undisturbed);
  whole.Commit(undisturbed);

  MemoryState pieces;
  TardySource tardy(source);
  plan.threads = 2;
  for (Random random(2); pieces.committed_turns() < undisturbed.turns();) {
    Tally tally(plan, tardy, names, &pieces);
    Drive(plan, tardy, &pieces, tally, 1 + random.Below(undisturbed.turns() / 8));
    if (random.Below(4) != 0) pieces.Commit(tally);
  }
  EXPECT_TRUE(pieces.records == whole.records);
  EXPECT_TRUE(Tally(plan, tardy, names, &pieces).Summarize() == undisturbed.Summarize());

  Tally replayed(plan, source, names, nullptr);
  ReadTurns(whole, 0, [&](Turn turn) {
    replayed.Prepare({&turn, 1});
    replayed.Apply(std::move(turn));
    return true;
  });
  EXPECT_TRUE(replayed.Summarize() == undisturbed.Summarize());
  EXPECT_GT(undisturbed.Summarize().by_composition.size(), 3);
}

TEST(Resuming, GivesTheSameRecordsAndEstimatesWhateverTheTiming) {
  const Graph graph = GenerateNetwork({.accounts = 3000, .mean_degree = 10});
  const std::vector<CrawlPlan> plans = EveryMethod();
  for (std::size_t i = 0; i < plans.size(); ++i) {
    SCOPED_TRACE(i);
    ExpectRestartsChangeNothing(i % 2 == 0 ? graph : WithOneWayFollows(graph, 0.8), plans[i]);
  }
}

TEST(Resuming, GivesTheSameWhenDrawsAreSampled) {
  const Graph graph = GenerateNetwork({.accounts = 1500, .mean_degree = 16});
  const std::vector<CrawlPlan> plans = EveryMethod();
  for (const std::size_t i : {0, 1, 5, 6}) {
    SCOPED_TRACE(i);
    CrawlPlan plan = plans[i];
    plan.counting.sample_above = 30;
    plan.stop.draws = *plan.stop.draws / 2;
    EXPECT_GT(Crawl(graph, plan).sampled_draws, 0);
    ExpectRestartsChangeNothing(i % 2 == 0 ? graph : WithOneWayFollows(graph, 0.9), plan);
  }
}

TEST(Sampler, RequestsNothingThatABudgetOfDrawsLeavesUnused) {
  const Graph graph = GenerateNetwork({.accounts = 20000});
  for (CrawlPlan plan :
       {CrawlPlan{.sampling = {.thin = 20}}, CrawlPlan{.sampling = {.unit = Unit::kTie}},
        CrawlPlan{.sampling = {.design = Design::kUniform}}}) {
    GraphSource source(graph, 0);
    plan.stop.draws = 45;
    source.Complete(plan, true);
    TardySource tardy(source);
    Tally tally(plan, tardy, *graph.category_names, nullptr);
    Drive(plan, tardy, nullptr, tally);
    EXPECT_EQ(tardy.requested.size(), tally.lists());
  }
}

TEST(Tally, AWorkLimitNamesTheAccountAndLosesNothing) {
  const Graph graph = RandomGraph(120, 0.6, 1, 1);
  GraphSource source(graph, 0);
  CrawlPlan plan{.sampling = {.design = Design::kUniform},
                 .counting = {.work_limit = 10},
                 .stop = {.draws = 3}};
  source.Complete(plan, true);
  MemoryState saved;
  Tally tally(plan, source, *graph.category_names, &saved);
  try {
    Drive(plan, source, &saved, tally);
    FAIL();
  } catch (const WorkLimitError& error) {
    EXPECT_NE(std::string(error.what()).find("around account \""), std::string::npos);
  }
  EXPECT_EQ(tally.draws(), 0);
  EXPECT_TRUE(tally.TakeChanges().empty());
}

TEST(AccountTable, AgreesWithAMapLongAfterItHasOutgrownItsMemory) {
  MemoryState saved;
  std::optional<MarksTable> table(std::in_place, "m", &saved, 16);
  std::map<AccountKey, std::uint32_t> model;
  std::vector<StateChange> changes;
  Random random(1);
  for (std::uint32_t turn = 0; turn < 600; ++turn) {
    for (std::uint64_t left = random.Below(12); left > 0; --left) {
      const AccountKey key = random.Below(2000);
      ASSERT_EQ(MarksOf(*table, key).arrived, model[key]);
      if (random.Below(2) == 0) table->Set(key, {.arrived = model[key] = turn + 1});
    }
    table->EndTurn(turn, changes);
    if (random.Below(10) != 0) continue;
    saved.Commit(std::exchange(changes, {}), turn + 1);
    if (random.Below(4) == 0) table.emplace("m", &saved, 16);
  }
}

}  // namespace
}  // namespace cliqued
