#include <sys/stat.h>

#include <csignal>
#include <deque>
#include <filesystem>

#include "httpd/raw_client.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

namespace fs = std::filesystem;

class LeftAlone : public CrawlTest {
 protected:
  LeftAlone() : CrawlTest(300) {}
  ~LeftAlone() override { umask(umask_); }

  // The rights that any file of the store gives.
  fs::perms RightsIn(const std::string& store) const {
    fs::perms rights{};
    for (const fs::directory_entry& file : fs::directory_iterator(folder_ / store)) {
      if (file.is_regular_file()) rights |= file.status().permissions();
    }
    return rights;
  }

 private:
  const mode_t umask_ = umask(022);
};

TEST_F(LeftAlone, GoesOnThroughTheSignalsOfTerminalsAndLogRotation) {
  const GraphServer server({graph_});
  const auto daemon = Start("a", From(server), {"source.requests_per_second=50"});
  for (const int signal : {SIGHUP, SIGUSR1, SIGUSR2}) {
    daemon->Signal(signal);
    const std::uint64_t before = server.requests();
    daemon->Await([&] { return server.requests() > before + 3; });
  }
  const Outcome outcome = daemon->Stop(SIGXCPU);
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(Json::parse(outcome.out)["stop_reason"], "user");
}

TEST_F(LeftAlone, StoresAndBackupsAreTheOwnersAndTheSocketIsTheGroups) {
  fs::create_directory(folder_ / "made before");
  for (const std::string store : {"new", "made before"}) {
    const auto daemon = Start(store, FromFile(), {"stop.draws=8", "server.linger=true"});
    OutputOf(On("backup", store) + Words{folder_ / store + " copy"});
    EXPECT_EQ(fs::status(Socket(store)).permissions(), fs::perms(0660));
    for (const std::string& name : {store, store + " copy"}) {
      EXPECT_EQ(fs::status(folder_ / name).permissions(), fs::perms(0710)) << name;
      EXPECT_EQ(RightsIn(name), fs::perms(0600)) << name;
    }
  }
}

TEST_F(LeftAlone, ASharedStoreStaysSharedAndOneOpenToAllIsPointedOut) {
  OutputOf(Crawl("a", FromFile(), {"stop.draws=8"}));
  RunProcess({"chmod", "-R", "g+rX", folder_ / "a"});
  EXPECT_FALSE(Contains(RunCliqued(Crawl("a", FromFile(), {"stop.draws=16"})).err, "every user"));
  for (const fs::directory_entry& file : fs::directory_iterator(folder_ / "a")) {
    EXPECT_EQ(file.status().permissions(), fs::perms(0640)) << file.path();
  }
  RunProcess({"chmod", "-R", "o+rX", folder_ / "a"});
  EXPECT_TRUE(Contains(RunCliqued(Crawl("a", FromFile(), {"stop.draws=16"})).err, "every user"));
}

TEST_F(LeftAlone, AnInterruptedBackupIsNoStoreAndBlocksNoOther) {
  OutputOf({"generate", "--accounts", "10000", "--edges", graph_});
  OutputOf(Crawl("a", FromFile(), {"stop.draws=100"}));
  const Words backup = On("backup", "a") + Words{folder_ / "b"};
  // A backup may end before the kill reaches it.
  WaitUntil([&] {
    fs::remove_all(folder_ / "b");
    Process first(Cliqued(backup));
    while (first.Running() && !fs::exists(folder_ / "b.partial/CURRENT")) continue;
    first.Stop(SIGKILL);
    return fs::exists(folder_ / "b.partial/FORMAT.new");
  });
  EXPECT_TRUE(Refused(RunCliqued(On("report", "b.partial")), "there is no store"));
  OutputOf(backup);
  EXPECT_FALSE(fs::exists(folder_ / "b.partial"));
  EXPECT_EQ(OutputOf(On("report", "b")), OutputOf(On("report", "a")));
}

TEST_F(LeftAlone, ABackupLeavesWhatElseHasItsWorkingName) {
  OutputOf(Crawl("b.partial", FromFile(), {"stop.draws=8"}));
  OutputOf(On("backup", "b.partial") + Words{folder_ / "b"});
  EXPECT_EQ(OutputOf(On("report", "b")), OutputOf(On("report", "b.partial")));
}

TEST_F(LeftAlone, TheDashboardsReadersCannotCrowdOutTheOwner) {
  const auto daemon =
      Start("a", FromFile(), {"stop.draws=8", "server.linger=true", "server.listen=127.0.0.1:0"});
  const std::string address = "http://127.0.0.1:";
  daemon->AwaitOutput(address);
  const std::string log = daemon->Err();
  const int port = std::stoi(log.substr(log.find(address) + address.size()));
  std::deque<RawClient> clients;
  const auto follow = [&](const auto& where) {
    clients.emplace_back(where).Send("GET /v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n");
    return clients.back().ReadUntil("\r\n");
  };
  for (int reader = 0; reader < 64; ++reader) ASSERT_TRUE(Contains(follow(port), "200"));
  EXPECT_TRUE(Contains(follow(port), "503"));
  EXPECT_TRUE(Contains(follow(Socket("a")), "200"));
}

}  // namespace
}  // namespace cliqued
