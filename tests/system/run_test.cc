#include <csignal>
#include <fstream>
#include <thread>
#include <utility>

#include "crawls.h"
#include "support/folders.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

using Running = CrawlTest;

TEST_F(Running, StopsNearTheTruthOverHttpAndLingers) {
  const Words attribute = Set({"source.attributes=" + table_});
  const GraphServer server(Words{graph_} + attribute);
  const double truth = std::stod(JsonOf({"exact", graph_})["total"]["count"].get<std::string>());
  for (const std::string design : {"rw", "mhrw"}) {
    const auto daemon = Start(design, From(server),
                              {"sampling.design=" + design, "sampling.population=1500",
                               "stop.relative_error=0.1", "server.linger=true"});
    daemon->AwaitOutput("\"warnings\"");
    const Json served = Get(design, "/v1/estimate");
    EXPECT_EQ(served["state"], "stopped");
    EXPECT_NEAR(served["total"]["estimate"].get<double>(), truth, 0.15 * truth);
    EXPECT_GT(served["by_composition"].size(), served["by_size"].size());
    EXPECT_EQ(Post(design, "/v1/stop")["state"], "stopped");
    const Outcome outcome = daemon->Wait();
    ASSERT_EQ(outcome.status, 0) << outcome;
    EXPECT_EQ(Json::parse(outcome.out), served);
    EXPECT_EQ(JsonOf(On("report", design)), served);
  }
}

TEST_F(Running, GivesOneResultWhateverTheSourceThreadsConnectionsAndCache) {
  const GraphServer server({graph_, "--page-size", "7"});
  const Words settings = {"sampling.start=0", "sampling.population=1500", "stop.draws=150",
                          "estimate.estimator=cds"};
  const Json one = JsonOf(
      Crawl("one", From(server), settings + Words{"source.connections=1", "cliques.threads=1"}));
  EXPECT_EQ(one["requests"], server.requests());
  const Json many = JsonOf(
      Crawl("many", From(server),
            settings + Words{"source.connections=40", "cliques.threads=3", "store.cache_mb=1"}));
  EXPECT_EQ(Results(many), Results(one));
  const Json file = JsonOf(Crawl("file", FromFile(), settings));
  for (const char* field : {"draws", "lists", "total", "by_size", "by_composition"}) {
    EXPECT_EQ(file[field], one[field]) << field;
  }
}

TEST_F(Running, AFinishedCrawlAsksNothingAndARaisedBudgetGoesOn) {
  const GraphServer server({graph_});
  const Json first = JsonOf(Crawl("a", From(server), {"stop.draws=20"}));
  EXPECT_EQ(first["stop_reason"], "draws");
  EXPECT_EQ(JsonOf(Crawl("a", From(server), {"stop.draws=20"})), first);
  EXPECT_EQ(server.requests(), first["requests"]);
  const Json raised = JsonOf(Crawl("a", From(server), {"stop.draws=60"}));
  EXPECT_EQ(server.requests(), raised["requests"]);
  EXPECT_EQ(Results(raised), Results(JsonOf(Crawl("b", From(server), {"stop.draws=60"}))));
}

TEST_F(Running, RequestsAndTimeAreCountedOverAllRuns) {
  const GraphServer server({graph_, "--latency", "2"});
  for (const int budget : {1, 100, 100, 250}) {
    const Json estimate =
        JsonOf(Crawl("a", From(server), {"stop.requests=" + std::to_string(budget)}));
    EXPECT_EQ(estimate["stop_reason"], "requests");
    EXPECT_EQ(estimate["requests"], budget);
    EXPECT_EQ(server.requests(), budget);
  }
  const Words slowly = {"stop.duration=0.5s", "source.requests_per_second=50"};
  const Json timed = JsonOf(Crawl("b", From(server), slowly));
  EXPECT_EQ(timed["stop_reason"], "duration");
  EXPECT_EQ(JsonOf(Crawl("b", From(server), slowly)), timed);
}

TEST_F(Running, PausesResumesAndStopsOnASignal) {
  const GraphServer server({graph_});
  for (const int signal : {SIGINT, SIGTERM}) {
    const std::string store = std::to_string(signal);
    const auto daemon = Start(store, From(server), {"estimate.estimator=cds", "stop.draws=1e9"});
    AwaitDraws(*daemon, store, 1);
    EXPECT_EQ(Post(store, "/v1/pause")["state"], "paused");
    Json paused;
    daemon->Await([&] {
      paused = Get(store, "/v1/status");
      return paused["in_flight"] == 0 && JsonOf(On("report", store))["draws"] == paused["draws"];
    });
    // A check of the whole store gives a crawl that ignored the pause the time to show it.
    const std::uint64_t requests = server.requests();
    EXPECT_EQ(JsonOf(On("check", store))["draws"], paused["draws"]);
    EXPECT_EQ(server.requests(), requests);
    EXPECT_EQ(Get(store, "/v1/estimate")["draws"], paused["draws"]);
    EXPECT_EQ(Post(store, "/v1/resume")["state"], "running");
    AwaitDraws(*daemon, store, paused["draws"].get<int>() + 1);
    const Outcome outcome = daemon->Stop(signal);
    ASSERT_EQ(outcome.status, 0) << outcome;
    EXPECT_EQ(Json::parse(outcome.out)["stop_reason"], "user");
    // A crawl that is told to stop does not read its draws again to find the top accounts.
    for (const Json& change : Json::diff(Json::parse(outcome.out), JsonOf(On("report", store))))
      EXPECT_NE(change["path"].get<std::string>().find("top_account_share"), std::string::npos)
          << change;
    EXPECT_FALSE(fs::exists(Socket(store)));
  }
}

