// Runs the library as a program written against release 0.1.0 does. No line may change.

#include <cliqued/cliques/exact.h>
#include <cliqued/crawl/sampler.h>
#include <cliqued/crawl/simulation.h>
#include <cliqued/crawl/tally.h>
#include <cliqued/formats/egonet_lines.h>
#include <cliqued/formats/graph_file.h>
#include <cliqued/graph/circle.h>
#include <cliqued/httpd/http_server.h>
#include <cliqued/live/live_crawl.h>
#include <cliqued/live/stored_crawl.h>
#include <cliqued/report/render.h>
#include <cliqued/server/client.h>
#include <cliqued/server/server.h>
#include <cliqued/store/records.h>
#include <gtest/gtest.h>

#include "support/files.h"

namespace cliqued {
namespace {

// A source with only the virtual functions that the release required. Account i lists the two
// before it and the two after it on a ring, so the maximal cliques are kAccounts triangles.
class Ring : public ListSource {
 public:
  static constexpr AccountKey kAccounts = 500;

  ListPtr Request(std::string_view id) override { return Get(KeyOf(id)); }
  ListPtr Get(AccountKey key) override {
    std::vector<std::string> listed;
    for (const int step : {-2, -1, 1, 2}) {
      listed.push_back(std::to_string((key + kAccounts + step) % kAccounts));
    }
    return std::make_shared<NeighborList>(std::to_string(key), listed);
  }
};

class ReleasedLibrary : public testing::Test {
 protected:
  ReleasedLibrary() {
    std::string ties;
    for (AccountKey key = 0; key < Ring::kAccounts; ++key) {
      const ListPtr list = ring_.Get(key);
      for (const AccountKey other : list->keys()) {
        ties += list->id() + " " + std::to_string(other) + "\n";
      }
    }
    graph_ = std::make_shared<Graph>(ReadGraph(folder_.Write("ring.txt", ties)));
    plan_.sampling = {Design::kRandomWalk, Unit::kEgo, 7, {"0"}};
    plan_.estimator = Estimator::kCds;
    plan_.threads = 1;
    plan_.population = Ring::kAccounts;
    plan_.stop = {std::nullopt, 16};
  }

  // Every ego is alike, so any sample gives the truth.
  static void ExpectTheTruth(const Estimate& estimate) {
    EXPECT_EQ(estimate.draws, 16);
    EXPECT_NEAR(estimate.total.estimate.value_or(0), Ring::kAccounts, 1e-6);
  }

  CrawlJob Job() const { return {folder_ / "store", {plan_}}; }

  TempFolder folder_;
  Ring ring_;
  std::shared_ptr<const Graph> graph_;
  CrawlPlan plan_;
};

TEST_F(ReleasedLibrary, CountsAGraphAndANeighborhood) {
  const ExactCounts counts = CountExactly(*graph_, {{CliqueKind::kMaximal}, 1});
  EXPECT_EQ(counts.by_size, (std::vector<ExactCounts::SizeCell>{{3, "500"}}));
  EXPECT_EQ(ParseExactCounts(Render(counts, ParseFormat("json"))).total, "500");

  CliqueCounter counter({CliqueKind::kAll}, 1);
  const CliqueCounts around =
      counter.Count(NeighborhoodOf(TiedCircle({ring_.Get(9)}, ring_), false));
  EXPECT_EQ(around.by_size.at(2), 4);
  EXPECT_EQ(around.by_size.at(3), 3);
}

TEST_F(ReleasedLibrary, SamplesAndTalliesASourceOfItsOwn) {
  Categories categories;
  const std::unique_ptr<Sampler> sampler = MakeSampler(plan_, ring_, nullptr);
  Tally tally(plan_, ring_, categories, nullptr);
  while (std::optional<Turn> turn = sampler->Next()) tally.Apply(std::move(*turn));
  EXPECT_TRUE(sampler->finished());
  EXPECT_EQ(tally.StopReason(), "draws");
  ExpectTheTruth(ParseEstimate(Render(tally.Summarize(), Format::kJson)));
}

TEST_F(ReleasedLibrary, Simulates) {
  Simulation simulation(*graph_, {plan_});
  EXPECT_EQ(simulation.CountTruth().total, "500");
  std::vector<std::uint64_t> replicates;
  simulation.Run(2, 4, [&](std::uint64_t replicate, const std::vector<Estimate>& estimates) {
    replicates.push_back(replicate);
    ExpectTheTruth(estimates.at(0));
  });
  EXPECT_EQ(replicates, (std::vector<std::uint64_t>{2, 3}));
}

TEST_F(ReleasedLibrary, CrawlsServesAndReadsTheStore) {
  {
    CrawlJob job = Job();
    job.graph = graph_;
    LiveCrawl crawl(job);
    const Server server({folder_ / "socket"}, crawl);
    crawl.Run();
    const Client client(folder_ / "socket");
    ExpectTheTruth(client.GetEstimate());
    EXPECT_EQ(client.GetStatus().stop_reason, "draws");
  }
  Categories categories;
  EXPECT_EQ(GetList(Store::OpenToRead(folder_ / "store"), 0, categories).value().size(), 4);
  StoredCrawl stored(folder_ / "store");
  EXPECT_EQ(stored.Check().draws, 16);
  ExpectTheTruth(stored.Report().estimate);

  std::string lines;
  stored.Export([&](const Egonet& egonet) { lines += EgonetLine(egonet) + "\n"; });
  const std::string file = folder_.Write("egonets.jsonl", lines);
  const ImportCounts imported = ImportEgonets(
      folder_ / "copy", true, [&](const EgonetVisitor& add) { ReadEgonetLines(file, true, add); },
      [](Analysis&) {});
  EXPECT_EQ(imported.total, 16);
}

TEST_F(ReleasedLibrary, CrawlsOverHttp) {
  const HttpServer api({}, [&](const ServerRequest& request, const auto& responder) {
    const ListPtr list = ring_.Request(request.Path().substr(1));
    std::string ids;
    for (const AccountKey key : list->keys()) ids += "," + std::to_string(key);
    responder->Send({200, "application/json", "[" + ids.substr(1) + "]"});
  });
  CrawlJob job = Job();
  job.fetch = {CLIQUED_HTTP_PLUGIN,
               {{"url", "http://127.0.0.1:" + std::to_string(api.port()) + "/{id}"}}};
  LiveCrawl crawl(job);
  crawl.Run();
  ExpectTheTruth(*crawl.estimate());
}

}  // namespace
}  // namespace cliqued
