// Requests for many accounts at once save requests, and change no result.

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>

#include "fetch/batch_mocks.h"
#include "fetch/harness.h"
#include "fetch/network_mocks.h"
#include "graph/generate.h"
#include "support/expectations.h"
#include "support/json.h"

namespace cliqued {
namespace {

using Fault = GitHubBatchMock::Fault;

const FollowNetwork& Follows() {
  static const FollowNetwork network(GenerateNetwork({.accounts = 2000, .mean_degree = 8}));
  return network;
}

// A crawl with the shipped settings, but for the pace.
Words CrawlOf(const std::string& plugin, const MockServer& server, const std::string& start,
              const TempFolder& folder, int draws) {
  Words words = Words{"run", SourcePath("config/" + plugin + ".toml"), "--start", start} +
                Set({"store.path=" + folder / "store", "source.url=" + server.url(),
                     "source.requests_per_second=0", "source.retry_delay=1ms", "cliques.threads=1",
                     "stop.relative_error=0.001", fmt::format("stop.draws={}", draws)});
  if (plugin != "github") return words;
  return words + Set({"source.token_file=" + folder.Write("token", "hush")});
}

// A short crawl cannot estimate the size of so large a network.
Words SizedCrawlOf(const std::string& plugin, const MockServer& server, const std::string& start,
                   const TempFolder& folder, int draws) {
  return CrawlOf(plugin, server, start, folder, draws) +
         Set({fmt::format("sampling.population={}", Follows().users())});
}

void ExpectSameResult(const Json& one, const Json& other) {
  EXPECT_GT(one["total"]["estimate"], 0);
  for (const char* field :
       {"total", "by_size", "by_composition", "excluded", "lists", "warnings"}) {
    EXPECT_EQ(one[field], other[field]) << field;
  }
}

// Twice kills the crawl as it waits for the reply to that many requests of `route`.
Json CrawlWithKills(MockServer& server, const Words& crawl, std::string_view route, int requests) {
  for (int kill = 0; kill < 2; ++kill) {
    std::atomic<bool> stalled = false;
    server.SetFault([&, seen = 0, held = std::shared_ptr<Responder>()](
                        int, const ServerRequest& request, const auto& way) mutable {
      if (!Contains(request.target, route) || ++seen != requests) return false;
      held = way;
      return stalled = true;
    });
    Process daemon(Cliqued(crawl));
    daemon.Await([&] { return stalled.load(); });
    daemon.Stop(SIGKILL);
    server.SetFault(nullptr);
  }
  return JsonOf(crawl);
}

// Also checks the store.
int ListsIn(const std::string& store) { return JsonOf({"check", store})["stored_lists"]; }

TEST(GraphQlMock, ChargesAndRefusesAsDocumented) {
  const auto query = [](const std::string& user) {
    return GraphQlQuery::Parse(R"({node(id:"a"){...on User{)" + user + "}}}");
  };
  EXPECT_EQ(query("following(first:100){totalCount}").points, 1);
  const std::string nested =
      "following(first:100){nodes{following(first:50){nodes{following(first:";
  EXPECT_EQ(query(nested + "60){totalCount}}}}}").points, 51);  // 1 + 100 + 5,000 fetches.
  for (const std::string& bad :
       Words{"follows", "following{totalCount}", "following(first:101){totalCount}",
             "following(first:1)", "id{id}", R"(following(first:"1"){totalCount})",
             nested + "100){totalCount}}}}}"}) {
    EXPECT_THROW(query(bad), std::invalid_argument) << bad;
  }
}

class GitHubBatches : public testing::TestWithParam<Fault> {};

TEST_P(GitHubBatches, GiveTheListsOfTheNetwork) {
  const GitHubBatchMock mock(Follows(), GetParam());
  FetchOptions options = QuickOptions("github", mock.server.url());
  options.token = "hush";
  options.connections = 1;
  options.max_neighbors = 1000;
  Harness fetcher(options);
  fetcher->Resolve("start");
  constexpr std::uint64_t kFirst = 2'000'000 - 396;  // The last four are not users.
  for (std::uint64_t i = 0; i < 400; ++i) fetcher->Fetch(std::to_string(kFirst + i));
  for (std::uint64_t account = kFirst; account < kFirst + 400; ++account) {
    const ListPtr list = fetcher.Await(std::to_string(account));
    std::vector<std::uint64_t> users = Follows().Follows(account);
    std::erase_if(users, [](std::uint64_t one) { return !Follows().IsUser(one); });
    if (users.size() > *options.max_neighbors) {
      EXPECT_EQ(list->standing(), Standing::kOverCap);
    } else if (Follows().IsUser(account)) {
      EXPECT_TRUE(std::ranges::equal(list->keys(), users)) << account;
      EXPECT_EQ(fetcher.CategoryOf(list), std::to_string(2020 + account % 3));
    } else {
      EXPECT_EQ(list->standing(), Standing::kGone);
    }
  }
  EXPECT_EQ(mock.invalid_queries, 0);
  EXPECT_TRUE(fetcher->Status().warnings.empty());
  if (GetParam() == Fault::kNoGraphQl) {
    EXPECT_LT(mock.server.Count("/graphql"), 25);
  } else {
    EXPECT_LT(mock.server.Count(), 200);  // REST alone takes over 800.
    WaitUntil([&] { return fetcher->Status().queued == 0; });
    const FetchStatus::Allowance allowance = fetcher->Status().allowances.back();
    EXPECT_EQ(allowance.name, "GraphQL points");
    EXPECT_EQ(allowance.remaining, 50'000 - mock.points);
  }
}

INSTANTIATE_TEST_SUITE_P(Under, GitHubBatches,
                         testing::Values(Fault::kNone, Fault::kNoGraphQl, Fault::kTimeOuts,
                                         Fault::kPartialData, Fault::kSecondaryLimit));

TEST(Batches, AnOutageCostsNoAccountAndARevokedTokenEndsTheCrawl) {
  GitHubBatchMock mock(Follows());
  FetchOptions options = QuickOptions("github", mock.server.url());
  options.token = "hush";
  Harness fetcher(options);
  fetcher->Resolve("start");
  mock.server.SetFault([left = 30](int, const auto&, const auto& way) mutable {
    return left-- > 0 && Respond(way, HtmlError(502));
  });
  for (int account = 100; account < 140; ++account) fetcher->Fetch(std::to_string(account));
  WaitUntil([&] { return fetcher.delivered() == 41; });
  EXPECT_EQ(fetcher.excluded(), 0);
  mock.server.SetFault([](int, const auto&, const auto& way) {
    return Respond(way, {.status = 401, .body = R"({"message":"Bad credentials"})"});
  });
  EXPECT_EQ(fetcher.Get("200"), nullptr);
  EXPECT_TRUE(Contains(fetcher.fatal(), "Bad credentials"));
}

TEST(Batches, GitHubGivesTheResultOfRestInFarFewerRequestsDespiteKills) {
  const GitHubBatchMock rest(Follows(), Fault::kNoGraphQl);
  const Json expected = JsonOf(SizedCrawlOf("github", rest.server, "start", TempFolder(), 400));
  GitHubBatchMock mock(Follows());
  const TempFolder folder;
  const Words crawl = SizedCrawlOf("github", mock.server, "start", folder, 400);
  ExpectSameResult(CrawlWithKills(mock.server, crawl, "/graphql", 12), expected);
  EXPECT_LT(2 * mock.server.Count(), rest.server.Count());
  EXPECT_LE(mock.points, mock.server.Count("/graphql"));
}

TEST(Batches, ADryRunCountsGitHubsPoints) {
  const GitHubBatchMock mock(Follows());
  std::string report =
      OutputOf(CrawlOf("github", mock.server, "start", TempFolder(), 6000) + Words{"--dry-run"});
  EXPECT_TRUE(Contains(report, "Budget          stop.draws"));
  std::erase(report, ',');
  const long long guess = NumberAfter(report, "at about ");
  EXPECT_TRUE(guess > 500 && guess < 3000) << report;  // REST takes over 6,000.
}

TEST(Batches, ScreeningSavesRequestsAndNoFaultOfItChangesTheResult) {
  const std::string start = BlueskyBatchMock::IdOf(Follows().start());
  BlueskyBatchMock plain(Follows());
  plain.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return !request.Path().ends_with(".getFollows") && Respond(way, HtmlError(501));
  });
  const Json expected = JsonOf(SizedCrawlOf("bluesky", plain.server, start, TempFolder(), 1000));
  BlueskyBatchMock mock(Follows());
  const TempFolder folder;
  const Words crawl = SizedCrawlOf("bluesky", mock.server, start, folder, 1000);
  ExpectSameResult(CrawlWithKills(mock.server, crawl, "getRelationships", 50), expected);
  EXPECT_LT(mock.server.Count("getFollows"), 0.85 * plain.server.Count("getFollows"));
}

TEST(Batches, PairChecksGiveTheCountsOfWholeListsInFewerRequests) {
  const FollowNetwork network(GenerateNetwork({.accounts = 20'000, .mean_degree = 70}));
  const auto crawl = [&](const MockServer& server, const TempFolder& folder) {
    return CrawlOf("bluesky", server, BlueskyBatchMock::IdOf(network.start()), folder, 900) +
           Set({"source.attribute=year", fmt::format("sampling.population={}", network.users())});
  };
  BlueskyBatchMock plain(network);
  plain.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return !request.Path().ends_with(".getFollows") && Respond(way, HtmlError(501));
  });
  const TempFolder whole;
  const Json expected = JsonOf(crawl(plain.server, whole));
  BlueskyBatchMock mock(network);
  const TempFolder folder;
  ExpectSameResult(CrawlWithKills(mock.server, crawl(mock.server, folder), "getProfiles", 10),
                   expected);
  EXPECT_LT(mock.server.Count(), plain.server.Count("getFollows"));

  const Words recoded = Set({"estimate.recode.odd=[\"2021\"]", "cliques.kind=all"});
  ExpectSameResult(JsonOf(Words{"report", folder / "store"} + recoded),
                   JsonOf(Words{"report", whole / "store"} + recoded));
  EXPECT_LT(3 * ListsIn(folder / "store"), 2 * ListsIn(whole / "store"));

  // Accounts that fail for a while leave no trace in the partial lists.
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return request.Path().ends_with(".getFollows") &&
           NumberAfter(*request.Query("actor"), "did:plc:") % 16 == 1 &&
           Respond(way, HtmlError(500));
  });
  const TempFolder failing;
  const Words again = crawl(mock.server, failing) + Set({"source.max_tries=2"});
  EXPECT_GT(JsonOf(again)["excluded"]["failed"], 0);
  mock.server.SetFault(nullptr);
  ExpectSameResult(JsonOf(again + Words{"--retry-failed"}), expected);
}

