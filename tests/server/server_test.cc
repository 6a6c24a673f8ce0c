#include "cliqued/server/server.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <list>

#include "cliqued/base/error.h"
#include "cliqued/server/client.h"
#include "httpd/raw_client.h"
#include "report/status/status_words.h"
#include "report/text.h"
#include "server/client/live_view.h"
#include "server/client/progress.h"
#include "server/fake_crawl.h"
#include "server/http/http_server.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

std::string FailureOf(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return std::string("bad input: ") + error.what();
  } catch (const Error& error) {
    return std::string("failure: ") + error.what();
  }
  return "none";
}

class Routes : public testing::Test, protected ServedCrawl {
 protected:
  static std::string Subscribe(RawClient& listener) {
    listener.Send("GET /v1/events HTTP/1.1\r\nHost: localhost\r\n\r\n");
    return listener.ReadUntil("\r\n\r\n");
  }

  static Estimate NextEvent(RawClient& listener) {
    listener.ReadUntil("data: ");
    return ParseEstimate(listener.ReadUntil("\n\n"));
  }

  Client client{socket};
};

TEST_F(Routes, GiveTheCrawlsOwnDocuments) {
  EXPECT_TRUE(client.GetEstimate() == *crawl.estimate());
  EXPECT_TRUE(client.GetHistory() == crawl.history());
  for (const Format format : {Format::kJson, Format::kCsv}) {
    EXPECT_EQ(Render(client.GetStatus(), format), Render(crawl.status(), format));
  }
}

TEST_F(Routes, CommandsShowAtOnceInTheStatusAndTheEstimate) {
  EXPECT_EQ(client.GetEstimate().state, "running");
  EXPECT_EQ(client.Pause().state, "paused");
  EXPECT_EQ(client.GetEstimate().state, "paused");
  EXPECT_EQ(client.Resume().state, "running");
  EXPECT_EQ(client.GetEstimate().state, "running");
  EXPECT_EQ(client.Stop().stop_reason, "user");
  EXPECT_EQ(client.GetEstimate().stop_reason, "user");
}

TEST_F(Routes, TheEstimateFollowsARunningCrawl) {
  EXPECT_EQ(client.GetEstimate().draws, 2760);
  crawl.Publish([](Estimate& estimate) { estimate.draws = 3000; });
  EXPECT_NO_THROW(WaitUntil([&] { return client.GetEstimate().draws == 3000; }));
}

TEST_F(Routes, ARecodingHoldsUpNoOtherRequestAndEndsWithItsClient) {
  std::optional<RawClient> slow(std::in_place, socket);
  slow->Send("GET /v1/estimate?recode.a=b HTTP/1.1\r\nHost: localhost\r\n\r\n");
  WaitUntil([&] { return crawl.recoding.load(); });
  EXPECT_EQ(RawClient(socket).Ask("GET /v1/estimate?size_groups=3-").status, 200);
  EXPECT_TRUE(crawl.recoding);
  slow.reset();
  EXPECT_NO_THROW(WaitUntil([&] { return !crawl.recoding; }));
}

TEST_F(Routes, RefuseWrongPathsAndMethods) {
  RawClient raw(socket);
  EXPECT_EQ(raw.Ask("GET /v1/nothing").status, 404);
  EXPECT_EQ(raw.Ask("POST /v1/status").status, 405);
  EXPECT_TRUE(Contains(raw.Ask("GET /v1/stop").head, "Allow: POST"));
  EXPECT_EQ(raw.Ask("GET /v1/status?anything").status, 200);
  EXPECT_EQ(crawl.status().state, "running");
}

TEST_F(Routes, ThePortIsReadOnlyAndChecksTheHost) {
  RawClient raw(port());
  EXPECT_EQ(raw.Ask("POST /v1/stop").status, 405);
  EXPECT_EQ(crawl.status().state, "running");
  for (const char* own : {"localhost", "LOCALHOST:9", "127.0.0.1:8080", "[::1]", "[::1]:8080"}) {
    EXPECT_EQ(raw.Ask("GET /v1/status", own).status, 200) << own;
  }
  for (const char* other : {"", "other.test", "localhost.other.test", "127.0.0.1.other.test:80",
                            "localhost:80@other.test"}) {
    EXPECT_EQ(raw.Ask("GET /v1/status", other).status, 403) << other;
  }
}

