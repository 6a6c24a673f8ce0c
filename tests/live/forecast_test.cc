#include <chrono>

#include "crawl/live/forecaster.h"
#include "flaky_service.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

struct Service {
  const char* name;
  double requests_per_second;  // While no limit holds the crawl up.
  std::vector<RateLimit> limits;
};

// Plays a crawl second by second against windows that each let so many requests through. Returns
// the forecast of each second.
std::vector<std::optional<double>> ForecastsOfACrawl(Service service, std::uint64_t lists) {
  Forecaster forecaster;
  Status status{.budgets = {.lists = lists}};
  std::vector<std::optional<double>> forecasts;
  for (double sent = 0; status.lists < lists; ++status.elapsed_seconds) {
    forecaster.Observe(status, service.limits);
    forecasts.push_back(forecaster.Forecast(status).seconds);
    double now = service.requests_per_second;
    for (const RateLimit& limit : service.limits)
      now = std::min(now, limit.remaining / limit.share);
    for (RateLimit& limit : service.limits) {
      limit.remaining -= now * limit.share;
      if (--limit.seconds_to_reset > 0) continue;
      limit.seconds_to_reset = limit.window_seconds;
      limit.remaining = limit.requests;
    }
    status.wait = now < 0.01 ? std::optional(Status::Wait{"rate_limit"}) : std::nullopt;
    status.requests = static_cast<std::uint64_t>(sent += now);
    status.lists = status.lists_fetched = status.draws = status.requests / 2;
  }
  return forecasts;
}

