// A list comes whole, or the fetcher warns that it does not.

#include <fmt/format.h>

#include <atomic>
#include <optional>
#include <string>
#include <tuple>

#include "base/hash.h"
#include "cliqued/base/error.h"
#include "fetch/harness.h"
#include "fetch/network_mocks.h"
#include "fetch/paged_api.h"
#include "fetch/world.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

class WholeLists : public testing::Test {
 protected:
  Harness& Start() {
    fetcher_.reset();
    options_.plugin_settings.merge(api_.Settings(server_));
    fetcher_.emplace(options_, &journal_);
    (*fetcher_)->Resolve("0");
    return *fetcher_;
  }

  void Reply(const std::string& account, const ServerResponse& response) {
    server_.SetFault([=](int, const ServerRequest& request, const auto& way) {
      return request.target.starts_with("/users/" + account + "/") && Respond(way, response);
    });
  }

  static std::string WarningAfterWorld(Harness& fetcher) {
    WaitUntil([&] { return fetcher.delivered() == World::kAccounts; });
    const std::vector<Notice> warnings = fetcher->Status().warnings;
    return warnings.empty() ? "none" : warnings.front().code;
  }

  PagedApi api_;
  MockServer server_{[this](const ServerRequest& request) { return api_(request); }};
  FetchOptions options_ = [] {
    FetchOptions options = QuickOptions("http", "");
    options.plugin_settings.clear();
    return options;
  }();
  MemoryJournal journal_;
  std::optional<Harness> fetcher_;
};

class EachPaging : public WholeLists, public testing::WithParamInterface<std::tuple<int, bool>> {};

TEST_P(EachPaging, GivesEveryListWithoutAWarning) {
  api_.paging = static_cast<Paging>(std::get<0>(GetParam()));
  api_.states_total = std::get<1>(GetParam());
  api_.untidy = true;
  Harness& fetcher = Start();
  fetcher.FetchWorld();
  EXPECT_TRUE(fetcher.HasWorld());
  EXPECT_EQ(WarningAfterWorld(fetcher), "none");
}

INSTANTIATE_TEST_SUITE_P(Of, EachPaging,
                         testing::Combine(testing::Range(0, kPagings), testing::Bool()));

TEST_F(WholeLists, AStatedTotalOrACursorOfZeroSavesThePageAfterTheLast) {
  for (const PagedApi& api : {PagedApi{.paging = Paging::kCursorEndingInZero},
                              PagedApi{.paging = Paging::kNumber, .states_total = true}}) {
    const MockServer server(api);
    options_.plugin_settings = api.Settings(server);
    EXPECT_EQ(Harness(options_).Get("1")->size(), 100);
    EXPECT_EQ(server.Count(), 100 / PagedApi::kPage);
  }
}

TEST_F(WholeLists, APageThatIsMissingOnceDoesNotEndAList) {
  Harness& fetcher = Start();
  for (const auto& [account, fault] :
       {std::pair{1, HtmlError(404)}, {2, {.body = "{}"}}, {4, {.body = R"({"friends":null})"}}}) {
    server_.SetFault([fault = fault, left = 1](int, const auto& request, const auto& way) mutable {
      return request.Query("page") == "3" && left-- > 0 && Respond(way, fault);
    });
    EXPECT_EQ(fetcher.Get(std::to_string(account))->size(), TheWorld().Follows(account).size());
  }
}

TEST_F(WholeLists, CutListsAreAWarningThatOutlastsARestart) {
  api_ = {.states_total = true, .most = 60};
  Start().FetchWorld();
  EXPECT_EQ(WarningAfterWorld(*fetcher_), "lists_cut");
  fetcher_.reset();
  ASSERT_EQ(Harness(options_, &journal_)->Status().warnings.size(), 1);
  EXPECT_TRUE(Contains(Harness(options_, &journal_)->Status().warnings[0].message, "60 of 390"));
}

TEST_F(WholeLists, ATotalInTheBodyShowsThatPagingIsNotSetUp) {
  api_.paging = Paging::kCursorEndingInZero;
  options_.plugin_settings["http.next"] = "/nxet";
  server_.SetFault([this](int, const ServerRequest& request, const auto& way) {
    ServerResponse response = api_(request);
    if (response.status != 200) return false;
    const int account = static_cast<int>(NumberAfter(request.target, "/users/"));
    response.body.insert(1, fmt::format(R"("total":{},)", TheWorld().Follows(account).size()));
    return Respond(way, response);
  });
  Start().FetchWorld();
  EXPECT_EQ(WarningAfterWorld(*fetcher_), "lists_cut");
}

TEST_F(WholeLists, ProfilesShowCutListsButNotCountsThatDrift) {
  for (const bool cut : {false, true}) {
    MastodonMock mock;
    mock.sends_links = !cut;
    Harness fetcher(QuickOptions("mastodon", mock.server.url()));
    fetcher.FetchWorld([&](int account) { return mock.IdOf(account); });
    EXPECT_EQ(WarningAfterWorld(fetcher), cut ? "lists_cut" : "none");
  }
}

