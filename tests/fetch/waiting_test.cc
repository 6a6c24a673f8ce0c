// A wait holds up only the route, identity and server that it is meant for.

#include <fmt/format.h>

#include <chrono>
#include <ctime>
#include <string>

#include "base/bytes.h"
#include "fetch/harness.h"
#include "fetch/network_mocks.h"
#include "fetch/world.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

using std::chrono::system_clock;

system_clock::time_point EndOfWait(Harness& fetcher) {
  WaitUntil([&] { return fetcher->Status().wait.has_value(); });
  return fetcher->Status().wait->until;
}

double SecondsFrom(system_clock::time_point start, system_clock::time_point end) {
  return std::chrono::duration<double>(end - start).count();
}

HttpFields SpentUntil(std::time_t reset) {
  return {{"RateLimit-Remaining", "0"}, {"RateLimit-Reset", std::to_string(reset)}};
}

MockServer::Fault Always(const ServerResponse& response) {
  return [response](int, const auto&, const auto& way) { return Respond(way, response); };
}

TEST(Waiting, TheLastSignInOfTheDayHoldsUpNoList) {
  BlueskyMock mock;
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return request.method == "POST" &&
           Respond(way, {.body = R"({"accessJwt":"a","refreshJwt":"r"})",
                         .headers = SpentUntil(std::time(nullptr) + 86'000)});
  });
  FetchOptions options = QuickOptions("bluesky", mock.server.url());
  options.plugin_settings["bluesky.identifier"] = "me.example";
  options.token = BlueskyMock::kPassword;
  Harness fetcher(options);
  EXPECT_TRUE(fetcher.Get(BlueskyMock::IdOf(1))->visible());
  EXPECT_TRUE(fetcher->Status().allowances.empty());
}

TEST(Waiting, BlueskysResetGetsASecondsMargin) {
  BlueskyMock mock;
  const std::time_t reset = std::time(nullptr) + 100;
  mock.server.SetFault(Always({.status = 429, .headers = SpentUntil(reset)}));
  Harness fetcher(QuickOptions("bluesky", mock.server.url()));
  fetcher->Fetch(BlueskyMock::IdOf(1));
  EXPECT_GT(SecondsFrom(system_clock::from_time_t(reset), EndOfWait(fetcher)), 0.99);
}

TEST(Waiting, ASavedWaitIsOnlyForTheTokenThatEarnedIt) {
  GitHubMock mock;
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return !request.Header("Authorization") &&
           Respond(way, {.status = 429, .headers = SpentUntil(std::time(nullptr) + 3000)});
  });
  FetchOptions options = QuickOptions("github", mock.server.url());
  MemoryJournal journal;
  for (int run = 0; run < 2; ++run) {
    Harness anonymous(options, &journal);
    anonymous->Fetch(GitHubMock::IdOf(1));
    EndOfWait(anonymous);
    EXPECT_EQ(mock.server.Count(), 1);
  }
  options.token = "hush";
  EXPECT_TRUE(Harness(options, &journal).Get(GitHubMock::IdOf(1))->visible());
}

TEST(Waiting, GitHubsSecondaryLimitTakesAMinuteAsA429Too) {
  GitHubMock mock;
  mock.server.SetFault(Always({.status = 429, .headers = {{"x-ratelimit-remaining", "4000"}}}));
  Harness fetcher(QuickOptions("github", mock.server.url()));
  const auto began = system_clock::now();
  fetcher->Fetch(GitHubMock::IdOf(0));
  EXPECT_GT(SecondsFrom(began, EndOfWait(fetcher)), 59.9);
}

TEST(Waiting, MastodonsLimitOnLaterPagesHoldsUpNoFirstPage) {
  MastodonMock mock;
  mock.server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return request.Query("max_id") &&
           Respond(way, {.status = 429, .headers = SpentUntil(std::time(nullptr) + 900)});
  });
  Harness fetcher(QuickOptions("mastodon", mock.server.url()));
  fetcher->Fetch(mock.IdOf(World::kFollows100));
  EndOfWait(fetcher);
  EXPECT_TRUE(Contains(fetcher->Status().wait->cause, "later pages"));
  EXPECT_TRUE(fetcher.Get(mock.IdOf(7))->visible());
}

TEST(Waiting, ARemoteServerThatAlwaysRefusesCostsOnlyItsAccounts) {
  for (const ServerResponse& refusal :
       {ServerResponse{.status = 429},
        ServerResponse{.status = 429, .headers = {{"Retry-After", "60"}}},
        ServerResponse{.status = 503, .headers = {{"Retry-After", "86400"}}}}) {
    MastodonMock home(0);
    MastodonMock remote(1);
    home.Federate(remote);
    remote.Federate(home);
    remote.server.SetFault(Always(refusal));
    FetchOptions options = QuickOptions("mastodon", home.server.url());
    options.plugin_settings["mastodon.scope"] = "federated";
    options.allow_private_addresses = true;
    options.max_tries = 4;
    Harness fetcher(options);
    fetcher->Resolve("user0");
    for (const int account : {1, 7, 9}) {
      EXPECT_EQ(fetcher.Get(home.IdOf(account))->standing(), Standing::kFailed);
    }
    EXPECT_TRUE(fetcher.Get(home.IdOf(2))->visible());
    EXPECT_LE(remote.server.Count(), 8);
  }
}

TEST(Waiting, OneAccountThatAlwaysMeetsALimitHoldsUpNoOtherForGood) {
  MockServer server(PlainApi);
  server.SetFault([](int, const ServerRequest& request, const auto& way) {
    return request.target.starts_with("/users/7/") && Respond(way, {.status = 429});
  });
  FetchOptions options = QuickOptions("http", server.url() + "/users/{id}/friends");
  options.connections = 1;
  Harness fetcher(options);
  fetcher->Resolve("0");
  fetcher->Fetch("7");
  EXPECT_TRUE(fetcher.Get("8")->visible());
  EXPECT_EQ(fetcher.Await("7")->standing(), Standing::kFailed);
}

TEST(Waiting, ALongLimitThatNamesNoEndCostsNoAccount) {
  MockServer server(PlainApi);
  FetchOptions options = QuickOptions("http", server.url() + "/users/{id}/friends");
  options.retry_delay_seconds = 0.00001;
  Harness fetcher(options);
  fetcher->Resolve("0");
  server.SetFault([left = 60](int, const auto&, const auto& way) mutable {
    return left-- > 0 && Respond(way, {.status = 429});
  });
  EXPECT_TRUE(fetcher.Get("7")->visible());
}

TEST(Waiting, AClockSetBackLengthensNoSavedWait) {
  const MockServer server(PlainApi);
  MemoryJournal journal;
  const std::uint64_t in_two_hours = (std::time(nullptr) + 7200) * 1000;
  journal.notes["w" + server.url()] = ByteWriter().Varint(in_two_hours).Varint(20).Varint(0).Take();
  const FetchOptions options = QuickOptions("http", server.url() + "/users/{id}/friends");
  EXPECT_TRUE(Harness(options, &journal).Get("7")->visible());

  journal.notes["w" + server.url()] =
      ByteWriter().Varint(in_two_hours).Take();  // The first format.
  Harness fetcher(options, &journal);
  fetcher->Fetch("7");
  EXPECT_GT(SecondsFrom(system_clock::now(), EndOfWait(fetcher)), 7000);
}

}  // namespace
}  // namespace cliqued