TEST_F(Routes, AQuietStreamCarriesComments) {
  RawClient listener(socket);
  Subscribe(listener);
  NextEvent(listener);
  EXPECT_EQ(listener.ReadUntil("\n\n"), ":\n\n");
}

TEST_F(Routes, EventsSkipAheadAndEndWithTheLastEstimate) {
  RawClient listener(socket);
  EXPECT_TRUE(Contains(Subscribe(listener), "text/event-stream"));
  EXPECT_EQ(NextEvent(listener).draws, 2760);
  for (int i = 0; i < 1000; ++i) crawl.Publish([](Estimate& estimate) { ++estimate.draws; });
  int events = 1;
  while (NextEvent(listener).draws < 3760) ++events;
  EXPECT_LT(events, 500);
  crawl.Stop();
  server.reset();
  EXPECT_EQ(NextEvent(listener).state, "stopped");
  EXPECT_EQ(listener.ReadToEnd(), "");
}

TEST_F(Routes, ListenersThatNeverReadAreLimitedAndDelayNobody) {
  crawl.Publish([](Estimate& estimate) { estimate.estimator_reason.assign(1 << 20, 'x'); });
  std::list<RawClient> stuck;
  while (Contains(Subscribe(stuck.emplace_back(socket)), " 200 ")) ASSERT_LE(stuck.size(), 64);
  EXPECT_EQ(stuck.size(), 65);
  EXPECT_EQ(client.GetEstimate().draws, 2760);
  stuck.clear();
  EXPECT_NO_THROW(WaitUntil([&] {
    RawClient listener(socket);
    return static_cast<bool>(Contains(Subscribe(listener), " 200 "));
  }));
}

TEST_F(Routes, MetricsPassPromtool) {
  if (!IsInstalled("promtool")) GTEST_SKIP() << "promtool is not installed";
  const auto checked_metrics = [&] {
    std::string text = RawClient(socket).Ask("GET /metrics").body;
    const Outcome check = RunProcess({"promtool", "check", "metrics"}, {.input = text});
    EXPECT_EQ(check.status, 0) << check << text;
    return text;
  };
  crawl.Publish([](Estimate& estimate) {
    estimate = ComposedEstimate();
    estimate.warnings.assign(2, {kAwkwardName, ""});
  });
  crawl.Stop();
  const std::string full = checked_metrics();
  EXPECT_TRUE(Contains(full, "\ncliqued_requests_total 41022\n"));
  EXPECT_TRUE(Contains(full, "\ncliqued_state{state=\"stopped\"} 1\n"));
  EXPECT_TRUE(Contains(full, "\ncliqued_cliques{bound=\"high\"} 1200\n"));
  EXPECT_TRUE(Contains(full, "\ncliqued_homogeneous_ratio{sizes=\"2\",bound=\"low\"} 0.54\n"));
  EXPECT_TRUE(Contains(full, "attribute=\"gender\",version="));
  crawl.Publish([](Estimate& estimate) { estimate = {}; });
  EXPECT_FALSE(Contains(checked_metrics(), "cliqued_cliques"));
}

TEST_F(Routes, ASecondServerIsRefusedByTheSettingAtFault) {
  const auto start = [&](const ServerOptions& options) {
    return FailureOf([&] { const Server second(options, crawl); });
  };
  EXPECT_TRUE(Contains(start({socket}), "failure: server.socket: cannot listen on " + socket));
  EXPECT_TRUE(Contains(start({folder / "b", "127.0.0.1:" + std::to_string(port())}),
                       "failure: server.listen"));
  EXPECT_TRUE(Contains(start({folder / "absent/b"}), "bad input: server.socket"));
  EXPECT_TRUE(Contains(start({folder / std::string(200, 'b')}), "is too long"));
  for (const char* listen :
       {"8080", ":8080", "localhost", "localhost:65536", "::1:80", "localhost:8o"}) {
    EXPECT_TRUE(Contains(start({folder / "b", listen}), "is not host:port")) << listen;
  }
  EXPECT_EQ(client.GetStatus().state, "running");
}

