#include "crawl/live/turnover.h"

#include "base/hash.h"
#include "flaky_service.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

class ChangingNetwork : public CrawlTest {
 protected:
  // From now on, one tie in `one_in` is missing from both of its lists.
  void DropTies(std::uint64_t one_in) {
    service_.SetFault([=, this](int account, int) -> std::optional<ServerResponse> {
      std::vector<int> listed = service_.lists().at(account);
      std::erase_if(listed, [&](int other) {
        return Mix(Mix(std::min(account, other)) + std::max(account, other)) % one_in == 0;
      });
      return FlakyService::List(listed);
    });
  }

  Json Run(const Words& settings) const { return JsonOf(Crawl("a", service_.source(), settings)); }

  FlakyService service_{graph_};
};

TEST_F(ChangingNetwork, OneShortRunMeasuresNothingAndTwoFindNoChange) {
  EXPECT_TRUE(Run({"stop.lists=500"})["turnover"].is_null());
  const Json result = Run({});
  EXPECT_EQ(result["turnover"]["estimate"], 0);
  EXPECT_GT(result["turnover"]["high"], 0);
  EXPECT_FALSE(Warns(result, "network_changed"));
  int repeats = 0;
  for (const auto& [account, requests] : service_.TakeRequests()) repeats += requests - 1;
  EXPECT_EQ(repeats, kListsReadAgain);

  EXPECT_EQ(Run({}), result);
  EXPECT_TRUE(service_.TakeRequests().empty());
}

TEST_F(ChangingNetwork, IsNotCalledExact) {
  Run({"stop.lists=500"});
  DropTies(5);
  const Json result = Run({});
  // Of 5 old entries and 4 new ones, 1 differs.
  EXPECT_LT(result["turnover"]["low"], 1 / 9.0);
  EXPECT_GT(result["turnover"]["high"], 1 / 9.0);
  EXPECT_GT(result["turnover"]["low"], 0.03);
  EXPECT_TRUE(Warns(result, "network_changed"));
  EXPECT_TRUE(result["precision"]["relative_error"].is_null());
  EXPECT_LT(result["total"]["low"], result["total"]["estimate"]);
  EXPECT_GT(result["total"]["high"], result["total"]["estimate"]);
  EXPECT_EQ(JsonOf(On("report", "a")), result);

  OutputOf(On("export", "a") + Words{"-o", folder_ / "a.jsonl"});
  OutputOf(On("import", "b") + Words{folder_ / "a.jsonl"});
  EXPECT_EQ(JsonOf(On("report", "b"))["turnover"], result["turnover"]);
}

TEST_F(ChangingNetwork, IsNotCalledPrecise) {
  Run({"stop.lists=500"});
  DropTies(3);
  const Json result = Run({"estimate.estimator=cds", "stop.relative_error=0.1"});
  EXPECT_EQ(result["stop_reason"], "network_changed");
  EXPECT_TRUE(result["stop_target"].is_null());
}

TEST_F(ChangingNetwork, ALongCrawlMeasuresItOnTheWay) {
  Run({"stop.lists=500"});
  {
    Store store = Store::OpenToWrite(folder_ / "a");
    Batch batch;
    PutListTimes(batch, {.first = GetListTimes(store).first - 7200});
    store.Write(batch);
  }
  DropTies(5);
  const auto daemon = Start("a", service_.source(), {"estimate.estimator=cds", "stop.draws=1e9"});
  daemon->Await([&] { return !Get("a", "/v1/estimate")["turnover"].is_null(); });
  const int draws = Get("a", "/v1/status")["draws"];
  AwaitDraws(*daemon, "a", draws + 1);
}

}  // namespace
}  // namespace cliqued