TEST(TimeToGo, IsWithinAFactorOfTwoUnderEachServicesLimits) {
  const auto limit = [](double requests, double window, double share = 1) {
    return RateLimit{"", requests, window, true, share, requests, window / 3};
  };
  for (const Service& service :
       {Service{"GitHub", 8, {limit(5000, 3600)}}, Service{"Bluesky", 50, {limit(3000, 300)}},
        Service{"Mastodon", 1, {limit(300, 300), limit(300, 900, 0.5)}},
        Service{"no limit", 5, {}}}) {
    const auto forecasts = ForecastsOfACrawl(service, 11'111);
    for (std::size_t second = forecasts.size() / 10; second + 10 < forecasts.size(); ++second) {
      const double ratio =
          forecasts[second].value_or(0) / static_cast<double>(forecasts.size() - second);
      ASSERT_TRUE(ratio > 0.5 && ratio < 2) << service.name << " at " << second << ": " << ratio;
    }
  }
}

TEST(TimeToGo, IsToTheNearestStopAndStandsStillInAnOutage) {
  Forecaster forecaster;
  Status status{.budgets = {.draws = 2000, .requests = 3000},
                .precision = {.target = 0.1, .lists_to_go = 9000}};
  const std::vector<RateLimit> limits = {{"", 1000, 3600, true, 1, 0, 600}};
  forecaster.Observe(status, limits);
  status.elapsed_seconds = 100;
  status.draws = 100;
  status.lists = status.lists_fetched = status.requests = 1000;
  forecaster.Observe(status, limits);
  const Status::Forecast before = forecaster.Forecast(status);
  EXPECT_EQ(before.stop, "requests");
  EXPECT_EQ(before.requests, 2000);
  EXPECT_EQ(before.seconds, 600 + 3600 + 100);

  status.wait = {"outage"};
  status.elapsed_seconds = 1000;
  forecaster.Observe(status, {});
  EXPECT_EQ(forecaster.Forecast(status).seconds, before.seconds);
  status.budgets.seconds = 1500;
  EXPECT_EQ(forecaster.Forecast(status).stop, "duration");
  EXPECT_EQ(forecaster.Forecast(status).seconds, 500);
}

TEST(Allowances, TheTightestForThisCrawlIsShownInItsOwnUnit) {
  const auto reset = std::chrono::system_clock::now() + std::chrono::minutes(4);
  for (const std::uint64_t later_pages : {10, 60}) {
    FetchStatus fetch{.allowances = {{300, 200, reset, "", 300, 100},
                                     {300, 7, reset, "later pages", 900, later_pages}}};
    const Status::Allowance shown = TightestAllowance(fetch, RateLimitsOf(fetch, 100, 60), 0);
    EXPECT_EQ(shown.unit, later_pages == 60 ? "later pages" : "requests");
    EXPECT_EQ(shown.remaining, later_pages == 60 ? 7 : 200);
  }
}

class Forecasts : public CrawlTest {
 protected:
  // 1,000 requests an hour, in a window that ends in ten minutes.
  void Limit(bool with_policy) {
    service_.SetFault([this, with_policy, left = 1000](int account, int) mutable {
      ServerResponse response = FlakyService::List(service_.lists().at(account));
      response.headers = {{"RateLimit-Limit", "1000"},
                          {"RateLimit-Remaining", std::to_string(--left)},
                          {"RateLimit-Reset", "600"}};
      if (with_policy) response.headers.emplace_back("RateLimit-Policy", "1000;w=3600");
      return response;
    });
  }

  std::string DryRun(const Words& settings) const {
    return OutputOf(Words{"run", "--dry-run"} + service_.source() + Set(settings));
  }

  FlakyService service_{graph_};
};

TEST_F(Forecasts, TheStatusCountsTheWindowsStillToWaitFor) {
  Limit(/*with_policy=*/true);
  const auto daemon =
      Start("a", service_.source(), {"stop.requests=3500", "source.requests_per_second=200"});
  daemon->Await([&] { return Get("a", "/v1/status")["draws"] > 0; });
  EXPECT_NEAR(Get("a", "/v1/status")["forecast"]["seconds"].get<double>(), 600 + 2 * 3600, 300);
}

TEST_F(Forecasts, ADryRunTakesTheWholeWindowOrSaysThatItCannot) {
  Limit(/*with_policy=*/true);
  EXPECT_TRUE(Contains(DryRun({"stop.requests=240000"}), "about 10 days"));
  Limit(/*with_policy=*/false);
  EXPECT_TRUE(Contains(DryRun({"stop.requests=240000"}), "the rate may be lower"));
}

TEST_F(Forecasts, ADryRunGivesTheTargetsCostApartFromABudget) {
  Limit(/*with_policy=*/true);
  const auto cost = [](const std::string& text) {
    const std::size_t start = text.find("Cost");
    return text.substr(start, text.find('\n', start) - start);
  };
  const std::string bounded = DryRun({"stop.relative_error=0.01", "stop.duration=2d"});
  EXPECT_EQ(cost(bounded), cost(DryRun({"stop.relative_error=0.01"})));
  EXPECT_TRUE(Contains(bounded, "stop.duration will probably end the crawl before that"));
  EXPECT_TRUE(Contains(DryRun({"stop.relative_error=0.1", "stop.sizes=3-5"}), "what stop.sizes"));
}

TEST_F(Forecasts, ADryRunAllowsForAnUnknownSizeAndNamesACheaperUnit) {
  const std::string unknown = DryRun({"stop.relative_error=0.1", "stop.requests=2000"});
  EXPECT_TRUE(Contains(unknown, "the chains must find N"));
  EXPECT_TRUE(Contains(unknown, "within stop.requests, a network of over about"));
  const std::string known = DryRun({"stop.relative_error=0.1", "sampling.population=50000000"});
  EXPECT_FALSE(Contains(known, "must find N"));
  EXPECT_TRUE(Contains(known, "requests with sampling.unit = \"tie\""));
}

TEST_F(Forecasts, ADryRunTriesAFrame) {
  const std::string report =
      DryRun({"sampling.start=", "sampling.id_range=[0, 99]", "stop.relative_error=0.1"});
  EXPECT_TRUE(Contains(report, "8 of 8 ids tried are accounts that list somebody"));
  EXPECT_FALSE(Contains(report, "must find N"));
  EXPECT_FALSE(Contains(report, "Cheaper"));
}

}  // namespace
}  // namespace cliqued
