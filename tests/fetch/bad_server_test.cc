// Passing faults must leave every list as a clean server gives it.

#include <fmt/format.h>
#include <zlib.h>

#include <atomic>
#include <chrono>
#include <map>
#include <optional>
#include <thread>
#include <vector>

#include "base/hash.h"
#include "fetch/harness.h"
#include "fetch/mock_server.h"
#include "fetch/world.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

using Way = std::shared_ptr<Responder>;

class BadServer : public testing::Test {
 protected:
  Harness& Start() {
    fetcher_.emplace(options_, &journal_);
    (*fetcher_)->Resolve("0");
    return *fetcher_;
  }

  // Replaces the pages of the account "odd".
  void OddAccount(const std::function<ServerResponse(const std::string& cursor)>& page) {
    server_.SetFault([page](int, const ServerRequest& request, const Way& way) {
      return request.target.starts_with("/users/odd/") &&
             Respond(way, page(request.Query("cursor").value_or("")));
    });
  }

  MockServer server_{PlainApi};
  FetchOptions options_ = QuickOptions("http", server_.url() + "/users/{id}/friends");
  MemoryJournal journal_;
  std::optional<Harness> fetcher_;
};

// Valid JSON of 20 MB, in 20 KB.
ServerResponse Bomb() {
  static const std::string packed = [] {
    const std::string json = "[" + std::string(20 << 20, ' ') + "]";
    std::string bytes(json.size() / 100, '\0');
    uLongf size = bytes.size();
    compress(reinterpret_cast<Bytef*>(bytes.data()), &size,
             reinterpret_cast<const Bytef*>(json.data()), json.size());
    return bytes.substr(0, size);
  }();
  return {.body = packed, .headers = {{"Content-Encoding", "deflate"}}};
}

struct Misbehaviour {
  const char* name;
  std::function<bool(const ServerRequest&, const Way&)> act;
};

Misbehaviour Sends(const char* name, const ServerResponse& response) {
  return {name, [response](const auto&, const Way& way) { return Respond(way, response); }};
}

Misbehaviour SendsRaw(const char* name, const std::string& bytes) {
  return {name, [bytes](const auto&, const Way& way) { return RespondRaw(way, bytes); }};
}

class PassingFault : public BadServer, public testing::WithParamInterface<Misbehaviour> {};

TEST_P(PassingFault, LeavesNoTrace) {
  options_.max_reply_bytes = 100'000;
  Harness& fetcher = Start();
  server_.SetFault([](int number, const ServerRequest& request, const Way& way) {
    return Mix(number) % 8 == 0 && GetParam().act(request, way);
  });
  fetcher.FetchWorld();
  EXPECT_TRUE(fetcher.HasWorld());
  // Which requests meet the fault depends on timing, and not each of them is a retry.
  EXPECT_GT(fetcher->Status().retries + fetcher->Status().rate_limited, 5);
}

INSTANTIATE_TEST_SUITE_P(
    Each, PassingFault,
    testing::Values(
        Misbehaviour{"DroppedConnection", [](const auto&, const auto&) { return true; }},
        SendsRaw("CutBody", "HTTP/1.1 200 OK\r\nContent-Length: 90\r\n\r\n[1]"),
        SendsRaw("CutChunks", "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\n[1]\r\n"),
        SendsRaw("NotHttp", "[1,2,3]"), Sends("CutJson", {.body = R"({"friends":[1,2)"}),
        Sends("EmptyBody", {}), Sends("WrongShape", {.body = R"({"error":"busy"})"}),
        Sends("NullList", {.body = R"({"friends":null})"}),
        Sends("NullIdWithAnError", {.body = R"({"friends":[1,null],"errors":["busy"]})"}),
        Sends("InexactId", {.body = R"({"friends":[1.2345678901234567e18]})"}),
        Sends("LongId", {.body = "[\"" + std::string(kMaxIdBytes + 1, 'x') + "\"]"}),
        Sends("DeepNesting", {.body = std::string(5000, '[') + std::string(5000, ']')}),
        Sends("Html200", HtmlError(200)), Sends("Html502", HtmlError(502)),
        Sends("Bare429", {.status = 429}),
        Sends("RateLimitAs403", {.status = 403, .headers = {{"Retry-After", "0"}}}),
        Sends("RedirectToAFile", {.status = 302, .headers = {{"Location", "file:///dev/null"}}}),
        Misbehaviour{"CompressedBomb",
                     [](const auto&, const Way& way) { return Respond(way, Bomb()); }}),
    [](const auto& test) { return test.param.name; });

