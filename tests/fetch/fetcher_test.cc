// The fetcher with the http plugin, against servers that behave.

#include <fmt/format.h>

#include <chrono>

#include "cliqued/base/error.h"
#include "fetch/harness.h"
#include "fetch/mock_server.h"
#include "fetch/world.h"
#include "support/expectations.h"
#include "support/sockets.h"

namespace cliqued {
namespace {

class FetcherTest : public testing::Test {
 protected:
  // Every account but the start account gets this reply.
  void ReplyWith(const MockServer::Api& api) {
    server_.SetFault([api](int, const ServerRequest& request, const auto& responder) {
      return !request.target.starts_with("/users/0/") && Respond(responder, api(request));
    });
  }

  MockServer server_{PlainApi};
  FetchOptions options_ = QuickOptions("http", server_.url() + "/users/{id}/friends");
  MemoryJournal journal_;
};

std::set<std::string> IdsOf(const ListPtr& list) {
  std::set<std::string> ids;
  for (std::size_t i = 0; list && i < list->size(); ++i) ids.insert(list->IdAt(i));
  return ids;
}

TEST_F(FetcherTest, GetsEveryListAndWastesFewRequests) {
  Harness fetcher(options_, &journal_);
  EXPECT_EQ(fetcher->Resolve("0"), "0");
  fetcher.FetchWorld();
  EXPECT_TRUE(fetcher.HasWorld());
  fetcher->Stop();

  std::size_t pages = 0;
  for (int account = 0; account < World::kAccounts; ++account) {
    const std::size_t length = std::min(TheWorld().Follows(account).size(), World::kCap + 1);
    const bool refused = World::Hidden(account) || World::Gone(account);
    pages += refused || length == 0 ? 1 : (length + kPlainPage - 1) / kPlainPage;
  }
  EXPECT_LE(server_.Count(), pages * 1.1);
  EXPECT_EQ(server_.Count("/users/6/friends?"), World::kCap / kPlainPage);  // Not to its end.
  EXPECT_EQ(journal_.requests, server_.Count());
  EXPECT_EQ(journal_.notes.size(), 1);  // The witnesses, and no page.
}

TEST_F(FetcherTest, AStatedCountSavesThePagesOfAListFarOverTheCap) {
  options_.plugin_settings["http.count"] = "/count";
  options_.max_neighbors = 150;
  EXPECT_EQ(Harness(options_).Get("6")->standing(), Standing::kOverCap);
  EXPECT_EQ(server_.Count(), 1);
  ReplyWith([](auto&) { return ServerResponse{.body = R"({"count":290,"friends":[1,2]})"}; });
  EXPECT_EQ(Harness(options_).Get("6")->size(), 2);
}

TEST_F(FetcherTest, AListOfExactlyTheCapIsKept) {
  options_.max_neighbors = 100;
  EXPECT_EQ(Harness(options_).Get("1")->size(), 100);
  options_.max_neighbors = 99;
  EXPECT_EQ(Harness(options_).Get("1")->standing(), Standing::kOverCap);
}

TEST_F(FetcherTest, ServesInTheOrderAsked) {
  options_.connections = 1;
  Harness fetcher(options_);
  ReplyWith([](const auto&) { return ServerResponse{.body = "[]"}; });
  for (const char* id : {"9", "7", "8"}) fetcher->Fetch(id);
  fetcher.Await("8");
  std::string order;
  for (const ServerRequest& request : server_.Requests()) order += request.target[7];
  EXPECT_EQ(order, "978");
}

TEST_F(FetcherTest, ReadsAnApiByItsPointers) {
  options_.plugin_settings = {{"url", server_.url() + "/v2?user={id}"},
                              {"http.neighbors", "/data/items"},
                              {"http.id", "/user/key"},
                              {"http.next", "/paging/after"},
                              {"http.cursor_parameter", "after"},
                              {"http.attribute", "/me/sex"}};
  ReplyWith([](const ServerRequest& request) -> ServerResponse {
    if (request.Query("user") != "a b/é&..") return {.status = 404};
    if (request.Query("after") == "x&y=") {
      return {.body = R"({"data":{"items":[{"user":{"key":123456789012345678901234567890}}]}})"};
    }
    return {.body =
                "\xef\xbb\xbf"
                R"({"me":{"sex":"f"},"paging":{"after":"x&y="},"data":{"items":[
      {"user":{"key":"007"}},{"user":{"key":7}},{"user":{"key":18446744073709551615}}]}})"};
  });
  Harness fetcher(options_);
  const ListPtr list = fetcher.Get("a b/é&..");
  EXPECT_EQ(IdsOf(list), (std::set<std::string>{"007", "7", "18446744073709551615",
                                                "123456789012345678901234567890"}));
  EXPECT_EQ(fetcher.CategoryOf(list), "f");
}

