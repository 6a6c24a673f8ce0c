// The three networks' plugins in a fetcher, against their mocks.

#include <chrono>

#include "cliqued/base/error.h"
#include "fetch/harness.h"
#include "fetch/network_mocks.h"
#include "fetch/world.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

void ExpectResolves(const FetchOptions& options, std::initializer_list<std::string> names,
                    const std::string& id) {
  for (const std::string& name : names) EXPECT_EQ(Harness(options)->Resolve(name), id) << name;
}

std::string StartRefusal(const FetchOptions& options, const std::string& name) {
  return MessageOf<Error>([&] { Harness(options)->Resolve(name); });
}

// The message with which a crawl ends once every reply is `response`. It must exclude nobody.
std::string FatalAfter(MockServer& server, const FetchOptions& options, const std::string& start,
                       const std::string& next_id, const ServerResponse& response) {
  server.SetFault(nullptr);
  Harness fetcher(options);
  fetcher->Resolve(start);
  server.SetFault([=](int, const auto&, const auto& way) { return Respond(way, response); });
  EXPECT_EQ(fetcher.Get(next_id), nullptr);
  return fetcher.fatal();
}

FetchOptions SignedIn(const BlueskyMock& mock) {
  FetchOptions options = QuickOptions("bluesky", mock.server.url());
  options.plugin_settings["bluesky.identifier"] = "@me.example";
  options.token = BlueskyMock::kPassword;
  return options;
}

TEST(Bluesky, ResolvesWhatPeopleType) {
  const BlueskyMock mock;
  const FetchOptions options = QuickOptions("bluesky", mock.server.url() + "/");
  const std::string did = BlueskyMock::IdOf(0);
  ExpectResolves(
      options,
      {"start.bsky.social", " @Start.bsky.social", "start", "\u202a@start.bsky.social\u202c",
       "https://bsky.app/profile/start.bsky.social/follows", did, "at://" + did},
      did);
  EXPECT_TRUE(Contains(StartRefusal(options, "nobody"), "\"nobody\" does not exist"));
  EXPECT_TRUE(Contains(StartRefusal(options, "a?b"), "is not a Bluesky handle"));
  EXPECT_TRUE(Contains(StartRefusal(options, BlueskyMock::IdOf(3)), "only to those who sign in"));
}

TEST(Bluesky, GivesEveryListWithoutThoseWhoOptedOut) {
  const BlueskyMock mock;
  Harness fetcher(QuickOptions("bluesky", mock.server.url()));
  fetcher.FetchWorld(BlueskyMock::IdOf);
  EXPECT_TRUE(fetcher.HasWorld(/*lists_name_hidden=*/false));
  EXPECT_TRUE(fetcher->Status().warnings.empty());
}

TEST(Bluesky, RefreshesItsTokensAndThenSeesWhoOptedOut) {
  const BlueskyMock mock(true);
  Harness fetcher(SignedIn(mock));
  for (int account = 0; account < 150; ++account) fetcher->Fetch(BlueskyMock::IdOf(account));
  WaitUntil([&] { return fetcher.delivered() == 150 || !fetcher.fatal().empty(); });
  ASSERT_EQ(fetcher.fatal(), "");
  EXPECT_EQ(fetcher.Await(BlueskyMock::IdOf(3))->size(), TheWorld().Follows(3).size());
  EXPECT_EQ(mock.server.Count("createSession"), 1);
  EXPECT_GE(mock.server.Count("refreshSession"), 3);
  EXPECT_LE(mock.server.Count("refreshSession"), mock.server.Count("getFollows") / 60);
}

TEST(Bluesky, ARevokedPasswordEndsTheCrawlWithoutShowingIt) {
  BlueskyMock mock(true);
  Harness fetcher(SignedIn(mock));
  fetcher->Resolve("start");
  mock.revoked = true;
  EXPECT_EQ(fetcher.Get(BlueskyMock::IdOf(1)), nullptr);
  EXPECT_TRUE(Contains(fetcher.fatal(), "Invalid password [secret]"));
  EXPECT_EQ(mock.server.Count("createSession"), 2);
}

