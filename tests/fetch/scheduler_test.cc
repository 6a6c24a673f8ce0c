// The scheduler by itself, on a made-up clock: refusals, waits, batches and other hosts.

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/hash.h"
#include "fetch/robots.h"
#include "fetch/scripted_crawl.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

long long AccountOf(const ServerRequest& request) { return NumberAfter(request.target, "/users/"); }
ServerResponse Friends(const ServerRequest&) { return {.body = R"(["a","b"])"}; }

int Excluded(const ScriptedCrawl& crawl) {
  return static_cast<int>(
      std::ranges::count_if(crawl.lists, [](const auto& one) { return !one.second->visible(); }));
}

class Scheduling : public testing::Test {
 protected:
  Scheduling() { crawl_.Get("0"); }

  ScriptedCrawl crawl_{ScriptedOptions("http", "/users/{id}/"), Friends};
};

TEST_F(Scheduling, AFailingAccountIsTriedAtDoublingIntervalsAndThenLeftOut) {
  crawl_.api = [](const auto& request) {
    return AccountOf(request) == 7 ? HtmlError(500) : Friends(request);
  };
  EXPECT_EQ(crawl_.Get("7")->standing(), Standing::kFailed);
  std::erase_if(crawl_.sent, [](const auto& one) { return !one.url.ends_with("/7/"); });
  ASSERT_EQ(crawl_.sent.size(), 10);
  for (int i = 1; i < 10; ++i) {
    EXPECT_NEAR(crawl_.sent[i].seconds - crawl_.sent[i - 1].seconds, 0.1 * (1 << (i - 1)) + 0.04,
                0.03);
  }
}

TEST_F(Scheduling, OnceAFailureHasPassedAnAccountGetsASecondRound) {
  crawl_.api = [](const auto& request) {
    return AccountOf(request) > 7 ? HtmlError(500) : Friends(request);
  };
  crawl_.Run({{.account = "8", .failed_before = true}});
  EXPECT_EQ(crawl_.Count("/8/"), 10);
  crawl_.Run({{.account = "7", .failed_before = true}});
  EXPECT_EQ(crawl_.Get("9")->standing(), Standing::kFailed);
  EXPECT_EQ(crawl_.Count("/9/"), 20);
}

