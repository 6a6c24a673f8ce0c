#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "support/expectations.h"
#include "support/sockets.h"

namespace cliqued {
namespace {

// Stands in for the service manager's end of $NOTIFY_SOCKET.
class Systemd : public testing::Test {
 protected:
  void SetUp() override {
    sockaddr_un address{.sun_family = AF_UNIX};
    (folder_ / "notify").copy(address.sun_path, sizeof address.sun_path - 1);
    ASSERT_EQ(bind(descriptor_, reinterpret_cast<sockaddr*>(&address), sizeof address), 0);
  }
  void TearDown() override { close(descriptor_); }

  Process Start(const Words& settings) const {
    return Process(
        Cliqued(
            Words{"run"} +
            Set(Words{"store.path=" + folder_ / "store", "server.socket=" + socket_} + settings)),
        {.environment = {"NOTIFY_SOCKET=" + folder_ / "notify", "WATCHDOG_USEC=150000"}});
  }

  Words FileSource() const {
    return {"source.plugin=file",
            "source.path=" + folder_.Write("edges.txt", "a b\nb c\nc a\nc d\n"), "stop.draws=20"};
  }

  // How many of the messages so far start with `prefix`.
  long Heard(std::string_view prefix) {
    std::array<char, 4096> buffer;
    for (ssize_t size = 0;
         (size = recv(descriptor_, buffer.data(), buffer.size(), MSG_DONTWAIT)) > 0;) {
      messages_.emplace_back(buffer.data(), size);
    }
    return std::ranges::count_if(messages_,
                                 [prefix](const auto& text) { return text.starts_with(prefix); });
  }

  // The sender blocks if nobody listens.
  Outcome Finish(Process& daemon) {
    daemon.Await([&] { return Heard("STOPPING=1") > 0; });
    WaitUntil([&] { return Heard("") > 0 && !daemon.Running(); });
    return daemon.Wait();
  }

  void AwaitWatchdog(Process& daemon) {
    const long before = Heard("WATCHDOG=1");
    daemon.Await([&] { return Heard("WATCHDOG=1") >= before + 3; });
  }

  TempFolder folder_;
  std::string socket_ = folder_ / "socket";
  int descriptor_ = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  Words messages_;
};

TEST_F(Systemd, HearsOfTheWholeLifeOfASlowCrawl) {
  OutputOf({"generate", "--accounts", "2000", "--edges", folder_ / "edges.txt"});
  Process server(Cliqued({"serve-graph", folder_ / "edges.txt", "--port", "0"}));
  server.AwaitOutput("/friends\n");
  const std::string url = server.Out().substr(0, server.Out().find('\n'));
  Process daemon = Start({"source.plugin=http", "source.url=" + url, "sampling.start=0",
                          "source.requests_per_second=1"});

  daemon.Await([&] { return Heard("READY=1") > 0; });
  EXPECT_EQ(Http(socket_, "GET", "/v1/status").status, 200);
  AwaitWatchdog(daemon);
  ASSERT_EQ(Http(socket_, "POST", "/v1/pause").status, 200);
  daemon.Await([&] { return Heard("STATUS=paused") + Heard("STATUS=Paused") > 0; });
  AwaitWatchdog(daemon);

  daemon.Signal(SIGTERM);
  EXPECT_EQ(Finish(daemon).status, 0);
}

// An exit before READY=1 counts as a failure, and the unit would restart the crawl for ever.
TEST_F(Systemd, AFinishedCrawlStartsAndEndsWell) {
  for (int start = 1; start <= 2; ++start) {
    messages_.clear();
    Process daemon = Start(FileSource());
    EXPECT_EQ(Finish(daemon).status, 0);
    EXPECT_EQ(Heard("READY=1"), 1) << "start " << start;
  }
}

TEST_F(Systemd, TheWatchdogIsFedWhileLingering) {
  Process daemon = Start(FileSource() + Words{"server.linger=true"});
  daemon.Await([&] { return Heard("STATUS=stopped") + Heard("STATUS=Stopped") > 0; });
  AwaitWatchdog(daemon);
  daemon.Signal(SIGTERM);
  EXPECT_EQ(Finish(daemon).status, 0);
}

TEST_F(Systemd, TheUnitIsValidAndHardened) {
  if (!IsInstalled("systemd-analyze")) GTEST_SKIP() << "systemd-analyze is not installed";
  std::string text = ReadFile(SourcePath("systemd/cliqued@.service"));
  const std::string start = "ExecStart=cliqued";
  text.replace(text.find(start), start.size(), "ExecStart=" + Cliqued().front());
  const std::string unit = folder_.Write("cliqued@.service", text);

  const Outcome verified =
      RunProcess({"systemd-analyze", "verify", "--man=no", "--recursive-errors=no", unit});
  EXPECT_EQ(verified.status, 0) << verified;
  const Outcome rated =
      RunProcess({"systemd-analyze", "security", "--offline=true", "--threshold=20", unit});
  EXPECT_EQ(rated.status, 0) << rated;
}

}  // namespace
}  // namespace cliqued