TEST(Mastodon, ResolvesWhatPeopleType) {
  const MastodonMock mock;
  const FetchOptions options = QuickOptions("mastodon", mock.server.url());
  ExpectResolves(options,
                 {"user0", "@User0", "@user0@" + mock.server.host(), mock.server.url() + "/@user0",
                  mock.server.url() + "/users/user0/following"},
                 mock.IdOf(0));
  EXPECT_TRUE(Contains(StartRefusal(options, "nobody"), "does not exist"));
  EXPECT_TRUE(Contains(StartRefusal(options, "@user0@far.example"), "source.mastodon.scope"));
  EXPECT_TRUE(Contains(StartRefusal(QuickOptions("mastodon", ""), "user0"), "source.url"));
}

TEST(Mastodon, GivesTheSameListsWithAndWithoutHints) {
  for (const bool hinted : {false, true}) {
    const MastodonMock mock;
    FetchOptions options = QuickOptions("mastodon", mock.server.url());
    Harness fetcher(options);
    if (hinted) fetcher->Resolve("user4");
    fetcher.FetchWorld([&](int account) { return mock.IdOf(account); });
    EXPECT_TRUE(fetcher.HasWorld());
    EXPECT_EQ(mock.server.Count() - mock.server.Count("/following") < 250, hinted);
  }
}

TEST(Networks, ReadLittleOfAListWhoseCountIsFarOverTheCap) {
  const MastodonMock mastodon;
  const GitHubMock github;
  for (auto [options, id] :
       {std::pair{QuickOptions("mastodon", mastodon.server.url()),
                  mastodon.IdOf(World::kFollows390)},
        {QuickOptions("github", github.server.url()), GitHubMock::IdOf(World::kFollows390)}}) {
    options.max_neighbors = 140;
    EXPECT_EQ(Harness(options).Get(id)->standing(), Standing::kOverCap);
  }
  EXPECT_EQ(mastodon.server.Count("/following"), 0);
  EXPECT_EQ(github.server.Count("/following"), 1);
}

class Fediverse : public testing::Test {
 protected:
  Fediverse() {
    home_.Federate(remote_);
    remote_.Federate(home_);
    options_.plugin_settings["mastodon.scope"] = "federated";
    options_.token = "hush";
  }

  MastodonMock home_{0};
  MastodonMock remote_{1};
  FetchOptions options_ = QuickOptions("mastodon", home_.server.url());
};

TEST_F(Fediverse, EachListComesFromItsHomeAndTheTokenStaysAtOurs) {
  options_.allow_private_addresses = true;
  Harness fetcher(options_);
  EXPECT_EQ(fetcher->Resolve("@user0@" + remote_.server.host()), home_.IdOf(1));
  fetcher.FetchWorld([&](int account) { return home_.IdOf(account); });
  EXPECT_TRUE(fetcher.HasWorld());
  for (const auto& request : remote_.server.Requests())
    EXPECT_FALSE(request.Header("Authorization"));
  EXPECT_EQ(home_.server.Requests().back().Header("Authorization"), "Bearer hush");
}

TEST_F(Fediverse, ARemoteNameDoesNotLeadToLoopback) {
  Harness fetcher(options_);
  fetcher->Resolve("user0");
  const std::string port = remote_.server.host().substr(remote_.server.host().find(':'));
  for (const char* host : {"127.0.0.1", "localhost"}) {
    EXPECT_EQ(fetcher.Get("user0@" + (host + port))->standing(), Standing::kFailed);
  }
  EXPECT_EQ(remote_.server.Count(), 0);
}

TEST_F(Fediverse, ARemoteServersBlanketRefusalHidesNobody) {
  options_.allow_private_addresses = true;
  Harness fetcher(options_);
  fetcher->Resolve("user0");
  fetcher.Get(home_.IdOf(1));
  remote_.server.SetFault([left = 4](int, const auto&, const auto& way) mutable {
    return --left >= 0 && Respond(way, HtmlError(403 + left % 2));
  });
  EXPECT_TRUE(fetcher.Get(home_.IdOf(7))->visible());
}