TEST_F(BadServer, AStallTimesOut) {
  options_.timeout_seconds = 0.5;
  Harness& fetcher = Start();
  server_.SetFault([stalled = Way()](int, const auto&, const Way& way) mutable {
    return !stalled && (stalled = way) != nullptr;
  });
  EXPECT_EQ(fetcher.Get("1")->size(), 100);
  EXPECT_GE(fetcher->Status().retries, 1);
}

TEST_F(BadServer, AnEndlessBodyIsCutOff) {
  options_.max_reply_bytes = 1 << 20;
  Harness& fetcher = Start();
  std::jthread pour;
  server_.SetFault([&](int, const auto&, const Way& way) {
    if (pour.joinable()) return false;
    pour = std::jthread([way] {
      RespondRaw(way, "HTTP/1.1 200 OK\r\n\r\n[");
      for (; way->connected(); std::this_thread::sleep_for(std::chrono::milliseconds(1))) {
        if (way->backlog() == 0) RespondRaw(way, std::string(1 << 16, ' '));
      }
    });
    return true;
  });
  EXPECT_EQ(fetcher.Get("1")->size(), 100);
  server_.SetFault(nullptr);
}

class Outage : public BadServer, public testing::WithParamInterface<int> {};

// 20 checks take an hour at the usual pace of 0.1 s, doubling to 5 minutes.
TEST_P(Outage, OfAnHourExcludesNobody) {
  options_.retry_delay_seconds = 0.00001;
  Harness& fetcher = Start();
  std::atomic<bool> down = true;
  server_.SetFault([&](int number, const auto&, const Way& way) {
    return number > 150 && down && (GetParam() == 0 || Respond(way, HtmlError(GetParam())));
  });
  fetcher.FetchWorld();
  WaitUntil([&] { return fetcher->Status().wait.has_value(); });
  const int requests = server_.Count();
  WaitUntil([&] { return server_.Count() > requests + 35; });
  const FetchStatus status = fetcher->Status();
  ASSERT_TRUE(status.wait);
  EXPECT_EQ(status.wait->kind, FetchStatus::Wait::Kind::kOutage);
  EXPECT_LE(status.in_flight, 1);
  down = false;
  EXPECT_TRUE(fetcher.HasWorld());
  server_.SetFault(nullptr);
}

TEST_P(Outage, OfAFewRequestsExcludesNobody) {
  options_.connections = 1;
  Harness& fetcher = Start();
  server_.SetFault([](int number, const auto&, const Way& way) {
    return number > 50 && number % 50 < 5 + number / 50 &&
           (GetParam() == 0 || Respond(way, HtmlError(GetParam())));
  });
  fetcher.FetchWorld();
  EXPECT_TRUE(fetcher.HasWorld());
}

TEST_P(Outage, IsWaitedOutAfterARestart) {
  Start();
  fetcher_.reset();
  server_.SetFault([](int, const auto&, const Way& way) {
    return GetParam() == 0 || Respond(way, HtmlError(GetParam()));
  });
  Harness fetcher(options_, &journal_);
  const int requests = server_.Count();
  fetcher->Fetch("7");
  WaitUntil([&] { return server_.Count() > requests + 12; });
  EXPECT_EQ(fetcher.delivered(), 0);
  server_.SetFault(nullptr);
  EXPECT_TRUE(fetcher.Await("7")->visible());
}

INSTANTIATE_TEST_SUITE_P(Status, Outage, testing::Values(0, 403, 404, 503),
                         testing::PrintToStringParamName());