TEST(Batches, AScreenedCrawlOfASmallNetworkStillEndsWithTheExactCount) {
  const FollowNetwork network(GenerateNetwork({.accounts = 1500, .mean_degree = 6}), 1);
  const BlueskyBatchMock mock(network);
  const TempFolder folder;
  std::string ties;
  for (std::uint64_t one = 0; one < network.users(); ++one) {
    for (const std::uint64_t other : network.Follows(one)) {
      if (other > one && network.IsUser(other) && !BlueskyBatchMock::Blocked(one, other)) {
        ties += fmt::format("{} {}\n", one, other);
      }
    }
  }
  const Json exact = JsonOf({"exact", folder.Write("ties.txt", ties)});
  const std::string start = BlueskyBatchMock::IdOf(network.start());
  const Json crawled = JsonOf(CrawlOf("bluesky", mock.server, start, folder, 500'000) +
                              Set({"stop.relative_error=0.00001"}));
  EXPECT_GT(mock.server.Count("getRelationships"), 0);
  EXPECT_EQ(crawled["stop_reason"], "exhausted");
  EXPECT_EQ(crawled["total"]["estimate"], std::stod(exact["total"]["count"].get<std::string>()));
}

using Findings = std::map<std::string, std::optional<bool>>;

// Checks each account against `other`, or else itself, once the start account's list is in.
Findings CheckAll(const FetchOptions& options, const std::string& start, const Findings& accounts,
                  const std::string& other = "") {
  Categories categories;
  Findings findings;
  std::atomic<std::size_t> answered = 0;
  Fetcher fetcher(options, categories, nullptr,
                  {.on_check = [&](const auto& account, const auto&, const CheckResult& result) {
                    findings[account] = result.holds;
                    ++answered;
                  }});
  fetcher.Resolve(start);
  for (const auto& [account, _] : accounts) fetcher.Check(account, other.empty() ? account : other);
  WaitUntil([&] { return answered == accounts.size(); });
  return findings;
}

TEST(Batches, ATieCheckOutlastsItsSessionAndLeavesDoubtToTheLists) {
  BlueskyMock mock(true);
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    if (!Contains(request.target, "getRelationships")) return false;
    if (request.Header("Authorization") != "Bearer access2") {
      return Respond(way, {.status = 400, .body = R"({"error":"ExpiredToken"})"});
    }
    return Respond(way, {.body = R"({"actor":"me","relationships":[{"did":"idol","following":"a"},
        {"did":"fan","followedBy":"a"},{"did":"friend","following":"a","followedBy":"a"},
        {"did":"listed","following":"a","followedBy":"a","blockedByList":"a"},
        {"actor":"unknown","notFound":true}]})"});
  });
  FetchOptions options = QuickOptions("bluesky", mock.server.url());
  options.plugin_settings["bluesky.identifier"] = "me.example";
  options.token = BlueskyMock::kPassword;
  const Findings expected = {{"idol", false}, {"fan", false},  {"friend", true},
                             {"listed", {}},  {"unknown", {}}, {"omitted", {}}};
  EXPECT_EQ(CheckAll(options, "start", expected, "me"), expected);
}