TEST_F(Fediverse, OneServersLimitDelaysNoOther) {
  options_.allow_private_addresses = true;
  remote_.server.SetFault([](int, const auto&, const auto& way) {
    return Respond(way, {.status = 429,
                         .headers = {{"X-RateLimit-Remaining", "0"},
                                     {"X-RateLimit-Reset", "2999-01-02T03:05:00.123456Z"}}});
  });
  Harness fetcher(options_);
  fetcher->Fetch(home_.IdOf(1));
  WaitUntil([&] { return fetcher->Status().wait.has_value(); });
  EXPECT_TRUE(Contains(fetcher->Status().wait->cause, remote_.server.host()));
  EXPECT_TRUE(fetcher.Get(home_.IdOf(2))->visible());
}

TEST(Mastodon, ARevokedTokenEndsTheCrawl) {
  MastodonMock mock;
  EXPECT_TRUE(Contains(
      FatalAfter(mock.server, QuickOptions("mastodon", mock.server.url()), "user0", mock.IdOf(1),
                 {.status = 401, .body = R"({"error":"The access token was revoked"})"}),
      "was revoked"));
}

TEST(GitHub, ResolvesWhatPeopleType) {
  const GitHubMock mock;
  const FetchOptions options = QuickOptions("github", mock.server.url());
  ExpectResolves(options,
                 {"now-0", "@now-0", "https://github.com/now-0?tab=following", "github.com/now-0/",
                  "Old-Name"},
                 GitHubMock::IdOf(0));
  EXPECT_TRUE(Contains(StartRefusal(options, "nobody"), "does not exist"));
  EXPECT_TRUE(Contains(StartRefusal(options, "a?b"), "is not a GitHub name"));
}

TEST(GitHub, GivesEveryListDespiteRenamesWhetherOrNotItListsById) {
  for (const bool lists_by_id : {true, false}) {
    const GitHubMock mock(lists_by_id);
    Harness fetcher(QuickOptions("github", mock.server.url()));
    fetcher->Resolve("now-0");
    fetcher.FetchWorld(GitHubMock::IdOf);
    EXPECT_TRUE(fetcher.HasWorld());
    EXPECT_EQ(fetcher->Status().rate_limited, 2);
  }
}

TEST(GitHub, TheKindOfAccountCostsNoRequest) {
  const GitHubMock mock;
  FetchOptions options = QuickOptions("github", mock.server.url());
  options.plugin_settings["attribute"] = "kind";
  Harness fetcher(options);
  fetcher->Resolve("now-0");
  EXPECT_EQ(fetcher.CategoryOf(fetcher.Get(GitHubMock::IdOf(World::kFollows100))), "user");
  EXPECT_EQ(mock.server.Count(GitHubMock::IdOf(World::kFollows100)), 1);

  options.plugin_settings["attribute"] = "gender";
  EXPECT_TRUE(Contains(StartRefusal(options, "now-0"), "it offers kind, year"));
}

TEST(GitHub, ASecondaryLimitWithoutAHeaderWaitsAMinute) {
  GitHubMock mock;
  mock.server.SetFault([](int, const auto&, const auto& way) {
    return Respond(way, {.status = 403,
                         .body = R"({"message":"You have exceeded a secondary rate limit"})",
                         .headers = {{"x-ratelimit-remaining", "4000"},
                                     {"x-ratelimit-reset", "99999999999"}}});
  });
  Harness fetcher(QuickOptions("github", mock.server.url()));
  const auto began = std::chrono::system_clock::now();
  fetcher->Fetch(GitHubMock::IdOf(0));
  WaitUntil([&] { return fetcher->Status().wait.has_value(); });
  const std::chrono::duration<double> wait = fetcher->Status().wait->until - began;
  EXPECT_NEAR(wait.count(), 90, 30.1);
}

TEST(GitHub, ABadTokenOrARetiredApiEndsTheCrawl) {
  GitHubMock mock;
  for (const int status : {401, 403, 410}) {
    EXPECT_TRUE(Contains(
        FatalAfter(mock.server, QuickOptions("github", mock.server.url()), "now-0",
                   GitHubMock::IdOf(1), {.status = status, .body = R"({"message":"No more"})"}),
        "No more"));
  }
}

}  // namespace
}  // namespace cliqued
