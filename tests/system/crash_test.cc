// Crashes, power cuts and full disks, really caused. CLIQUED_KILLS=200 sets the least number of
// kills over all the kinds of crawl, and CLIQUED_KILL_SEED chooses their moments.

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <thread>

#include "base/random.h"
#include "crawls.h"
#include "support/folders.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

constexpr int kConnections = 4;

int FromEnvironment(const char* name, int otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::stoi(value) : otherwise;
}

struct Kind {
  std::string name;
  Words settings;
  bool from_file = false;
};

void PrintTo(const Kind& kind, std::ostream* out) { *out << kind.name; }

const std::vector<Kind> kKinds = {
    {"WalkCds", {"estimate.estimator=cds", "stop.draws=150"}},
    {"WalkHarvestToPrecision", {"estimate.estimator=harvest", "stop.relative_error=0.2"}},
    {"MetropolisCc", {"sampling.design=mhrw", "estimate.estimator=cc", "stop.draws=150"}},
    {"TiesCds", {"sampling.unit=tie", "estimate.estimator=cds", "stop.draws=800"}},
    {"TiesHarvest", {"sampling.unit=tie", "estimate.estimator=harvest", "stop.lists=1200"}},
    {"MultistartTies", {"sampling.start=", "sampling.id_range=[0, 2999]", "stop.draws=1200"}},
    {"MultistartEgos",
     {"sampling.start=", "sampling.id_range=[0, 1999]", "sampling.unit=ego", "stop.draws=100"}},
    {"UniformRange",
     {"sampling.design=uis", "sampling.start=", "sampling.id_range=[0, 2999]", "stop.draws=150"}},
    {"UniformOnceEach",
     {"sampling.design=uis", "sampling.replacement=false", "stop.draws=1200"},
     /*from_file=*/true},
    {"Weighted", {"sampling.design=wis", "stop.draws=3000"}, /*from_file=*/true},
};

class Kills : public CrawlTest, public testing::WithParamInterface<Kind> {
 protected:
  Kills() : CrawlTest(2000) {}