// A reply on its way keeps the daemon for another second after the stop.
TEST_F(Running, AStopThatWaitsReturnsOnlyOnceTheDaemonHasExited) {
  const GraphServer stalling({graph_, "--latency", "20000"});
  for (const std::string linger : {"false", "true"}) {
    const auto daemon = Start(linger, From(stalling), {"server.linger=" + linger});
    daemon->Await([&] { return Get(linger, "/v1/status")["in_flight"] == 1; });
    EXPECT_EQ(JsonOf(On("stop", linger) + Words{"--wait"})["stop_reason"], "user");
    EXPECT_FALSE(daemon->Running());
    EXPECT_EQ(daemon->Wait().status, 0);
  }
}

TEST_F(Running, ASignalDuringStartUpEndsItCleanly) {
  const GraphServer stalling({graph_, "--latency", "20000"});
  const auto daemon = Start("a", From(stalling));
  daemon->Await([&] { return Get("a", "/v1/status")["in_flight"] == 1; });
  EXPECT_EQ(daemon->Stop(SIGTERM).status, 0);
}

TEST_F(Running, AnotherAnalysisKeepsTheSampleAndCostsNoRequest) {
  const GraphServer server({graph_});
  const Words before = {"stop.draws=80", "estimate.estimator=cds"};
  const Json first = JsonOf(Crawl("a", From(server), before));
  const Words changes = {"estimate.estimator=harvest", "cliques.kind=all", "cliques.max_order=4",
                         "source.attributes=" + table_};
  const Json reported = JsonOf(On("report", "a", changes));
  EXPECT_EQ(JsonOf(Crawl("a", From(server), before + changes)), reported);
  EXPECT_EQ(server.requests(), first["requests"]);
  EXPECT_EQ(JsonOf(On("report", "a")), reported);
  EXPECT_EQ(JsonOf(On("check", "a"))["draws"], 80);
  const Words further = changes + Words{"stop.draws=120"};
  EXPECT_EQ(Results(JsonOf(Crawl("a", From(server), further))),
            Results(JsonOf(Crawl("b", From(server), further))));
}

TEST_F(Running, RefusesByNameWhatWouldChangeTheSample) {
  const Json first = JsonOf(Crawl("a", FromFile(), {"stop.draws=3"}));
  const std::string other = folder_.Write("other.txt", ReadFile(graph_) + "0 new\n");
  for (const std::string& change :
       Words{"sampling.seed=2", "sampling.design=mhrw", "sampling.unit=tie", "sampling.chains=9",
             "sampling.thin=3", "sampling.burn_in=5", "sampling.start=4", "source.max_neighbors=50",
             "source.path=" + other}) {
    EXPECT_TRUE(Refused(RunCliqued(Crawl("a", FromFile(), {"stop.draws=3", change})),
                        change.substr(0, change.find('=')) + " would change the sample"));
  }
  const GraphServer server({graph_});
  EXPECT_TRUE(Refused(RunCliqued(Crawl("a", From(server))), "source.plugin would change"));
  EXPECT_EQ(server.requests(), 0);
  const std::string moved = folder_.Write("moved.txt", "# The same graph.\n" + ReadFile(graph_));
  Json resumed = JsonOf(Crawl("a", FromFile(), {"stop.draws=3", "source.path=" + moved}));
  EXPECT_EQ(std::exchange(resumed["source"], first["source"]), "moved.txt");
  EXPECT_EQ(resumed, first);
}

TEST_F(Running, FollowsASourceToANewAddressOnlyWhenTold) {
  const GraphServer old_server({graph_});
  const GraphServer new_server({graph_});
  OutputOf(Crawl("a", From(old_server), {"stop.draws=3"}));
  const Words resume = Crawl("a", From(new_server), {"stop.draws=9"});
  EXPECT_TRUE(Refused(RunCliqued(resume), "source.url would change"));
  EXPECT_EQ(JsonOf(resume + Words{"--source-moved"})["draws"], 9);
}

