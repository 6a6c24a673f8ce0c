#include "cliqued/crawl/live_crawl.h"

#include <gtest/gtest.h>

#include <future>

#include "cliqued/crawl/stored_crawl.h"
#include "cliqued/simulate/simulation.h"
#include "graph/generate.h"
#include "support/process.h"

namespace cliqued {
namespace {

class LiveCrawls : public testing::Test {
 protected:
  LiveCrawls() {
    job_.store = folder_ / "store";
    job_.graph = std::make_shared<Graph>(GenerateNetwork({.accounts = 1000, .mean_degree = 6}));
    plan_.estimator = Estimator::kCds;
    plan_.counting.by_composition = true;
    plan_.threads = 1;
  }

  Estimate CrawlTo(std::uint64_t draws) {
    plan_.stop.draws = draws;
    LiveCrawl crawl(job_);
    crawl.Run();
    return *crawl.estimate();
  }

  TempFolder folder_;
  CrawlJob job_;
  CrawlPlan& plan_ = job_.analysis.plan;
};

TEST_F(LiveCrawls, ACrawlInTwoRunsEqualsItsSimulation) {
  const Estimate first = CrawlTo(30);
  EXPECT_EQ(first.stop_reason, "draws");
  EXPECT_EQ(LiveCrawl(job_).estimate()->total, first.total);

  const Estimate resumed = CrawlTo(70);
  Estimate simulated;
  Simulation(*job_.graph, {.crawl = plan_}).Run(0, 1, [&](std::uint64_t, const auto& looks) {
    simulated = looks.back();
  });
  EXPECT_EQ(resumed.draws, 70);
  EXPECT_EQ(resumed.lists, simulated.lists);
  EXPECT_EQ(resumed.total, simulated.total);
  EXPECT_EQ(resumed.by_composition, simulated.by_composition);
}

TEST_F(LiveCrawls, RefusesToChangeTheSampleAndKeepsIt) {
  job_.sampling_settings = {{"sampling.seed", "1"}};
  const Estimate before = CrawlTo(10);
  job_.sampling_settings = {{"sampling.seed", "2"}};
  EXPECT_THROW(CrawlTo(20), InputError);
  EXPECT_EQ(StoredCrawl(job_.store).Report().estimate.total, before.total);
}

TEST_F(LiveCrawls, AnotherThreadPausesResumesAndStopsIt) {
  // A walk would soon have every list, and end by itself.
  plan_.sampling.design = Design::kUniform;
  plan_.sampling.id_range = {0, 10'000'000};
  LiveCrawl crawl(job_);
  std::future<void> run = std::async(std::launch::async, [&] { crawl.Run(); });
  WaitUntil([&] { return crawl.status().draws > 0; });
  crawl.Pause();
  EXPECT_EQ(crawl.estimate()->state, "paused");
  const std::uint64_t draws = crawl.status().draws;
  crawl.Resume();
  WaitUntil([&] { return crawl.status().draws > draws || crawl.status().state == "stopped"; });
  crawl.Stop();
  run.get();

  crawl.Resume();
  EXPECT_EQ(crawl.status().state, "stopped");
  EXPECT_EQ(crawl.status().stop_reason, "user");
  EXPECT_EQ(StoredCrawl(job_.store).Check().draws, crawl.estimate()->draws);
}

}  // namespace
}  // namespace cliqued