  // Returns whether the kill came before the daemon's own end. One in four is aimed at its
  // shutdown, and the others fall anywhere from its start.
  bool RunAndKill(const Words& crawl, Clock::duration longest) {
    Process daemon(Cliqued(crawl));
    std::this_thread::sleep_for(longest * random_.Unit());
    if (random_.Below(4) == 0 && daemon.Running()) {
      daemon.Signal(SIGTERM);
      std::this_thread::sleep_for(std::chrono::microseconds(random_.Below(10'000)));
    }
    const Outcome outcome = daemon.Running() ? daemon.Stop(SIGKILL) : daemon.Wait();
    EXPECT_TRUE(outcome.status == 0 || outcome.status == 128 + SIGKILL ||
                outcome.status == 128 + SIGTERM)
        << outcome;
    return outcome.status == 128 + SIGKILL;
  }

  Random random_{static_cast<std::uint64_t>(FromEnvironment("CLIQUED_KILL_SEED", 1)),
                 HashText(GetParam().name)};
};

TEST_P(Kills, LeaveTheResultsOfAnUndisturbedCrawl) {
  const GraphServer server({graph_, "--page-size", "1000"});
  const Words source = GetParam().from_file ? FromFile() : From(server);
  const Words settings = GetParam().settings + Words{"source.attributes=" + table_};
  const Clock::time_point start = Clock::now();
  const Json undisturbed = Results(JsonOf(Crawl("calm", source, settings)));
  const Clock::duration whole_run = Clock::now() - start;

  const int wanted = FromEnvironment("CLIQUED_KILLS", 24);
  int all_kills = 0;
  for (int round = 0; all_kills * std::ssize(kKinds) < wanted; ++round) {
    const std::string store = "killed-" + std::to_string(round);
    const auto crawl = [&] {
      return Crawl(store, source,
                   settings + Words{"cliques.threads=" + std::to_string(1 + random_.Below(3)),
                                    "source.connections=" +
                                        std::to_string(1 + random_.Below(kConnections))});
    };
    const std::uint64_t requests_before = server.requests();
    int kills = 0;
    for (int run = 0; run < 4; ++run) kills += RunAndKill(crawl(), whole_run * 3 / 4) ? 1 : 0;
    all_kills += kills;
    ASSERT_EQ(Results(JsonOf(crawl())), undisturbed) << "after " << kills << " kills";
    // A list is one request here, so any beyond the stored lists was in flight at a kill, or
    // was read again at the stop, where a kill may also fall.
    const std::uint64_t stored = JsonOf(On("check", store))["stored_lists"];
    // Runs of missing accounts also cost requests, which make sure that the server still works.
    if (undisturbed["excluded"]["gone"] == 0) {
      EXPECT_LE(server.requests() - requests_before,
                stored + kills * kConnections + 2 * kListsReadAgain);
    }
    fs::remove_all(folder_ / store);
  }
  RecordProperty("kills", all_kills);
}

INSTANTIATE_TEST_SUITE_P(Crashes, Kills, testing::ValuesIn(kKinds),
                         [](const auto& kind) { return kind.param.name; });

using Failures = CrawlTest;

TEST_F(Failures, AKillWhileCountingAgainLosesNothing) {
  const Words before = {"estimate.estimator=cds", "stop.draws=5000"};
  const Words after = before + Words{"estimate.estimator=cc", "cliques.kind=all"};
  OutputOf(Crawl("before", FromFile(), before));
  const Json wanted = JsonOf(On("report", "before", after));
  // A pause holds the count part of the way, with its sums saved. One that came too late is
  // retried.
  WaitUntil([&] {
    fs::remove_all(folder_ / "a");
    fs::copy(folder_ / "before", folder_ / "a");
    const auto daemon = Start("a", FromFile(), after + Words{"server.linger=true"});
    Post("a", "/v1/pause");
    AwaitDraws(*daemon, "a", 1);
    const bool part_of_the_way = Get("a", "/v1/status")["draws"] < 5000;
    daemon->Stop(SIGKILL);
    return part_of_the_way;
  });
  EXPECT_EQ(JsonOf(On("check", "a"))["draws"], 5000);
  EXPECT_EQ(JsonOf(On("report", "a"))["total"], wanted["total"]);
  const Outcome resumed = RunCliqued(Crawl("a", FromFile(), after) + Words{"--format", "json"});
  EXPECT_TRUE(Contains(resumed.err, "counting the stored draws again"));
  EXPECT_EQ(Json::parse(resumed.out), wanted);
}

// The log's size is taken before a sync. A power cut after that sync may lose anything beyond.
TEST_F(Failures, APowerCutLosesOnlyWhatCameAfterTheLastSync) {
  const GraphServer server({graph_});
  const Words settings = {"stop.draws=400"};
  const Json undisturbed = Results(JsonOf(Crawl("calm", From(server), settings)));
  const auto daemon = Start("a", From(server), settings + Words{"source.requests_per_second=100"});
  AwaitDraws(*daemon, "a", 1);
  const std::uint64_t safe_lists = JsonOf(On("check", "a"))["stored_lists"];
  const std::string log = fs::path(LargestFile(folder_ / "a", ".log")).filename();
  const std::uintmax_t safe_bytes = fs::file_size(folder_ / "a/" + log);
  const std::string mark = ReadFile(folder_ / "a/SYNCED");
  daemon->Await([&] { return ReadFile(folder_ / "a/SYNCED") != mark; });
  daemon->Stop(SIGKILL);
  folder_.Write("a/SYNCED", mark);
  fs::remove(Socket("a"));

  Random random(1);
  for (const std::string store : {"cut", "zeroed"}) {
    fs::copy(folder_ / "a", folder_ / store);
    const std::string path = folder_ / store + "/" + log;
    const std::uintmax_t size = fs::file_size(path);
    fs::resize_file(path, safe_bytes + random.Below(size - safe_bytes));
    if (store == "zeroed") fs::resize_file(path, size);
    EXPECT_GE(JsonOf(On("check", store))["stored_lists"], safe_lists);
    EXPECT_EQ(Results(JsonOf(Crawl(store, From(server), settings))), undisturbed);
  }
}

// A small file system that only this test's processes can see.
class SmallDisk {
 public:
  static Words Mounting(const std::string& folder, const std::string& then) {
    return {"unshare", "--map-root-user",
            "--mount", "sh",
            "-c",      "mount -t tmpfs -o size=16m tmpfs \"$0\" && " + then,
            folder};
  }

  explicit SmallDisk(const std::string& folder)
      : holder_(Mounting(folder, "echo mounted && exec sleep 600")),
        path_("/proc/" + std::to_string(holder_.pid()) + "/root" + folder) {
    holder_.AwaitOutput("mounted");
  }

  const std::string& path() const { return path_; }
  void Fill() const { std::ofstream(path_ + "/filler") << std::string(16 << 20, 'x'); }
  void MakeRoom() const { fs::remove(path_ + "/filler"); }

 private:
  Process holder_;
  std::string path_;
};

TEST_F(Failures, OnAFullDiskItWaitsAnswersAndGoesOn) {
  const TempFolder mount_point;
  if (!IsInstalled("unshare") ||
      RunProcess(SmallDisk::Mounting(mount_point.path(), "true")).status != 0) {
    GTEST_SKIP() << "this user may not mount a tmpfs in a namespace";
  }
  const SmallDisk disk(mount_point.path());
  fs::create_directory(disk.path() + "/store");
  fs::create_directory_symlink(disk.path() + "/store", folder_ / "a");
  const GraphServer server({graph_});
  const Words settings = {"stop.draws=400"};
  const auto start_and_fill = [&] {
    auto daemon = Start("a", From(server), settings + Words{"source.requests_per_second=150"});
    AwaitDraws(*daemon, "a", 1);
    disk.Fill();
    daemon->Await([&] { return Get("a", "/v1/status")["wait"]["cause"] == "disk_full"; });
    EXPECT_EQ(Get("a", "/v1/estimate")["state"], "waiting");
    return daemon;
  };

  auto daemon = start_and_fill();
  const int draws = JsonOf(On("report", "a"))["draws"];
  disk.MakeRoom();
  daemon->AwaitOutput("room again");
  AwaitDraws(*daemon, "a", draws + 3);
  EXPECT_EQ(daemon->Stop(SIGTERM).status, 0);

  daemon = start_and_fill();
  const Outcome stopped = daemon->Stop(SIGTERM);
  EXPECT_EQ(stopped.status, 0) << stopped;
  disk.Fill();
  EXPECT_TRUE(Refused(RunCliqued(Crawl("a", From(server), settings)), "No space left", 1));
  disk.MakeRoom();
  EXPECT_EQ(Results(JsonOf(Crawl("a", From(server), settings))),
            Results(JsonOf(Crawl("calm", From(server), settings))));
  EXPECT_EQ(JsonOf(On("check", "a"))["draws"], JsonOf(On("report", "calm"))["draws"]);
}

}  // namespace
}  // namespace cliqued