TEST(Client, SaysWhenNoDaemonOrAnotherProgramIsThere) {
  const TempFolder folder;
  const auto ask = [&] { Client(folder / "socket").GetStatus(); };
  EXPECT_TRUE(Contains(FailureOf(ask), "failure: no daemon is listening at " + folder / "socket"));
  const HttpServer other({.socket_path = folder / "socket"},
                         [](auto&, auto& responder) { responder->Send({.body = "{}"}); });
  EXPECT_TRUE(Contains(FailureOf(ask), "failure: the reply from"));
}

TEST(History, StaysBoundedAndEven) {
  History history;
  for (std::uint64_t draws = 1; draws <= 5000; ++draws) AddToHistory(history, {.draws = draws});
  AddToHistory(history, {.draws = 5000, .lists = 1});
  ASSERT_EQ(history.size(), kMaxHistoryPoints);
  EXPECT_EQ(history.front().draws, 1);
  EXPECT_EQ(history.back().lists, 1);
  for (std::size_t i = 1; i < history.size(); ++i) {
    EXPECT_LE(history[i].draws - history[i - 1].draws, 2 * 5000 / kMaxHistoryPoints + 1);
  }
}

TEST(Status, SaysWhatItWaitsForAndWhatIsLeft) {
  const FakeCrawl crawl;
  const std::string table = Render(crawl.status(), Format::kTable);
  for (const char* part : {"The limit of", "2096-10-02", "07:06:40", "±20.0%, target ±10%",
                           "about 12,000 more requests and 20m 30s", "9.8 requests/s of 10 allowed",
                           "120 of 3,000 requests left", "The interval is too wide."}) {
    EXPECT_TRUE(Contains(table, part));
  }
  const std::string line = StatusLine(crawl.status(), *crawl.estimate());
  EXPECT_EQ(Printable(line), line);
  const auto header = [](const Status& status) {
    const std::string csv = Render(status, Format::kCsv);
    return csv.substr(0, csv.find('\n'));
  };
  EXPECT_EQ(header(crawl.status()), header({}));
}

TEST(Status, ProgressIsTowardTheNearestStop) {
  Status status{.draws = 100, .lists = 600};
  EXPECT_FALSE(ProgressOf(status));
  status.precision.draws_to_go = 300;
  EXPECT_EQ(ProgressOf(status).value().share, 0.25);
  status.budgets.lists = 1000;
  EXPECT_EQ(ProgressOf(status).value().share, 0.6);
  status.precision.draws_to_go = 0;
  EXPECT_LT(ProgressOf(status).value().share, 1);
  status.stop_reason = "precision";
  EXPECT_EQ(ProgressOf(status).value().share, 1);
}

TEST(Status, TheRateLimitIsNoHoldUp) {
  Status status{.state = "waiting", .wait = Status::Wait{"rate_limit"}};
  EXPECT_EQ(StateInWords(status), "running at the rate limit");
  status.wait = {"outage"};
  EXPECT_EQ(StateInWords(status), "waiting");
}

TEST(LiveView, DrawsEachSizeWithItsInterval) {
  const auto lines = LiveView({}, SampleEstimate(), {.columns = 58, .unicode = false});
  // 40 places from 0 to 900, the highest bound.
  EXPECT_EQ(lines.end()[-2], "     2      250  ##########[o-]");
  EXPECT_EQ(lines.end()[-1], "     3      750  #############################[---o-----]");
}

TEST(LiveView, FitsAnyScreenAndKeepsNamesAsText) {
  Estimate many = SampleEstimate();
  for (std::uint32_t size = 4; size <= 205; ++size)
    many.by_size.push_back({size, {}, Around(size), 0.005});
  const Estimate shares_only{.by_size = {{.size = 2, .share = 1}}};
  for (const Estimate& estimate : {many, shares_only, Estimate{}}) {
    for (const std::size_t columns : {1, 40, 80}) {
      for (std::size_t rows = 1; rows <= 40; ++rows) {
        const auto lines = LiveView(FakeCrawl().status(), estimate, {columns, rows});
        EXPECT_LE(lines.size(), rows);
        for (const std::string& line : lines) {
          EXPECT_EQ(Printable(line), line);
          EXPECT_TRUE(columns < 80 || Length(line) <= columns) << line;
        }
      }
    }
  }
}

}  // namespace
}  // namespace cliqued