TEST_F(Scheduling, AnOutageOfADayCostsNoAccountAndFewRequests) {
  for (const int status : {0, 403, 404, 503}) {
    const double end = crawl_.seconds() + 86'400;
    crawl_.api = [&](const auto& request) {
      return crawl_.seconds() < end ? HtmlError(status) : Friends(request);
    };
    crawl_.sent.clear();
    crawl_.Run(JobsFor(1, 100), 3600);
    EXPECT_EQ(crawl_.Status().wait->kind, FetchStatus::Wait::Kind::kOutage);
    crawl_.Run();
    EXPECT_EQ(crawl_.Status().queued, 0);
    EXPECT_EQ(Excluded(crawl_), 0);
    EXPECT_LT(crawl_.Count(), 100 + 86'400 / 300 + 50);
    EXPECT_LT(crawl_.seconds(), end + 310);
  }
}

TEST_F(Scheduling, AnEndWithoutAPageIsBelievedSoonerOnceUsualUnlessOneProvesFalse) {
  int faults = 1;
  crawl_.api = [&](const auto& request) -> ServerResponse {
    const long long account = AccountOf(request);
    return account == 0 || (account == 5 && faults-- <= 0) ? Friends(request)
                                                           : ServerResponse{.body = "{}"};
  };
  std::vector<int> requests;
  for (const std::string id : {"1", "2", "3", "4", "5", "6"}) {
    EXPECT_EQ(crawl_.Get(id)->size(), id == "5" ? 2 : 0);
    requests.push_back(crawl_.Count("/" + id + "/"));
  }
  EXPECT_EQ(requests, (std::vector{6, 6, 6, 2, 2, 6}));
}

TEST_F(Scheduling, ADeadIdOfAFrameCostsAboutOneRequestAndAnOutageStillShows) {
  const auto is_dead = [](long long id) { return id > 0 && Mix(id) % 2 == 0; };
  double outage_ends = 0;
  crawl_.api = [&](const auto& request) {
    return is_dead(AccountOf(request)) || crawl_.seconds() < outage_ends ? HtmlError(404)
                                                                         : Friends(request);
  };
  for (int first = 1; first < 2000; first += 100) crawl_.Run(JobsFor(first, first + 99));
  EXPECT_LT(crawl_.Count(), 2120);
  outage_ends = crawl_.seconds() + 60;
  crawl_.Run(JobsFor(2001, 2200));
  for (int id = 1; id <= 2200; ++id) {
    ASSERT_EQ(crawl_.lists.at(std::to_string(id))->visible(), !is_dead(id)) << id;
  }
}

TEST_F(Scheduling, WaitsAsLongAsItIsTold) {
  crawl_.api = [left = 1](const auto& request) mutable {
    return left-- > 0 ? ServerResponse{.status = 429, .headers = {{"Retry-After", "900"}}}
                      : Friends(request);
  };
  EXPECT_TRUE(crawl_.Get("1")->visible());
  EXPECT_NEAR(crawl_.sent.back().seconds, 900, 0.2);
  EXPECT_EQ(crawl_.Count("/1/"), 2);
}

TEST_F(Scheduling, AnIdThatRedirectsIsAWarningOnlyIfListsNameBoth) {
  for (const std::string target : {"7-ada", "a"}) {
    crawl_.api = [&](const ServerRequest& request) -> ServerResponse {
      if (request.target != "/users/7/") return Friends(request);
      return {.status = 301, .headers = {{"Location", "/users/" + target + "/"}}};
    };
    EXPECT_EQ(crawl_.Get("7")->size(), 2);
    const std::vector<Notice> warnings = crawl_.Status().warnings;
    EXPECT_EQ(warnings.empty() ? "none" : warnings[0].code,
              target == "a" ? "ids_redirect" : "none");
  }
}

TEST(Scheduler, APluginsDefaultsHoldInTheLibraryAndUnderAnyFileName) {
  const TempFolder folder;
  FetchOptions options = ScriptedOptions("mastodon");
  std::filesystem::copy_file(options.plugin, folder / "mine.so");
  options.plugin = folder / "mine.so";
  options.connections = 2;
  const NetworkDefaults limits = LimitsOf(options);
  EXPECT_EQ(limits.name, "mastodon");
  EXPECT_EQ(limits.max_neighbors, 5000);
  EXPECT_EQ(limits.connections, 2);
  ScriptedCrawl crawl(options, [](const auto&) {
    return ServerResponse{.body = R"({"id":"1","suspended":true})"};
  });
  crawl.Run(JobsFor(1, 101));
  EXPECT_NEAR(crawl.seconds(), 102, 0.5);  // One a second, less 2%.
}

TEST(Scheduler, ExtraHeadersAreAsSecretAsTheToken) {
  FetchOptions options = ScriptedOptions("http", "/users/{id}/");
  options.headers = {{"Client-Id", "study-app"}, {"accept", "application/x-ours"}};
  ScriptedCrawl crawl(options, [](const ServerRequest& request) -> ServerResponse {
    const bool at_home = request.Header("Host") == "home.test";
    EXPECT_EQ(request.Header("Client-Id").has_value(), at_home);
    if (!at_home) return Friends(request);
    EXPECT_EQ(request.Header("Accept"), "application/x-ours");
    if (AccountOf(request) == 2) return {.status = 500, .body = R"({"error":"study-app is busy"})"};
    return {.status = 302, .headers = {{"Location", "https://other.test/list"}}};
  });
  EXPECT_TRUE(crawl.Get("1")->visible());
  crawl.Run({{.account = "2"}}, 5);
  EXPECT_TRUE(Contains(crawl.Status().wait->cause, "[secret] is busy"));
}

TEST(Scheduler, ExcludedIdsLeaveNoTraceInListsOrNotes) {
  FetchOptions options = ScriptedOptions("http", "/users/{id}/");
  options.excluded = [](std::string_view id) { return id == "private"; };
  options.max_requests = 2;
  MemoryJournal journal;
  ScriptedCrawl crawl(
      options,
      [](const ServerRequest& request) -> ServerResponse {
        return {.body =
                    fmt::format(R"({{"friends":["private","b"],"next":{}}})", AccountOf(request))};
      },
      &journal);
  EXPECT_EQ(crawl.Get("0")->size(), 1);
  crawl.Run({{.account = "1"}});
  ASSERT_EQ(journal.notes.size(), 2);
  for (const auto& [key, note] : journal.notes) EXPECT_FALSE(Contains(note, "private"));
}

TEST(Scheduler, ALimitThatIsNotOneRoutesHoldsUpAllOfThem) {
  for (const char* remaining : {"4000", "0"}) {
    FetchOptions options = ScriptedOptions("github");
    options.token = "hush";
    ScriptedCrawl crawl(options, [=](const ServerRequest& request) -> ServerResponse {
      if (request.method == "POST") return {.body = R"({"data":{}})"};
      return {.status = 403,
              .body = R"({"message":"rate limit"})",
              .headers = {{"Retry-After", "600"}, {"X-RateLimit-Remaining", remaining}}};
    });
    crawl.Run({{.task = CLIQUED_TASK_FRAME}}, 10);
    crawl.Run(JobsFor(1, 5, CLIQUED_TASK_LOOK_UP), 500);
    EXPECT_EQ(crawl.Count("/graphql"), std::string(remaining) == "0" ? 1 : 0);
  }
}

// The share of 2,000 full batches that fail, and the mean size of the rest.
std::pair<double, double> SendBatches(const std::function<bool(int, std::size_t)>& fails) {
  fetch::BatchPool pool(100);
  double failed = 0;
  double answered = 0;
  for (int batch = 0; batch < 2000; ++batch) {
    const std::size_t size = pool.size();
    const bool failure = fails(batch, size);
    failure ? pool.NoteFailed(size) : pool.NoteAnswered(size, size);
    failure ? ++failed : answered += static_cast<double>(size);
  }
  return {failed / 2000, answered / (2000 - failed)};
}

TEST(BatchSize, StaysBelowOneThatTimesOutAndRecoversFromOtherFailures) {
  const auto [failed, size] = SendBatches([](int, std::size_t members) { return members > 20; });
  EXPECT_LT(failed, 0.006);
  EXPECT_GT(size, 14);
  EXPECT_GT(SendBatches([](int batch, auto) { return Mix(batch) % 50 == 0; }).second, 75);
  EXPECT_GT(SendBatches([](int batch, auto) { return batch < 30; }).second, 95);
}

TEST(Robots, FollowTheStandard) {
  const auto allows = [](const std::string& file, const char* target) {
    return fetch::RobotsRules(file, "cliqued/0.2 (me@example.org)").Allow(target);
  };
  const std::string all = "User-agent: *\n";
  EXPECT_TRUE(allows("<html>Not here</html>", "/api"));
  EXPECT_TRUE(allows(all + "Disallow:", "/api"));
  EXPECT_TRUE(allows("Disallow: /\nUser-agent: other\nDisallow: /", "/api"));
  EXPECT_FALSE(allows("\xef\xbb\xbfuser-agent : * # All.\r\n\r\nDISALLOW:/a\r", "/api"));
  EXPECT_TRUE(allows(all + "Disallow: /API", "/api"));
  EXPECT_TRUE(allows(all + "Disallow: /\nUser-agent: Cliqued\nDisallow:", "/api"));
  EXPECT_FALSE(allows("User-agent: cliqued\nSitemap: /s\nUser-agent: b\nDisallow: /", "/api"));
  EXPECT_FALSE(allows("User-agent: cliqued\nAllow: /x\nUser-agent: cliqued\nDisallow: /", "/api"));
  EXPECT_TRUE(allows(all + "Disallow: /\nAllow: /api", "/api/v1"));
  EXPECT_FALSE(allows(all + "Allow: /api\nDisallow: /api/v1", "/api/v1"));
  EXPECT_TRUE(allows(all + "Disallow: /api\nAllow: /api", "/api"));
  EXPECT_FALSE(allows(all + "Disallow: /*/following*max_id", "/api/7/following?max_id=3"));
  EXPECT_FALSE(allows(all + "Disallow: /*ing$", "/following/ring"));
  EXPECT_TRUE(allows(all + "Disallow: /*ing$", "/following?limit=80"));
  EXPECT_FALSE(allows(all + "Disallow: /%61/é", "/a/%c3%A9"));
  EXPECT_TRUE(allows(all + "Disallow: /a/b", "/a%2Fb"));
}

// Each server's name says what its robots.txt does.
ServerResponse Federation(const ServerRequest& request) {
  const std::string host = *request.Header("Host");
  if (request.target == "/robots.txt") {
    if (host == "missing.test" || host == "broken.test")
      return HtmlError(host[0] == 'm' ? 404 : 503);
    return {.body = "User-agent: *\nDisallow: /" +
                    std::string(host == "closed.test" ? "api" : "media")};
  }
  if (request.Path().ends_with("/lookup")) return {.body = R"({"id":"1","following_count":1})"};
  return {.body = R"([{"id":"2","acct":"bo","url":"https://web.test/@bo"}])"};
}

TEST(OtherServers, AreAskedOnlyAsTheirRobotsFileAndTheUserAllow) {
  FetchOptions options = ScriptedOptions("mastodon");
  options.plugin_settings["mastodon.scope"] = "federated";
  options.allowed_servers = {"Open.test", "missing.test", "closed.test", "broken.test"};
  ScriptedCrawl crawl(options, Federation);
  EXPECT_EQ(crawl.Get("ada@home.test")->IdAt(0), "bo@web.test");  // As other servers name it.
  for (const auto& [host, standing, robots, others] : {std::tuple{"open", Standing::kVisible, 1, 6},
                                                       {"missing", Standing::kVisible, 1, 6},
                                                       {"closed", Standing::kHidden, 1, 0},
                                                       {"broken", Standing::kFailed, 10, 0},
                                                       {"unlisted", Standing::kHidden, 0, 0}}) {
    const std::string server = host + std::string(".test");
    crawl.Run({{.account = "a@" + server}, {.account = "b@" + server}});
    if (standing != Standing::kFailed) crawl.Get("c@" + server);
    EXPECT_EQ(crawl.lists.at("b@" + server)->standing(), standing) << host;
    EXPECT_EQ(crawl.Count(server + ":443/robots.txt"), robots) << host;
    EXPECT_EQ(crawl.Count(server + "/api"), others) << host;
  }
}

}  // namespace
}  // namespace cliqued