TEST(Batches, AnAccountCheckNeverLeavesAnAccountOut) {
  BlueskyMock mock;
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return Contains(request.target, "getProfiles") && Respond(way, {.body = R"({"profiles":[
        {"did":"plain","followsCount":800,"viewer":{"blockedBy":false}},
        {"did":"near-cap","followsCount":801},{"did":"no-count"},
        {"did":"blocks-us","followsCount":1,"viewer":{"blockedBy":true}},
        {"did":"shy","followsCount":1,"labels":[{"val":"!no-unauthenticated"}]}]})"});
  });
  FetchOptions options = QuickOptions("bluesky", mock.server.url());
  options.max_neighbors = 1000;
  const Findings expected = {{"plain", true},   {"near-cap", {}}, {"no-count", {}},
                             {"blocks-us", {}}, {"shy", {}},      {"gone", {}}};
  EXPECT_EQ(CheckAll(options, "start", expected), expected);
}

// Account 1 follows 2 and 3, and only 2 follows back.
TEST(Batches, MastodonsFollowersShowOneWayFollowsOnlyIfTheyAreWhole) {
  for (const int stated : {1, 2, 500}) {
    const MockServer server([=](const ServerRequest& request) -> ServerResponse {
      if (request.Path().ends_with("/followers")) return {.body = R"([{"id":"2"}])"};
      if (request.Path().ends_with("/following")) {
        return {.body = R"([{"id":"2","acct":"bo"},{"id":"3","acct":"cy"}])"};
      }
      return {.body = Json{{"id", "1"}, {"acct", "ada"}, {"followers_count", stated}}.dump()};
    });
    Findings expected = {{"2", {}}, {"3", {}}};
    if (stated == 1) expected["3"] = false;
    EXPECT_EQ(CheckAll(QuickOptions("mastodon", server.url()), "ada", expected, "1"), expected);
    EXPECT_EQ(server.Count("/followers") > 0, stated < 80);
  }
}