TEST_F(FetcherTest, FollowsLinkHeadersAndRedirects) {
  ReplyWith([](const ServerRequest& request) -> ServerResponse {
    if (request.target == "/users/a/friends")
      return {.status = 301, .headers = {{"Location", "/x/1"}}};
    if (request.target == "/x/2") return {.body = "[2]", .headers = {{"Link", "<1>; rel=prev"}}};
    return {.body = "[1]", .headers = {{"link", "<2>; rel=\"next\""}}};
  });
  EXPECT_EQ(IdsOf(Harness(options_).Get("a")), (std::set<std::string>{"1", "2"}));
}

TEST_F(FetcherTest, NeverExceedsItsBudgetAndResumesAtThePage) {
  options_.max_requests = 4;
  {
    Harness fetcher(options_, &journal_);
    EXPECT_EQ(fetcher.Get("4"), nullptr);
    EXPECT_TRUE(fetcher.budget_spent());
  }
  EXPECT_EQ(server_.Count(), 4);
  options_.max_requests = 250 / kPlainPage;
  Harness fetcher(options_, &journal_);
  const ListPtr list = fetcher.Get("4");
  ASSERT_NE(list, nullptr);
  EXPECT_EQ(list->size(), 250);
  EXPECT_EQ(fetcher.CategoryOf(list), "2021");
  EXPECT_EQ(server_.Count(), options_.max_requests);
}

TEST_F(FetcherTest, TheLastRefusalOfAnOutageIsNotBelievedAfterARestart) {
  ASSERT_TRUE(Harness(options_, &journal_).Get("1")->visible());
  server_.SetFault([left = 1](int, const auto&, const auto& responder) mutable {
    return --left >= 0 && Respond(responder, {.status = 404});
  });
  EXPECT_TRUE(Harness(options_, &journal_).Get("2")->visible());
}

TEST_F(FetcherTest, DroppedConnectionsCountAgainstTheBudget) {
  options_.max_requests = 60;
  server_.SetFault([](int number, const auto&, const auto&) { return number % 3 == 0; });
  Harness fetcher(options_);
  fetcher.FetchWorld();
  WaitUntil([&] { return fetcher.budget_spent(); });
  EXPECT_EQ(server_.Count(), 60);
}

// The pause comes while the first page of a long list is on its way. The status counts that reply
// only after the fetcher has had its chance to ask for the next page.
TEST_F(FetcherTest, SendsNothingWhilePaused) {
  const std::string id = std::to_string(World::kFollows100);
  Harness fetcher(options_);
  server_.SetFault([&](int number, const ServerRequest&, const auto&) {
    if (number == 1) {
      fetcher->Pause();
      fetcher->Fetch("0");
    }
    return false;
  });
  fetcher->Fetch(id);
  WaitUntil([&] {
    const FetchStatus status = fetcher->Status();
    return status.requests > 0 && status.in_flight == 0;
  });
  EXPECT_EQ(fetcher->Status().requests, 1);
  EXPECT_EQ(fetcher->Status().queued, 2);
  EXPECT_EQ(server_.Count(), 1);
  fetcher->Resume();
  EXPECT_EQ(fetcher.Await(id)->size(), 100);
  EXPECT_TRUE(fetcher.Await("0")->visible());
}

// Each round drains at another moment of the sending.
TEST_F(FetcherTest, ADrainLeavesNoRequestWithoutItsReply) {
  std::uint64_t requests = 0;
  for (std::uint64_t round = 0; round < 50; ++round) {
    Harness fetcher(options_);
    fetcher.FetchWorld();
    WaitUntil([&] { return fetcher->Status().requests > round; });
    fetcher->Drain(std::chrono::minutes(1));
    EXPECT_EQ(fetcher->Status().in_flight, 0);
    fetcher->Stop();
    requests += fetcher->Status().requests;
    ASSERT_EQ(server_.Count(), requests);
  }
}

