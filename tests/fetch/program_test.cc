// The real program, from the ready settings to the exported egonets.

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <map>
#include <sstream>

#include "fetch/harness.h"
#include "fetch/network_mocks.h"
#include "fetch/world.h"
#include "support/expectations.h"
#include "support/json.h"
#include "support/sockets.h"

namespace cliqued {
namespace {

class Program : public testing::Test {
 protected:
  // Settings for a short crawl of TheWorld().
  Words Crawl(const std::string& plugin, const std::string& url, const std::string& start) const {
    const std::string ready = SourcePath("config/" + plugin + ".toml");
    return (std::filesystem::exists(ready) ? Words{ready} : Set({"source.plugin=" + plugin})) +
           Words{"--start", start} + Store() +
           Set({"source.url=" + url, "source.requests_per_second=0", "source.retry_delay=1ms",
                "source.max_neighbors=300", "source.attribute=year",
                "source.contact=me@example.org", "sampling.unit=ego", "sampling.burn_in=2",
                "sampling.thin=1", "stop.draws=400", "estimate.estimator=cds",
                "stop.relative_error=0.0001"});
  }

  Words Store() const { return Set({"store.path=" + folder_ / "store"}); }

  ProcessOptions Cached() const {
    return {.environment = {"CACHE_DIRECTORY=" + folder_ / "cache"}};
  }

  // Also serves an HTML error page now and then.
  void ExpectTrueEgonets(MockServer& server, const Words& crawl, const IdOf& id_of) {
    server.SetFault([](int number, const auto&, const auto& way) {
      return number % 37 == 0 && Respond(way, HtmlError(502));
    });
    const Json estimate = JsonOf(Words{"run"} + crawl, Cached());
    EXPECT_GT(estimate["excluded"]["gone"], 0);
    EXPECT_EQ(estimate["excluded"]["over_cap"], 1);
    EXPECT_EQ(server.Requests().back().Header("User-Agent").value_or("").substr(0, 8), "cliqued/");
    EXPECT_TRUE(Contains(*server.Requests().back().Header("User-Agent"), "(me@example.org)"));

    std::map<std::string, int> accounts;
    for (int account = 0; account < World::kAccounts; ++account) accounts[id_of(account)] = account;
    std::set<int> egos;
    std::istringstream lines(OutputOf(Words{"export"} + Store()));
    for (std::string line; std::getline(lines, line);) {
      egos.insert(ExpectTrueEgonet(Json::parse(line), accounts));
    }
    EXPECT_GT(egos.size(), 60);
    for (const int account : {World::kFollows80, World::kFollows100, World::kFollows250}) {
      EXPECT_TRUE(std::ranges::any_of(TheWorld().Ties(account),
                                      [&](int ego) { return egos.contains(ego); }));
    }
  }

  static int ExpectTrueEgonet(const Json& egonet, const std::map<std::string, int>& accounts) {
    const int ego = accounts.at(egonet["ego"]);
    std::set<int> alters;
    for (const Json& alter : egonet["alters"]) alters.insert(accounts.at(alter));
    EXPECT_EQ(alters, TheWorld().Ties(ego));

    std::set<std::set<int>> ties;
    for (const Json& tie : egonet["ties"]) ties.insert({accounts.at(tie[0]), accounts.at(tie[1])});
    std::set<std::set<int>> true_ties;
    for (const int alter : alters) {
      for (const int other : TheWorld().Ties(alter)) {
        if (alters.contains(other)) true_ties.insert({alter, other});
      }
    }
    EXPECT_EQ(ties, true_ties);
    EXPECT_EQ(egonet["attributes"].size(), alters.size() + 1);
    for (const auto& [id, year] : egonet["attributes"].items()) {
      EXPECT_EQ(year, std::to_string(World::Year(accounts.at(id))));
    }
    return ego;
  }

  bool StoreHolds(std::string_view text) const {
    return std::ranges::any_of(
        std::filesystem::recursive_directory_iterator(folder_ / "store"), [text](const auto& file) {
          return file.is_regular_file() && Contains(ReadFile(file.path()), text);
        });
  }