TEST(Batches, BlueskysCountSavesMostPagesOfAListFarOverTheCap) {
  const BlueskyBatchMock mock(Follows());
  std::uint64_t account = Follows().start();
  while (Follows().Follows(account).size() < 4000) ++account;
  FetchOptions options = QuickOptions("bluesky", mock.server.url());
  options.max_neighbors = 2000;
  EXPECT_EQ(Harness(options).Get(BlueskyBatchMock::IdOf(account))->standing(), Standing::kOverCap);
  EXPECT_EQ(mock.server.Count(), 6);

  // Its count is over this cap, and its list is not.
  options.max_neighbors = Follows().Follows(account).size() - 5;
  EXPECT_TRUE(Harness(options).Get(BlueskyBatchMock::IdOf(account))->visible());
}

// Account n follows 80 others if n is 1, none if it is 2, and otherwise one.
TEST(Batches, MastodonSkipsWhatCountsShowToBeEmptyUnlessTheyHaveBeenTooLow) {
  for (const bool counts_are_true : {true, false}) {
    const MockServer server([=](const ServerRequest& request) -> ServerResponse {
      const long long account = NumberAfter(request.target, "/accounts/");
      const int length = account == 1 ? 80 : account == 2 ? 0 : 1;
      if (!request.Path().ends_with("/following")) {
        const int count = counts_are_true || account != 3 ? length : 0;
        return {.body = Json{{"id", account}, {"following_count", count}}.dump()};
      }
      if (request.Query("max_id")) return {.body = "[]"};
      Json page = Json::array();
      for (int i = 0; i < length; ++i) page.push_back({{"id", 100 + i}, {"acct", "ada"}});
      return {.body = page.dump(),
              .headers = {{"Link", length == 80 ? "<following?max_id=9>; rel=next" : ""}}};
    });
    Harness fetcher(QuickOptions("mastodon", server.url()));
    for (int account = 3; account < 30; ++account) {
      EXPECT_EQ(fetcher.Get(std::to_string(account))->size(), 1);
    }
    EXPECT_EQ(fetcher.Get("1")->size(), 80);
    EXPECT_TRUE(fetcher.Get("2")->visible());
    EXPECT_EQ(server.Count("max_id") + server.Count("/2/following"), counts_are_true ? 0 : 2);
  }
}

}  // namespace
}  // namespace cliqued
