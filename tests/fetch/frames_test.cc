// Each network's frame, look-ups and attributes, on a made-up clock.

#include <fmt/format.h>

#include <algorithm>

#include "fetch/batch_mocks.h"
#include "fetch/scripted_crawl.h"
#include "graph/generate.h"
#include "support/expectations.h"
#include "support/json.h"

namespace cliqued {
namespace {

const std::vector<fetch::Job> kListFrame = {{.task = CLIQUED_TASK_FRAME}};

using Named = std::map<std::string, std::string>;

TEST(GitHubFrame, EndsAtTheGreatestIdDespiteGaps) {
  for (const long long last : {3LL, 700LL, 4321LL, 346'000'123LL}) {
    ScriptedCrawl crawl(ScriptedOptions("github"), [last](const ServerRequest& request) {
      Json page = Json::array();
      long long id = std::stoll(*request.Query("since")) + 1;
      for (; id <= last && page.size() < 100; ++id) {
        if (id > 1000 && id < last / 2) id = last / 2;
        if (id % 7 == 0 || id == last) page.push_back({{"id", id}});
      }
      return ServerResponse{.body = page.dump()};
    });
    crawl.Run(kListFrame);
    EXPECT_TRUE(crawl.frame_is_whole);
    EXPECT_EQ(crawl.id_range, (std::pair<std::uint64_t, std::uint64_t>(1, last)));
    EXPECT_LT(crawl.Count(), 30);
  }
}

TEST(GitHubLookUps, TakeAHundredIdsARequestAndFindNoOrganizations) {
  const FollowNetwork network(GenerateNetwork({.accounts = 600, .mean_degree = 6}), 1);
  const GitHubBatchMock mock(network);
  FetchOptions options = QuickOptions("github", mock.server.url());
  options.token = "hush";
  std::map<std::string, Profile> profiles;
  std::atomic<int> answers = 0;
  Categories categories;
  Fetcher fetcher(options, categories, nullptr,
                  {.on_profile = [&](const auto& id, Profile profile) {
                    profiles[id] = profile;
                    ++answers;
                  }});
  fetcher.Pause();
  for (int i = 0; i < 1000; ++i) fetcher.LookUp(std::to_string(i * 7 % 1000));
  fetcher.Resume();
  WaitUntil([&] { return answers == 1000; });
  EXPECT_EQ(mock.server.Count(), 10);
  EXPECT_EQ(mock.invalid_queries, 0);
  for (std::uint64_t id = 0; id < 1000; ++id) {
    const Profile profile = profiles.at(std::to_string(id));
    if (!network.IsUser(id)) {
      EXPECT_EQ(profile, Profile{Standing::kGone}) << id;
    } else {
      EXPECT_EQ(profile.length, std::ranges::count_if(network.Follows(id), [&](auto other) {
                  return network.IsUser(other);
                }));
    }
  }
}

// GraphQL finds only the user 1, and REST finds everybody.
TEST(GitHubLookUps, AreNoLongerBelievedOnceRestFindsAUserThatTheyMissed) {
  FetchOptions options = ScriptedOptions("github");
  options.token = "hush";
  ScriptedCrawl crawl(options, [](const ServerRequest& request) -> ServerResponse {
    if (request.method == "GET") {
      return {.body =
                  request.Path().ends_with("/following") ? "[]" : R"({"login":"a","type":"User"})"};
    }
    EXPECT_EQ(request.Header("X-Github-Next-Global-ID"), "1");
    if (Contains(request.body, "U_kgDOAAAAAQ")) {
      return {.body = R"({"data":{"u0":{"databaseId":1,"following":{"totalCount":4}}}})"};
    }
    return {.body = R"({"data":{"u0":null},"errors":[{"type":"NOT_FOUND","path":["u0"]}]})"};
  });
  for (const int id : {2, 1, 3}) crawl.Run(JobsFor(id, id, CLIQUED_TASK_LOOK_UP));
  EXPECT_TRUE(crawl.Get("1009")->visible());  // It is among the spot checks.
  crawl.Run(JobsFor(4, 4, CLIQUED_TASK_LOOK_UP));
  EXPECT_EQ(crawl.profiles,
            (std::map<std::string, Profile>{
                {"1", {.length = 4}}, {"2", {}}, {"3", {Standing::kGone}}, {"4", {}}}));
}

// The relay names one host on each page. The host hN has 2,500 N accounts, a tenth of them
// inactive.
ServerResponse AtProtocol(const ServerRequest& request) {
  const std::string host = *request.Header("Host");
  const int cursor = std::stoi(request.Query("cursor").value_or("0"));
  if (host == "dead.test" || host == "banned.test") return {.status = 0};
  if (request.target == "/robots.txt") {
    return {.body = host == "closed.test" ? "User-agent: *\nDisallow: /" : ""};
  }
  EXPECT_EQ(request.Query("limit"), "1000");
  Json reply;
  if (request.Path().ends_with(".listHosts")) {
    if (host != "relay.test") return {.status = 501, .body = R"({"error":"MethodNotImplemented"})"};
    const Words hosts = {"h1", "dead", "h2", "closed", "banned", "h3"};
    reply["hosts"] = {{{"hostname", hosts[cursor] + ".test"},
                       {"accountCount", 2000},
                       {"status", hosts[cursor] == "banned" ? "banned" : "active"}}};
    if (cursor + 1 < std::ssize(hosts)) reply["cursor"] = std::to_string(cursor + 1);
    return {.body = reply.dump()};
  }
  if (host == "home.test") return {.status = 501, .body = R"({"message":"Not Implemented"})"};
  const int end = std::min<int>(cursor + 1000, 2500 * NumberAfter(host, "h"));
  std::vector<std::string> repos;
  for (int i = cursor; i < end; ++i) {
    repos.push_back(fmt::format(R"({{"did":"did:web:{}:{}","active":{}}})", host, i, i % 10 != 0));
  }
  return {.body = fmt::format(R"({{"repos":[{}]{}}})", fmt::join(repos, ","),
                              end > cursor ? fmt::format(R"(,"cursor":"{}")", end) : "")};
}

FetchOptions WithRelay(const std::string& relay) {
  FetchOptions options = ScriptedOptions("bluesky");
  options.plugin_settings["bluesky.relay"] = relay;
  return options;
}

constexpr std::size_t kActiveAccounts = 2250 * (1 + 2 + 3);

TEST(BlueskyFrame, HoldsEachHostsActiveAccountsOnceHoweverOftenItIsStopped) {
  for (const std::uint64_t requests_of_run : {1000, 9, 13}) {
    MemoryJournal journal;
    std::multiset<std::string> frame;
    for (bool whole = false; !whole;) {
      FetchOptions options = WithRelay("relay.test");
      options.max_tries = 2;
      options.max_requests = journal.requests + requests_of_run;
      ScriptedCrawl crawl(options, AtProtocol, &journal);
      crawl.Run(kListFrame);
      frame.merge(crawl.frame);
      whole = crawl.frame_is_whole;
      ASSERT_EQ(crawl.Count("banned") + crawl.Count("closed.test/xrpc"), 0);
      ASSERT_LT(journal.requests, 200);
      ASSERT_TRUE(!whole || crawl.Status().frame_requests_left == 0);
    }
    EXPECT_EQ(frame.size(), kActiveAccounts);
    EXPECT_EQ(std::set(frame.begin(), frame.end()).size(), kActiveAccounts);
    EXPECT_EQ(journal.notes.size(), 1);
  }
}

TEST(BlueskyFrame, LosesNoHostWhileOurOwnConnectionIsDown) {
  ScriptedCrawl crawl(WithRelay("relay.test"), AtProtocol);
  crawl.Run(kListFrame, 0.5);
  EXPECT_GT(crawl.Status().frame_requests_left, 0);
  crawl.api = [](const auto&) { return ServerResponse{.status = 0}; };
  crawl.Run({}, 86'400);
  EXPECT_FALSE(crawl.frame_is_whole);
  crawl.api = AtProtocol;
  crawl.Run();
  EXPECT_EQ(crawl.frame.size(), kActiveAccounts);
}

TEST(BlueskyFrame, IsAServersOwnAccountsIfItKnowsNoHosts) {
  ScriptedCrawl crawl(WithRelay("https://h1.test/"), AtProtocol);
  crawl.Run(kListFrame);
  EXPECT_EQ(crawl.frame.size(), 2250);
  ScriptedCrawl without(ScriptedOptions("bluesky"), AtProtocol);
  EXPECT_TRUE(Contains(MessageOf<Error>([&] { without.Run(kListFrame); }), "sampling.start"));
}

// Account n follows 1,000 n others. Every fifth is gone, and every seventh has opted out.
ServerResponse BlueskyProfiles(const ServerRequest& request) {
  Json profiles = Json::array();
  for (const auto& [name, did] : request.Parameters()) {
    const long long account = NumberAfter(did, "did:");
    if (account % 5 == 0) continue;
    profiles.push_back({{"did", did},
                        {"followsCount", 1000 * account},
                        {"followersCount", 250},
                        {"labels", {{{"val", account % 7 == 0 ? "!no-unauthenticated" : "bot"}}}}});
  }
  return {.body = Json{{"profiles", profiles}}.dump()};
}

TEST(BlueskyLookUps, TakeTwentyFiveAccountsARequest) {
  ScriptedCrawl crawl(ScriptedOptions("bluesky"), BlueskyProfiles);
  crawl.Run(JobsFor(1, 100, CLIQUED_TASK_LOOK_UP, "did:"));
  EXPECT_EQ(crawl.Count(), 4);
  EXPECT_EQ(crawl.profiles["did:9"], (Profile{.length = 9000}));
  EXPECT_EQ(crawl.profiles["did:11"].standing, Standing::kOverCap);
  EXPECT_EQ(crawl.profiles["did:5"].standing, Standing::kGone);
  EXPECT_EQ(crawl.profiles["did:7"].standing, Standing::kHidden);
  crawl.Run(JobsFor(105, 105, CLIQUED_TASK_LOOK_UP, "did:"));
  EXPECT_EQ(crawl.profiles.at("did:105"), Profile{});  // A reply without any profile shows nothing.
}

TEST(MastodonFrame, SpreadsOverTheDirectoryAndSkipsThoseWithoutFollows) {
  ScriptedCrawl crawl(ScriptedOptions("mastodon"), [](const ServerRequest& request) {
    Json page = Json::array();
    const int first = std::stoi(*request.Query("offset"));
    for (int id = first; id < std::min(first + 80, 2040); ++id) {
      page.push_back(
          {{"id", id}, {"acct", "a"}, {"following_count", id % 2 * 50}, {"followers_count", 20}});
    }
    return ServerResponse{.body = page.dump()};
  });
  EXPECT_EQ(crawl.Status().frame, FrameKind::kStarts);
  crawl.Run(kListFrame);
  EXPECT_EQ(crawl.Count(), 4);
  EXPECT_EQ(crawl.frame.size(), 40 + 40 + 40 + 20);
  EXPECT_TRUE(crawl.frame.contains("2039"));
}

TEST(KeptAttributes, OfBlueskyAreFreeUnlessAskedFor) {
  const auto api = [](const ServerRequest& request) -> ServerResponse {
    if (request.Path().ends_with(".getProfiles")) return BlueskyProfiles(request);
    if (request.Path().ends_with(".getAuthorFeed")) {
      return {.body = R"({"feed":[{"post":{"record":{"langs":["pt-BR"]}}},{"post":{"record":{}}},
          {"reason":{},"post":{"record":{"langs":["en"]}}}]})"};
    }
    return {.body = R"({"subject":{"handle":"a.bsky.social","createdAt":"2024-11-05T00:00:00Z",
        "description":"Free text"},"follows":[{"did":"did:2"}]})"};
  };
  Named expected = {
      {"year", "2024"}, {"month", "2024-11"}, {"domain", "bsky.social"}, {"bot", "person"}};
  FetchOptions options = ScriptedOptions("bluesky");
  ScriptedCrawl plain(options, api);
  plain.Get("did:1");
  EXPECT_EQ(plain.attributes["did:1"], expected);
  EXPECT_EQ(plain.Count(), 1);

  options.plugin_settings.insert(
      {{"attribute", "language"}, {"attributes", "language\nfollowers"}});
  MemoryJournal journal;
  options.max_requests = 2;
  ScriptedCrawl(options, api, &journal).Run({{.account = "did:1"}});
  options.max_requests = 3;
  ScriptedCrawl resumed(options, api, &journal);
  EXPECT_EQ(resumed.Get("did:1")->size(), 1);
  expected.insert({{"followers", "100-999"}, {"language", "pt"}});
  EXPECT_EQ(resumed.attributes["did:1"], expected);
  EXPECT_EQ(resumed.CategoryOf("did:1"), "pt");
}

TEST(KeptAttributes, OfAnyApiAreItsObjectAndThoseNamed) {
  FetchOptions options = ScriptedOptions("http", "/{id}");
  options.plugin_settings.insert({{"attribute", "dorm"}, {"http.attributes.country", "/owner/cc"}});
  ScriptedCrawl crawl(options, [](const ServerRequest& request) -> ServerResponse {
    return {.body = fmt::format(R"({{"friends":[],"attribute":"f","owner":{{"cc":"PT"}},)"
                                R"("attributes":{{"year":2008,"tags":[1],"dorm":{}}}}})",
                                request.target == "/1" ? "null" : "\"North\"")};
  });
  crawl.Run(JobsFor(1, 2));
  EXPECT_EQ(crawl.attributes["2"], (Named{{"country", "PT"}, {"year", "2008"}, {"dorm", "North"}}));
  EXPECT_EQ(crawl.CategoryOf("2"), "North");
  EXPECT_EQ(crawl.CategoryOf("1"), "unknown");
}

}  // namespace
}  // namespace cliqued