TEST_F(WholeLists, PleromaHidesFollowsUnderItsOwnName) {
  const MockServer server([](const ServerRequest& request) -> ServerResponse {
    if (request.Path().ends_with("/following")) return {.body = "[]"};
    return {.body = R"({"id":"7","acct":"a","following_count":0,"pleroma":{"hide_follows":true}})"};
  });
  EXPECT_EQ(Harness(QuickOptions("mastodon", server.url())).Get("7")->standing(),
            Standing::kHidden);
}

TEST_F(WholeLists, BadValuesInFieldsThatAreNotReadCostNoAccount) {
  Harness& fetcher = Start();
  int account = 0;
  for (const char* value :
       {R"("\ud83d")", R"("\ude00 \ud83d\u0041")", "\"\xf0\x9f\"", "\"\xff\"", "\"a\tb\nc\"",
        R"("\x41 \u12")", "1e999", "NaN", "-Infinity", "123456789012345678901234567890"}) {
    const std::string id = fmt::format("odd{}", ++account);
    Reply(id, {.body = fmt::format(R"({{"about":{},"friends":["é\ud83d\ude00"]}})", value)});
    const ListPtr list = fetcher.Get(id);
    ASSERT_EQ(list->size(), 1) << value;
    EXPECT_EQ(list->IdAt(0), "é😀");
  }
}

TEST_F(WholeLists, TwoBrokenIdsAreNotTakenForOne) {
  options_.max_tries = 2;
  Reply("odd", {.body = R"({"friends":["a\ud83d","a\ud83e"]})"});
  EXPECT_EQ(Start().Get("odd")->standing(), Standing::kFailed);
}

TEST_F(WholeLists, AnErrorInsideA200ShowsTheServersReasonAndEmptiesNoList) {
  Harness& fetcher = Start();
  int account = 6;
  for (const char* body : {R"({"error":{"error_code":5,"error_msg":"it has expired"}})",
                           R"({"errors":[{"message":"it has expired"}],"friends":[]})",
                           R"({"ok":false,"error":"it has expired"})",
                           R"({"status":"fail","message":"it has expired"})"}) {
    server_.SetFault(
        [=](int, const auto&, const auto& way) { return Respond(way, {.body = body}); });
    fetcher->Fetch(std::to_string(++account));
    WaitUntil([&] { return fetcher->Status().wait.has_value(); });
    EXPECT_TRUE(Contains(fetcher->Status().wait->cause, "it has expired"));
    server_.SetFault(nullptr);
    EXPECT_EQ(fetcher.Await(std::to_string(account))->size(), TheWorld().Follows(account).size());
  }
}

TEST_F(WholeLists, A401ForOneAccountHidesOnlyIt) {
  options_.token = "hush";
  Reply("7", {.status = 401});
  Harness& fetcher = Start();
  EXPECT_EQ(fetcher.Get("7")->standing(), Standing::kHidden);
  EXPECT_TRUE(fetcher.Get("8")->visible());
}

TEST_F(WholeLists, Stray401sLeaveNoTrace) {
  options_.token = "hush";
  Harness& fetcher = Start();
  server_.SetFault([](int number, const auto&, const auto& way) {
    return Mix(number) % 25 == 0 && Respond(way, {.status = 401});
  });
  fetcher.FetchWorld();
  EXPECT_TRUE(fetcher.HasWorld());
}

TEST_F(WholeLists, WitnessesThatAreGoneAreReplaced) {
  Start().Get("7");
  server_.SetFault([blips = 3](int, const ServerRequest& request, const auto& way) mutable {
    const long long account = NumberAfter(request.target, "/users/");
    if (blips-- > 0) return Respond(way, HtmlError(503));
    return (account == 0 || account == 7) && Respond(way, {.status = 404});
  });
  fetcher_.emplace(options_, &journal_);
  EXPECT_TRUE(fetcher_->Get("8")->visible());
  const int asked = server_.Count("/users/0/") + server_.Count("/users/7/");
  EXPECT_EQ(fetcher_->Get("5")->standing(), Standing::kGone);
  EXPECT_LE(server_.Count("/users/0/") + server_.Count("/users/7/"), asked + 1);
}

TEST_F(WholeLists, AReplyPastTheLimitsCostsOnlyItsAccount) {
  options_.max_neighbors = 0;
  options_.max_tries = 1;
  api_.paging = Paging::kCursorEndingInZero;
  Harness& fetcher = Start();
  for (const auto& [ids, standing] :
       {std::pair{1'000'001, Standing::kOverCap}, {4'200'000, Standing::kFailed}}) {
    std::string body(2 * static_cast<std::size_t>(ids) + 1, '0');
    for (std::size_t at = 0; at < body.size(); at += 2) body[at] = ',';
    body.front() = '[';
    body.back() = ']';
    Reply(std::to_string(ids), {.body = body});
    EXPECT_EQ(fetcher.Get(std::to_string(ids))->standing(), standing);
  }
  EXPECT_TRUE(fetcher.Get("8")->visible());
}

}  // namespace
}  // namespace cliqued