  TempFolder folder_;
};

TEST_F(Program, CrawlsBluesky) {
  BlueskyMock mock;
  ExpectTrueEgonets(mock.server, Crawl("bluesky", mock.server.url(), "@start.bsky.social"),
                    BlueskyMock::IdOf);
  EXPECT_FALSE(StoreHolds("Ada"));
}

TEST_F(Program, CrawlsBlueskyWhileItsTokensExpire) {
  BlueskyMock mock(true);
  mock.hidden_accounts_block_us = true;
  const std::string password =
      folder_.Write("password", "\xef\xbb\xbf" + std::string(BlueskyMock::kPassword) + "\r\n");
  ExpectTrueEgonets(
      mock.server,
      Crawl("bluesky", mock.server.url(), "start") +
          Set({"source.token_file=" + password, "source.bluesky.identifier=me.example"}),
      BlueskyMock::IdOf);
  EXPECT_GT(mock.server.Count("refreshSession"), 3);
  for (const char* secret : {"efgh", "access1", "refresh1"}) EXPECT_FALSE(StoreHolds(secret));
}

TEST_F(Program, SignsInOnceOverDryRunsAndStarts) {
  BlueskyMock mock(true);
  const Words run = Words{"run"} + Crawl("bluesky", mock.server.url(), "start") +
                    Set({"source.token_file=" + folder_.Write("password", BlueskyMock::kPassword),
                         "source.bluesky.identifier=me.example"});
  for (const Words& more : {Words{"--dry-run"}, Set({"stop.draws=2"}), Set({"stop.draws=30"})}) {
    OutputOf(run + more, Cached());
  }
  EXPECT_EQ(mock.server.Count("createSession"), 1);
  namespace fs = std::filesystem;
  EXPECT_EQ(fs::directory_iterator(folder_ / "cache")->status().permissions(),
            fs::perms::owner_read | fs::perms::owner_write);

  folder_.Write("password", "another");
  EXPECT_TRUE(Contains(RunCliqued(run + Words{"--dry-run"}, Cached()).err, "Invalid password"));
}

TEST_F(Program, ResumesWithANewKeyButNotWithANewKeyword) {
  const MockServer server(PlainApi);
  const auto run = [&](const std::string& query, const Words& more = {}) {
    return RunCliqued(Words{"run"} + Crawl("http", server.url() + "/users/{id}/?" + query, "0") +
                      Set({"stop.draws=2"}) + more);
  };
  ASSERT_EQ(run("apiKey=hush&keyword=jazz&project_key=moths").status, 0);
  for (const char* text : {"hush", "jazz", "moths"}) EXPECT_FALSE(StoreHolds(text));
  EXPECT_EQ(run("apiKey=new&keyword=jazz&project_key=moths").status, 0);
  EXPECT_TRUE(Refused(run("apiKey=new&keyword=chess&project_key=moths"), "source.url"));
  const std::string other = "apiKey=new&keyword=jazz&project_key=lamps";
  EXPECT_TRUE(Refused(run(other), "--source-moved"));
  EXPECT_EQ(run(other, {"--source-moved"}).status, 0);
}

TEST_F(Program, CrawlsOneMastodonServer) {
  MastodonMock mock;
  ExpectTrueEgonets(mock.server, Crawl("mastodon", mock.server.url(), "@user0"),
                    [&](int account) { return mock.IdOf(account); });
  EXPECT_FALSE(StoreHolds("Ada"));
}

TEST_F(Program, CrawlsAcrossMastodonServers) {
  MastodonMock home(0);
  MastodonMock remote(1);
  home.Federate(remote);
  remote.Federate(home);
  ExpectTrueEgonets(
      remote.server,
      Crawl("mastodon", home.server.url(), "@user0") +
          Set({"source.mastodon.scope=federated", "source.allow_private_addresses=true"}),
      [&](int account) { return home.IdOf(account); });
}

TEST_F(Program, CrawlsGitHub) {
  GitHubMock mock;
  ExpectTrueEgonets(mock.server, Crawl("github", mock.server.url(), "https://github.com/Old-Name"),
                    GitHubMock::IdOf);
  EXPECT_FALSE(StoreHolds("Ada"));
}

TEST_F(Program, KeepsNamesThatImputeAndReportCanUse) {
  const BlueskyMock mock;
  const std::string names = folder_ / "names.csv";
  OutputOf(Words{"run"} + Crawl("bluesky", mock.server.url(), "start") +
           Set({"source.names_file=" + names, "source.attribute=", "stop.draws=40"}));
  const std::string table = folder_.Write("table.csv", "name,gender,count\nAda,f,9\nBob,m,9\n");
  const std::string filled =
      folder_.Write("filled.csv", OutputOf({"impute", names, "--names", table}));
  const Json estimate = JsonOf(Words{"report"} + Store() +
                               Set({"source.attributes=" + filled, "source.attribute=attribute"}));
  ASSERT_FALSE(estimate["by_composition"].empty());
  for (const Json& cell : estimate["by_composition"])
    EXPECT_EQ(cell["composition"]["f"], cell["size"]);
}

TEST_F(Program, PassingFaultsLeaveTheEstimateAsItWas) {
  MockServer server(PlainApi);
  const Words run = Words{"run"} + Crawl("http", server.url() + "/users/{id}/friends", "0");
  const Json clean = JsonOf(run);
  std::filesystem::remove_all(folder_ / "store");
  server.SetFault([first = server.Count()](int number, const auto&, const auto& way) {
    if (number - first > 100 && number - first < 118) return Respond(way, HtmlError(404));
    return number % 11 == 0 || (number % 7 == 0 && Respond(way, {.body = "{\"friends\":[1"}));
  });
  const Json disturbed = JsonOf(run);
  EXPECT_GT(disturbed["requests"], clean["requests"]);
  for (const char* field : {"total", "by_composition", "excluded", "lists", "population"}) {
    EXPECT_EQ(disturbed[field], clean[field]) << field;
  }
}

TEST_F(Program, WarnsOfListsThatEndAtTheirFirstPage) {
  const MockServer server([](ServerRequest request) {  // Most of its lists are long.
    if (NumberAfter(request.target, "/users/") % 3 != 0) request.target = "/users/4/";
    return PlainApi(request);
  });
  std::string frame = "id\n";
  for (int account = 0; account < 60; ++account) frame += std::to_string(account) + "\n";
  const Outcome outcome =
      RunCliqued(Words{"run"} + Store() +
                 Set({"source.plugin=http", "source.url=" + server.url() + "/users/{id}/",
                      "source.http.next=/nxet", "sampling.design=uis",
                      "sampling.frame=" + folder_.Write("frame.csv", frame), "stop.draws=100"}));
  EXPECT_TRUE(Contains(outcome.err, "lists look cut"));
}

// A ring of 60, each tied to two on either side, has 60 triangles. Every fifth account was renamed,
// and the accounts before it still list its old id.
TEST_F(Program, JoinsAnIdThatRedirectsWithTheOneThatItLeadsTo) {
  const MockServer server([](const ServerRequest& request) -> ServerResponse {
    if (const long long old = NumberAfter(request.target, "/old"); old >= 0) {
      return {.status = 301, .headers = {{"Location", "/new" + std::to_string(old)}}};
    }
    Json friends;
    for (const int step : {-2, -1, 1, 2}) {
      const long long other = (NumberAfter(request.target, "/new") + 60 + step) % 60;
      friends.push_back((step > 0 && other % 5 == 0 ? "old" : "new") + std::to_string(other));
    }
    return {.body = friends.dump()};
  });
  for (const std::string start : {"new1", "old5"}) {
    const Words store = Set({"store.path=" + folder_ / start});
    const Words run = Words{"run", "--start", start} + store +
                      Set({"source.plugin=http", "source.url=" + server.url() + "/{id}"});
    const Json stopped = JsonOf(run + Set({"stop.requests=40"}));
    EXPECT_TRUE(Contains(stopped["warnings"].dump(), "ids_redirect"));
    for (const Json& result : {JsonOf(run), JsonOf(Words{"report"} + store)}) {
      EXPECT_EQ(result["total"]["low"], 60) << start;
      EXPECT_EQ(result["total"]["high"], 60);
      EXPECT_FALSE(Contains(result["warnings"].dump(), "ids_redirect"));
    }
    EXPECT_EQ(RunCliqued({"check", folder_ / start}).status, 0);
  }
}

TEST_F(Program, TrustsTheAuthoritiesThatCurlAndPythonWould) {
  const std::string certificate = folder_ / "certificate.pem";
  const std::string key = folder_ / "key.pem";
  ASSERT_EQ(
      RunProcess({"openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=test",
                  "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate})
          .status,
      0);
  const std::string host = "127.0.0.1:" + std::to_string(FreePort());
  Process server(
      {"openssl", "s_server", "-www", "-accept", host, "-cert", certificate, "-key", key});
  server.AwaitOutput("ACCEPT");
  // The server's page is no list, which shows that the connection was made.
  const Words run =
      Words{"run", "--start", "0", "--dry-run"} +
      Set({"source.plugin=http", "source.url=https://" + host + "/{id}", "source.retry_delay=1ms"});
  EXPECT_TRUE(Contains(RunCliqued(run).err, "self-signed certificate"));
  for (const std::string variable : {"SSL_CERT_FILE=", "CURL_CA_BUNDLE=", "REQUESTS_CA_BUNDLE="}) {
    EXPECT_TRUE(
        Contains(RunCliqued(run, {.environment = {variable + certificate}}).err, "not valid JSON"));
  }
}

TEST_F(Program, TakesItsTokenFromASystemdCredential) {
  MockServer server(PlainApi);
  for (const auto& [credential, header] : {std::pair{"hush\n", "Bearer hush"}, {"\n", "none"}}) {
    folder_.Write("token", credential);
    OutputOf(Words{"run", "--dry-run"} + Crawl("http", server.url() + "/users/{id}/friends", "0"),
             {.environment = {"CREDENTIALS_DIRECTORY=" + folder_.path()}});
    EXPECT_EQ(server.Requests().back().Header("Authorization").value_or("none"), header);
  }
  const Words two_lines = Set({"source.token_file=" + folder_.Write("two", "hush\nHost: x\n")});
  const Outcome outcome =
      RunCliqued(Words{"run"} + Crawl("http", server.url() + "/{id}", "0") + two_lines);
  EXPECT_TRUE(Refused(outcome, "on one line"));
  EXPECT_FALSE(Contains(outcome.err, "hush"));
}

TEST_F(Program, ADryRunTakesAFewRequestsAndLeavesNoStore) {
  BlueskyMock mock;
  const Words dry_run = {"run", "--dry-run"};
  const std::string report = OutputOf(dry_run + Crawl("bluesky", mock.server.url(), "start") +
                                      Set({"source.requests_per_second=100", "stop.requests=500"}));
  EXPECT_TRUE(Contains(report, "start lists 13"));
  EXPECT_TRUE(Contains(report, "about 500 requests"));
  EXPECT_LT(mock.server.Count(), 60);
  EXPECT_FALSE(std::filesystem::exists(folder_ / "store"));

  EXPECT_TRUE(Refused(RunCliqued(dry_run + Crawl("bluesky", mock.server.url(), "nobody")),
                      "does not exist"));
  mock.server.SetFault([](int, const auto&, const auto& way) {
    return Respond(way, {.status = 429, .headers = {{"Retry-After", "900"}}});
  });
  EXPECT_TRUE(
      Refused(RunCliqued(dry_run + Crawl("bluesky", mock.server.url(), "start")), "rate limit", 1));
}

TEST_F(Program, RunsAPluginBuiltAgainstTheInstalledHeader) {
  const Outcome installed = RunProcess({CLIQUED_CMAKE, "--install", CLIQUED_BUILD, "--component",
                                        "headers", "--prefix", folder_.path()});
  ASSERT_EQ(installed.status, 0) << installed;
  const std::string source =
      folder_.Write("lines.c", ReadFile(SourcePath("docs/example_plugin/lines.c")));
  const std::string plugin = folder_ / "lines.so";
  const Outcome built =
      RunProcess({CLIQUED_C_COMPILER, "-shared", "-fPIC", "-Wall", "-Wextra", "-Wpedantic",
                  "-Werror", "-I", folder_ / "include", "-o", plugin, source});
  ASSERT_EQ(built.status, 0) << built;

  const MockServer triangle([](const auto&) { return ServerResponse{.body = "1\n2\r\n3\n"}; });
  const Json estimate = JsonOf(Words{"run", "--start", "1"} + Store() +
                               Set({"source.plugin=" + plugin, "source.url=" + triangle.url(),
                                    "stop.draws=50", "sampling.population=3"}));
  EXPECT_EQ(estimate["by_size"].back()["size"], 3);
  EXPECT_NEAR(estimate["total"]["estimate"].get<double>(), 1, 1e-9);
}

TEST_F(Program, ServesAGeneratedNetworkToTheHttpPlugin) {
  const std::string edges = folder_ / "edges";
  const std::string table = folder_ / "table.csv";
  OutputOf({"generate", "--accounts", "300", "--edges", edges, "--attributes", table});
  EXPECT_EQ(ReadFile(edges), OutputOf({"generate", "--accounts", "300"}));
  EXPECT_NE(ReadFile(edges), OutputOf({"generate", "--accounts", "300", "--seed", "2"}));
  const Words attributes = Set({"source.attributes=" + table});
  Process server(Cliqued(Words{"serve-graph", edges, "--page-size", "7"} + attributes));
  server.AwaitOutput("friends\n");
  const std::string url = server.Out().substr(0, server.Out().find('\n'));

  const Words run = Words{"run", "--start", "0"} + Store() +
                    Set({"sampling.population=300", "stop.draws=200", "estimate.estimator=cds",
                         "sampling.burn_in=5", "sampling.thin=2"});
  const Json crawled = JsonOf(run + Set({"source.plugin=http", "source.url=" + url}));
  std::filesystem::remove_all(folder_ / "store");
  const Json read = JsonOf(run + attributes + Set({"source.plugin=file", "source.path=" + edges}));
  EXPECT_EQ(crawled["by_composition"], read["by_composition"]);
  EXPECT_GT(crawled["by_composition"].size(), 10);

  const int port = static_cast<int>(NumberAfter(url, "127.0.0.1:"));
  EXPECT_EQ(Json::parse(Http(port, "GET", "/stats").body)["requests"], crawled["requests"]);
  EXPECT_EQ(Http(port, "GET", "/users/300/friends").status, 404);
  EXPECT_EQ(Http(port, "GET", "/users/0/friends?cursor=999").status, 400);
  EXPECT_EQ(server.Stop(SIGTERM).status, 0);
}

// Two triangles share account 0, and each has a tail with one of the twins at its end.
TEST_F(Program, KeepsEveryColumnOfAServedTable) {
  Process server(
      Cliqued({"serve-graph", folder_.Write("edges.txt", "1 2\n2 3\n1 3\n3 4\n"), "--attributes",
               folder_.Write("people.csv", "id,year,dorm\n1,a,N\n2,b,N\n3,a,N\n4,b,\n")}));
  server.AwaitOutput("/friends\n");
  const std::string url = server.Out().substr(0, server.Out().find('\n'));
  OutputOf(Words{"run", "--start", "1"} + Store() +
           Set({"source.plugin=http", "source.url=" + url}));
  std::set<std::string> categories;
  const Json report = JsonOf(Words{"report", "--attribute", "dorm"} + Store());
  for (const Json& cell : report["population_by_category"]) categories.insert(cell["category"]);
  EXPECT_EQ(categories, (std::set<std::string>{"N", "unknown"}));
}

TEST_F(Program, TwoIdsWithOneHashDoNotEndACrawl) {
  const std::string twin = "twin0000daDavadb", other = "twin04feYb8i9vZX";
  ASSERT_EQ(KeyOf(twin), KeyOf(other));
  const std::map<std::string, Words> lists = {
      {"0", {"1", "2", "3", "4"}}, {"1", {"0", "2", twin}}, {"2", {"0", "1"}}, {twin, {"1"}},
      {"3", {"0", "4", other}},    {"4", {"0", "3"}},       {other, {"3"}}};
  const MockServer server([&](const ServerRequest& request) {
    return ServerResponse{.body = Json(lists.at(request.target.substr(1))).dump()};
  });
  const Outcome outcome =
      RunCliqued(Words{"run", "--start", "0"} + Store() +
                 Set({"source.plugin=http", "source.url=" + server.url() + "/{id}",
                      "estimate.estimator=cds", "stop.draws=200"}));
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_TRUE(Contains(outcome.err, twin));
  EXPECT_TRUE(Contains(outcome.err, other));
  EXPECT_EQ(JsonOf(Words{"check"} + Store())["stored_lists"], 6);
  const Json exact = JsonOf(Words{"report"} + Store() + Set({"estimate.estimator=harvest"}));
  EXPECT_EQ(exact["total"]["estimate"], 3);
}

}  // namespace
}  // namespace cliqued
