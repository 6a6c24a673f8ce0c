#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>
#include <sstream>

#include "support/expectations.h"
#include "support/json.h"
#include "support/sockets.h"

namespace cliqued {
namespace {

// A real daemon, on a crawl too slow ever to end by itself.
class Clients : public testing::Test {
 protected:
  Clients() {
    OutputOf({"generate", "--accounts", "20000", "--edges", folder / "edges"});
    api.emplace(Cliqued({"serve-graph", folder / "edges"}));
    api->Await([&] { return api->Out().ends_with('\n'); });
    const std::string url = api->Out().substr(0, api->Out().size() - 1);
    config = folder.Write("crawl.toml",
                          "store.path = 'store'\nsource.plugin = 'http'\nsource.url = '" + url +
                              "'\nsource.requests_per_second = 20\nsampling.start = "
                              "['1']\nstop.relative_error = 0.001\n");
  }

  void StartDaemon() {
    daemon.emplace(Cliqued({"run", config, "--format", "json"}));
    daemon->AwaitSocket(socket);
  }

  // Runs cliqued on a terminal, which script(1) provides.
  static Process OnTerminal(const std::string& arguments) {
    return Process({"script", "-qefc", "'" + Cliqued()[0] + "' " + arguments, "/dev/null"},
                   {.environment = {"TERM=xterm", "SHELL=/bin/sh"}});
  }

  TempFolder folder;
  std::string socket = folder / "store/cliqued.sock";
  std::string config;
  std::optional<Process> api;
  std::optional<Process> daemon;
};

TEST_F(Clients, FindTheDaemonAndControlIt) {
  StartDaemon();
  EXPECT_EQ(JsonOf({"pause", config})["state"], "paused");
  EXPECT_EQ(JsonOf({"estimate", "--socket", socket})["state"], "paused");
  EXPECT_TRUE(Contains(OutputOf({"status", "--store", folder / "store"}), "paused"));
  EXPECT_TRUE(
      Contains(OutputOf({"estimate", config, "--format", "html"}), "Sampling had not ended."));
  EXPECT_NE(JsonOf({"resume", config})["state"], "paused");
  EXPECT_EQ(JsonOf({"stop", config})["stop_reason"], "user");
  EXPECT_EQ(daemon->Wait().status, 0);
  EXPECT_FALSE(std::filesystem::exists(socket));
  EXPECT_TRUE(Refused(RunCliqued({"status", config}), "no daemon is listening at " + socket, 1));
}

TEST_F(Clients, WatchEndsWithTheEstimateThatRunPrints) {
  StartDaemon();
  Process json(Cliqued({"watch", config, "--format", "json"}));
  Process plain(Cliqued({"watch", config}));
  json.AwaitOutput("\n");
  plain.AwaitOutput("\n");
  const Json printed = Json::parse(daemon->Stop(SIGTERM).out);

  const Outcome followed = json.Wait();
  EXPECT_EQ(followed.status, 0) << followed;
  std::istringstream lines(followed.out);
  Json last;
  for (std::string line; std::getline(lines, line);) last = Json::parse(line);
  EXPECT_EQ(last, printed);
  const Outcome read = plain.Wait();
  EXPECT_TRUE(Contains(read.out, "stopped by the user"));
  EXPECT_FALSE(Contains(read.out, "\x1b"));
}

TEST_F(Clients, WatchFailsOnlyIfTheDaemonIsLost) {
  StartDaemon();
  Process interrupted(Cliqued({"watch", config}));
  Process abandoned(Cliqued({"watch", config}));
  interrupted.AwaitOutput("\n");
  abandoned.AwaitOutput("\n");
  EXPECT_EQ(interrupted.Stop(SIGINT).status, 0);
  EXPECT_EQ(daemon->Stop(SIGKILL).status, 128 + SIGKILL);
  EXPECT_EQ(abandoned.Wait().status, 1);

  StartDaemon();  // Over the socket that the kill left.
  EXPECT_EQ(Http(socket, "GET", "/v1/status").status, 200);
}

TEST_F(Clients, RunAndWatchDrawOnATerminal) {
  if (!IsInstalled("script")) GTEST_SKIP() << "script is not installed";
  Process run = OnTerminal("run " + config);
  run.AwaitSocket(socket);
  Process watch = OnTerminal("watch " + config);
  for (Process* viewer : {&run, &watch}) viewer->AwaitOutput("of 20 allowed");
  OutputOf({"stop", config});
  for (Process* viewer : {&run, &watch}) {
    const Outcome outcome = viewer->Wait();
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(Contains(outcome.out, "\x1b[J"));
    EXPECT_TRUE(Contains(outcome.out, "by the user"));
  }
}

TEST(ClientArguments, MustNameAUsableSocket) {
  EXPECT_TRUE(Refused(RunCliqued({"status", "--socket", std::string(108, 'x')}), "is too long"));
  EXPECT_TRUE(Refused(RunCliqued({"status"}), "--socket"));
}

}  // namespace
}  // namespace cliqued