TEST_F(FetcherTest, AWaitIsShownAndSurvivesARestart) {
  ReplyWith([](auto&) {
    return ServerResponse{.status = 429, .headers = {{"Retry-After", "3600"}}};
  });
  for (int run = 0; run < 2; ++run) {
    Harness fetcher(options_, &journal_);
    fetcher->Fetch("1");
    WaitUntil([&] { return fetcher->Status().wait.has_value(); });
    const FetchStatus::Wait wait = *fetcher->Status().wait;
    EXPECT_EQ(wait.kind, FetchStatus::Wait::Kind::kRateLimit);
    EXPECT_TRUE(Contains(wait.cause, server_.host()));
    const std::chrono::duration<double> left = wait.until - std::chrono::system_clock::now();
    EXPECT_NEAR(left.count(), 3550, 51);
    EXPECT_EQ(server_.Count(), 1);
  }
}

TEST_F(FetcherTest, NamesWhatIsWrongWithAStartAccount) {
  for (const auto& [name, problem] : {std::pair{"5", "does not exist (HTTP 404)"},
                                      {"3", "hidden"},
                                      {"6", "source.max_neighbors"}}) {
    Harness fetcher(options_);
    EXPECT_TRUE(Contains(MessageOf<InputError>([&, n = name] { fetcher->Resolve(n); }), problem));
  }
}

TEST_F(FetcherTest, ANewCrawlDoesNotWaitForAServerThatIsNotThere) {
  Harness absent(QuickOptions("http", fmt::format("http://127.0.0.1:{}/{{id}}", FreePort())));
  EXPECT_TRUE(Contains(MessageOf<Error>([&] { absent->Resolve("0"); }), "cannot reach 127.0.0.1"));
  EXPECT_EQ(absent.fatal(), "");  // One message, not two.

  options_.plugin_settings["http.neighbors"] = "/follows";
  Harness misread(options_);
  EXPECT_TRUE(Contains(MessageOf<Error>([&] { misread->Resolve("0"); }), "source.http.neighbors"));
}

TEST_F(FetcherTest, RefusesBadSettingsByName) {
  const auto refusal = [](const FetchOptions& options) {
    return MessageOf<InputError>([&] { Harness fetcher(options); });
  };
  for (const char* url : {"http://127.0.0.1/users", "ftp://127.0.0.1/{id}", "127.0.0.1/{id}",
                          "http://{id}.invalid/", "http://me:pw@127.0.0.1/{id}"}) {
    EXPECT_TRUE(Contains(refusal(QuickOptions("http", url)), "source.url")) << url;
  }
  options_.plugin_settings["http.next"] = "next";
  EXPECT_TRUE(Contains(refusal(options_), "source.http.next must be a JSON pointer"));
  EXPECT_TRUE(Contains(refusal({.plugin = "./absent.so"}), "absent.so"));
  EXPECT_TRUE(Contains(refusal({.plugin = "absent"}), "no plugin named"));
}

TEST_F(FetcherTest, KeepsTheTokenAndThePrivateNetworkToItself) {
  MockServer other([](const auto&) { return ServerResponse{.body = "[2]"}; });
  ReplyWith([&](const ServerRequest& request) -> ServerResponse {
    if (request.target == "/users/moved/friends") {
      return {.status = 302, .headers = {{"Location", other.url() + "/moved"}}};
    }
    return {.body = "[1]", .headers = {{"Link", "<" + other.url() + "/more>; rel=next"}}};
  });
  options_.token = "hush";
  for (const bool allowed : {false, true}) {
    options_.allow_private_addresses = allowed;
    Harness fetcher(options_);
    fetcher->Resolve("0");
    for (const char* id : {"moved", "paged"}) {
      EXPECT_EQ(fetcher.Get(id)->standing(), allowed ? Standing::kVisible : Standing::kFailed);
    }
    EXPECT_EQ(other.Count(), allowed ? 3 : 0);  // One is for robots.txt.
  }
  for (const auto& request : other.Requests()) EXPECT_FALSE(request.Header("Authorization"));
  for (const auto& request : server_.Requests()) {
    EXPECT_EQ(request.Header("Authorization"), "Bearer hush");
  }
}

TEST_F(FetcherTest, KeepsNamesOnlyOnRequest) {
  options_.max_requests = 2;
  Harness(options_, &journal_).Get("4");
  ASSERT_EQ(journal_.notes.size(), 3);
  for (const auto& [key, note] : journal_.notes) EXPECT_FALSE(Contains(note, "Zo"));

  const TempFolder folder;
  options_.names_file = folder / "names.csv";
  for (const char* id : {"7", "8", "7"}) Harness(options_).Get(id);
  EXPECT_EQ(ReadFile(options_.names_file), "id,first_name,attribute\n7,Zoë,2021\n8,Zoë,2022\n");

  options_.names_file = folder.Write("thesis.tex", "\\documentclass");
  EXPECT_THROW(Harness{options_}, InputError);
}

}  // namespace
}  // namespace cliqued