TEST_F(BadServer, ARefusalThatOutlastsItsOutageIsNotBelieved) {
  options_.connections = 2;
  Harness& fetcher = Start();
  Way late;
  server_.SetFault([&, left = 5](int, const auto&, const Way& way) mutable {
    return late ? --left >= 0 && Respond(way, HtmlError(404)) : (late = way) != nullptr;
  });
  fetcher->Fetch("1");
  WaitUntil([&] { return server_.Count("/users/1/") == 1; });
  for (const char* account : {"2", "4", "7", "8"}) fetcher->Fetch(account);
  EXPECT_TRUE(fetcher.Await("8")->visible());
  server_.SetFault(nullptr);
  Respond(late, HtmlError(404));
  EXPECT_TRUE(fetcher.Await("1")->visible());
}

TEST_F(BadServer, ASuccessThatOvertakesARunOfRefusalsVouchesForNone) {
  Harness& fetcher = Start();
  std::vector<Way> slow;
  server_.SetFault([&, left = 4](int, const auto&, const Way& way) mutable {
    if (--left > 0) slow.push_back(way);
    return left > 0 || (left == 0 && Respond(way, HtmlError(404)));
  });
  const int before = server_.Count();
  for (const char* account : {"1", "2", "4"}) fetcher->Fetch(account);
  WaitUntil([&] { return server_.Count() == before + 3; });
  fetcher->Fetch("7");
  WaitUntil([&] {
    const FetchStatus status = fetcher->Status();
    return status.requests == before + 4U && status.in_flight == 3;
  });
  EXPECT_TRUE(fetcher.Get("8")->visible());
  server_.SetFault(nullptr);
  for (const Way& way : slow) Respond(way, HtmlError(404));
  EXPECT_TRUE(fetcher.Await("7")->visible());
}

// Each account of a run of refusals is asked again, and these tests script its first replies.
class RunOfRefusals : public BadServer {
 protected:
  static constexpr int kPageWithMore = 0;

  void Ask(const std::map<std::string, std::vector<int>>& statuses) {
    options_.connections = 1;
    Start();
    server_.SetFault([left = statuses](int, const ServerRequest& request, const Way& way) mutable {
      for (auto& [account, replies] : left) {
        if (!request.target.starts_with("/users/" + account + "/")) continue;
        const int status = replies.front();
        if (replies.size() > 1) replies.erase(replies.begin());
        return Respond(way, Reply(status));
      }
      return false;
    });
    (*fetcher_)->Pause();
    for (const auto& [account, replies] : statuses) (*fetcher_)->Fetch(account);
    (*fetcher_)->Resume();
  }

  static ServerResponse Reply(int status) {
    if (status == kPageWithMore) return {.body = R"({"friends":[1],"next":1})"};
    return status == 200 ? ServerResponse{.body = "[0]"} : HtmlError(status);
  }

  Standing StandingOf(const std::string& account) { return fetcher_->Await(account)->standing(); }
};

TEST_F(RunOfRefusals, IsBelievedWhenItComesAgain) {
  Ask({{"a", {403}}, {"b", {404}}, {"c", {403}}, {"d", {200}}});
  EXPECT_EQ(StandingOf("a"), Standing::kHidden);
  EXPECT_EQ(StandingOf("b"), Standing::kGone);
  EXPECT_EQ(StandingOf("c"), Standing::kHidden);
  for (const char* path : {"/users/a/", "/users/b/", "/users/c/"})
    EXPECT_EQ(server_.Count(path), 2);
}

TEST_F(RunOfRefusals, IsNotBelievedWhenItContradictsItself) {
  Ask({{"a", {403, 404, 403}}, {"b", {403}}, {"c", {403}}, {"d", {200}}});
  EXPECT_EQ(StandingOf("a"), Standing::kHidden);
}

TEST_F(RunOfRefusals, IsNotBelievedWhenItComesAgainInAnother) {
  const std::vector<int> twice = {404, 404, 200};
  const std::vector<int> once = {404, 200};
  Ask({{"a", twice}, {"b", twice}, {"c", twice}, {"d", once}, {"e", once}, {"f", once}});
  for (const char* account : {"a", "b", "c", "d", "e", "f"}) {
    EXPECT_EQ(StandingOf(account), Standing::kVisible) << account;
  }
}

TEST_F(RunOfRefusals, IsNoEvidenceOnALaterPage) {
  Ask({{"a", {404, kPageWithMore, 404, 200}},
       {"b", {404}},
       {"c", {404}},
       {"d", {404}},
       {"e", {404}}});
  EXPECT_EQ(fetcher_->Await("a")->size(), 2);
}

