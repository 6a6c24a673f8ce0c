#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <string>

#include "support/expectations.h"
#include "support/json.h"
#include "support/sockets.h"

namespace cliqued {

// The old lists that a small crawl reads again, at its stop, if it was resumed.
inline constexpr int kListsReadAgain = 24;

inline bool Warns(const Json& estimate, std::string_view code) {
  return std::ranges::any_of(estimate["warnings"],
                             [&](const Json& warning) { return warning["code"] == code; });
}

// serve-graph, on a free port.
class GraphServer {
 public:
  explicit GraphServer(const Words& arguments)
      : process_(Cliqued(Words{"serve-graph"} + arguments)) {
    process_.AwaitOutput("/friends\n");
    url_ = process_.Out().substr(0, process_.Out().find('\n'));
  }

  const std::string& url() const { return url_; }
  std::uint64_t requests() const {
    const int port = std::stoi(url_.substr(url_.rfind(':') + 1));
    return Json::parse(Http(port, "GET", "/stats").body)["requests"];
  }

 private:
  Process process_;
  std::string url_;
};

// An estimate without what depends on timing: lists fetched ahead count among the requests,
// midnight may pass, and only a resumed crawl measures turnover.
inline Json Results(Json estimate) {
  estimate.erase("requests");
  estimate.erase("fetched");
  estimate.erase("turnover");
  return estimate;
}

// Crawls of a generated network, each in a store of its own name.
class CrawlTest : public testing::Test {
 protected:
  explicit CrawlTest(int accounts = 1500) {
    OutputOf({"generate", "--accounts", std::to_string(accounts), "--mean-degree", "10", "--edges",
              graph_, "--attributes", table_});
  }

  // A file in which nearly every account is tied to all but two others. That makes some
  // 3^(accounts / 3) maximal cliques.
  std::string HardGraph(int accounts) const {
    std::string ties;
    for (int i = 0; i < accounts; ++i) {
      for (int j = i / 3 * 3 + 3; j < accounts; ++j) {
        if (i * j % 37 != 5) ties += std::to_string(i) + " " + std::to_string(j) + "\n";
      }
    }
    return folder_.Write("hard.txt", ties);
  }

  Words FromFile() const { return Set({"source.plugin=file", "source.path=" + graph_}); }
  static Words From(const GraphServer& server) {
    return Set({"source.plugin=http", "source.url=" + server.url(), "sampling.start=0"});
  }

  Words On(const std::string& command, const std::string& store, const Words& settings = {}) const {
    return Words{command, "--store", folder_ / store} + Set(settings);
  }
  Words Crawl(const std::string& store, const Words& source, const Words& settings = {}) const {
    return On("run", store) + source + Set(settings);
  }

  // Returns once its socket answers.
  std::unique_ptr<Process> Start(const std::string& store, const Words& source,
                                 const Words& settings = {}) const {
    auto daemon = std::make_unique<Process>(
        Cliqued(Crawl(store, source, settings) + Words{"--format", "json"}));
    daemon->AwaitSocket(Socket(store));
    return daemon;
  }

  std::string Socket(const std::string& store) const { return folder_ / store + "/cliqued.sock"; }
  Json Get(const std::string& store, std::string_view route) const {
    return Json::parse(Http(Socket(store), "GET", route).body);
  }
  Json Post(const std::string& store, std::string_view route) const {
    return Json::parse(Http(Socket(store), "POST", route).body);
  }
  void AwaitDraws(Process& daemon, const std::string& store, int draws) const {
    daemon.Await([&] { return Get(store, "/v1/status")["draws"] >= draws; });
  }

  TempFolder folder_;
  const std::string graph_ = folder_ / "graph.txt";
  const std::string table_ = folder_ / "groups.csv";
};

}  // namespace cliqued