TEST_F(Running, ABadStartSaysWhyAndLeavesNoStore) {
  const GraphServer server({graph_});
  const std::string dead = "http://127.0.0.1:" + std::to_string(FreePort());
  const std::string malformed = folder_.Write("bad.txt", "1 2\n2 3\n4\n3 1\n");
  const struct {
    Words arguments;
    std::string message;
    int status = 2;
  } cases[] = {
      {FromFile() + Set({"stop.draw=5"}), "stop.draws"},
      {FromFile() + Set({"source.path=missing.txt"}), "missing.txt"},
      {FromFile() + Set({"source.path=" + malformed}), "bad.txt"},
      {FromFile() + Set({R"(sampling.start=["0", "1", "nobody"])"}), "nobody"},
      {From(server) + Set({R"(sampling.start=["0", "nobody"])"}), "nobody"},
      {From(server) + Set({"source.url=" + dead + "/{id}"}), "127.0.0.1", 1},
      {From(server) + Set({"source.url=" + dead}), "{id}"},
      {FromFile() + Set({"server.socket=" + folder_ / std::string(120, 's')}), "107"},
      {FromFile() + Set({"server.socket=" + graph_ + "/s"}), graph_ + "/s"},
  };
  for (const auto& [arguments, message, status] : cases) {
    EXPECT_TRUE(Refused(RunCliqued(Crawl("a", arguments, {"stop.draws=50"})), message, status));
    EXPECT_FALSE(fs::exists(folder_ / "a")) << message;
  }
}

TEST_F(Running, RefusesAStoreItCannotUseAndLeavesItUntouched) {
  const auto expect_refused = [&](const std::string& store, std::string_view cause, int status) {
    const auto before = FilesOf(folder_ / store);
    const Outcome outcome = RunCliqued(Crawl(store, FromFile(), {"stop.draws=60"}));
    EXPECT_TRUE(Refused(outcome, cause, status));
    EXPECT_TRUE(Contains(outcome.err, folder_ / store));
    EXPECT_TRUE(FilesOf(folder_ / store) == before) << cause;
  };
  {
    const auto daemon = Start("a", FromFile(), {"stop.draws=30", "server.linger=true"});
    daemon->AwaitOutput("\"warnings\"");
    expect_refused("a", "in use", 1);
    EXPECT_EQ(Get("a", "/v1/estimate")["draws"], 30);
    EXPECT_EQ(daemon->Stop(SIGTERM).status, 0);
  }
  fs::resize_file(LargestFile(folder_ / "a", ""), 1000);
  expect_refused("a", "is damaged", 2);
  EXPECT_TRUE(Refused(RunCliqued(On("check", "a")), "is damaged"));
  folder_.Write("a/FORMAT", "cliqued store format 99\n");
  expect_refused("a", "newer", 2);
  folder_.Write("papers/thesis.tex", "years of work");
  expect_refused("papers", "not a cliqued store", 2);
}

TEST_F(Running, SamplesWhatItCannotCountAndKeepsItsBoundOnResuming) {
  const Words ring = {"source.path=" + HardGraph(90), "estimate.estimator=cds", "stop.draws=3"};
  const Json estimate = JsonOf(Crawl("a", FromFile(), ring));
  EXPECT_EQ(estimate["sampled_draws"], 3);
  EXPECT_GT(estimate["total"]["estimate"].get<double>(), 1e10);

  const Words small = {"source.path=" + HardGraph(30), "estimate.estimator=cds"};
  OutputOf(Crawl("b", FromFile(), small + Words{"stop.draws=2", "cliques.sample_above=5"}));
  EXPECT_EQ(JsonOf(Crawl("b", FromFile(), small + Words{"stop.draws=4"}))["sampled_draws"], 4);
  EXPECT_EQ(JsonOf(On("report", "b", {"cliques.sample_above=0"}))["sampled_draws"], 0);
}

// Slow replies about the accounts of the added pairs are still on their way when the count fails.
TEST_F(Running, AnEgonetTooHardToCountStopsItWithoutLoss) {
  const std::string graph = HardGraph(60);
  std::ofstream pairs(graph, std::ios::app);
  for (int id = 60; id < 200; id += 2) pairs << id << ' ' << id + 1 << '\n';
  pairs.close();
  const GraphServer server({graph, "--latency", "40"});
  const Words settings = {
      "sampling.design=uis", "sampling.id_range=[0, 199]", "sampling.replacement=false",
      "sampling.start=",     "estimate.estimator=cds",     "cliques.work_limit=20000"};
  EXPECT_TRUE(Refused(RunCliqued(Crawl("a", From(server), settings)), "cliques.max_order", 1));
  const Words way_out = settings + Words{"cliques.kind=all", "cliques.max_order=3"};
  const Json census = JsonOf(Crawl("a", From(server), way_out));
  EXPECT_EQ(census["stop_reason"], "exhausted");
  EXPECT_EQ(census["draws"], 200);
  EXPECT_LE(server.requests(), 200 + kListsReadAgain);
}

}  // namespace
}  // namespace cliqued