TEST_F(RunOfRefusals, EndsEvenIfTheAnswerKeepsChanging) {
  std::vector<int> changing(20, 403);
  for (std::size_t i = 1; i < changing.size(); i += 2) changing[i] = 404;
  Ask({{"a", changing}, {"b", {403}}, {"c", {403}}, {"d", {200}}});
  EXPECT_NE(StandingOf("a"), Standing::kVisible);
  EXPECT_EQ(server_.Count("/users/a/"), 9);
}

TEST_F(BadServer, ARevokedTokenEndsTheCrawl) {
  options_.token = "hush";
  Harness& fetcher = Start();
  server_.SetFault([](int, const auto&, const Way& way) { return Respond(way, {.status = 401}); });
  fetcher.FetchWorld();
  WaitUntil([&] { return !fetcher.fatal().empty(); });
  EXPECT_TRUE(Contains(fetcher.fatal(), "does not accept the token"));
  EXPECT_EQ(fetcher.excluded(), 0);
}

TEST_F(BadServer, RefusingEveryoneFromTheStartEndsTheCrawl) {
  server_.SetFault([](int, const auto&, const Way& way) { return Respond(way, {.status = 403}); });
  Harness fetcher(options_);
  fetcher.FetchWorld();
  WaitUntil([&] { return !fetcher.fatal().empty(); });
  EXPECT_TRUE(Contains(fetcher.fatal(), "refused all of the first"));
}

TEST_F(BadServer, AnAccountThatKeepsFailingIsLeftOut) {
  options_.max_tries = 7;
  OddAccount([](const auto&) { return HtmlError(500); });
  EXPECT_EQ(Start().Get("odd")->standing(), Standing::kFailed);
  EXPECT_EQ(server_.Count("odd"), 7);
}

TEST_F(BadServer, ARedirectLoopIsAFailure) {
  options_.max_tries = 2;
  OddAccount([](auto&) {
    return ServerResponse{.status = 307, .headers = {{"Location", "?again"}}};
  });
  EXPECT_EQ(Start().Get("odd")->standing(), Standing::kFailed);
  EXPECT_EQ(server_.Count("odd"), 12);
}

TEST_F(BadServer, AFailedPageIsAskedAgainAlone) {
  server_.SetFault([failures = 0](int, const ServerRequest& request, const Way& way) mutable {
    return request.target == "/users/4/friends?cursor=200" && ++failures <= 2 &&
           Respond(way, HtmlError(500));
  });
  EXPECT_EQ(Start().Get("4")->size(), 250);
  EXPECT_EQ(server_.Count("/users/4/"), 250 / kPlainPage + 2);
}

TEST_F(BadServer, AnExpiredCursorStartsTheListOver) {
  for (const int status : {400, 410}) {
    int issued = 0;
    OddAccount([&](const std::string& cursor) -> ServerResponse {
      if (cursor.empty()) return {.body = fmt::format(R"({{"friends":[1],"next":{}}})", ++issued)};
      return cursor == "1" ? ServerResponse{.status = status} : ServerResponse{.body = "[2]"};
    });
    EXPECT_EQ(Start().Get("odd")->size(), 2) << status;
  }
}

TEST_F(BadServer, AListThatChangesWhilePagedHoldsEachIdOnce) {
  OddAccount([](const std::string& cursor) {
    return ServerResponse{.body = cursor.empty() ? R"({"friends":[1,2,3],"next":3})"
                                                 : R"({"friends":[3,2,"odd",4]})"};
  });
  EXPECT_EQ(Start().Get("odd")->size(), 4);
}

TEST_F(BadServer, AFullPageThatComesAgainDoesNotEndAList) {
  const std::vector<int> full(kPlainPage, 9);
  OddAccount([&](const auto&) {  // Ignores the cursor.
    return ServerResponse{.body =
                              fmt::format(R"({{"friends":[{}],"next":1}})", fmt::join(full, ","))};
  });
  EXPECT_EQ(Start().Get("odd")->standing(), Standing::kFailed);
}

}  // namespace
}  // namespace cliqued
