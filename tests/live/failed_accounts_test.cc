#include <algorithm>
#include <atomic>
#include <csignal>
#include <numeric>

#include "flaky_service.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

// Fails the first `tries` requests for each of the accounts.
FlakyService::Fault Failing(const std::function<bool(int)>& accounts, int tries = 1000) {
  return [=](int account, int earlier) -> std::optional<ServerResponse> {
    if (account == 0 || !accounts(account) || earlier >= tries) return std::nullopt;
    return ServerResponse{.status = 503};
  };
}

bool OneInTwenty(int account) { return account % 20 == 7; }

class Failures : public CrawlTest {
 protected:
  explicit Failures(int accounts = 600) : CrawlTest(accounts) {}

  Words Command(const std::string& store, const Words& settings, const Words& flags = {}) const {
    return Crawl(store, service_.source(), settings) + flags + Words{"--format", "json"};
  }
  Json Run(const std::string& store, const Words& settings, const Words& flags = {}) const {
    return Results(Json::parse(OutputOf(Command(store, settings, flags))));
  }
  Json Report(const std::string& store, const Words& settings = {}) const {
    return Results(
        Json::parse(OutputOf(On("report", store, settings) + Words{"--format", "json"})));
  }

  FlakyService service_{graph_};
};

TEST_F(Failures, ThatPassLeaveTheUndisturbedResult) {
  int store = 0;
  for (const Words& settings :
       {Words{"stop.draws=24"}, Words{"stop.relative_error=0.1", "sampling.unit=tie"},
        Words{"stop.draws=40", "sampling.design=uis", "sampling.id_range=[0,599]"}}) {
    service_.SetFault({});
    const Json undisturbed = Run(std::to_string(++store), settings);
    service_.TakeRequests();
    service_.SetFault(Failing(OneInTwenty, 2));
    const Outcome outcome = RunCliqued(Command(std::to_string(++store), settings));
    EXPECT_TRUE(Contains(outcome.err, "drawn again"));
    EXPECT_EQ(Results(Json::parse(outcome.out)), undisturbed);
    OutputOf(On("check", std::to_string(store)));
  }
}

TEST_F(Failures, ThatLastAreAWarningInEveryResultAndNoPrecision) {
  service_.SetFault(Failing(OneInTwenty));
  const Words settings = {"stop.relative_error=0.3", "estimate.estimator=cds"};
  const Json result = Run("a", settings);
  EXPECT_EQ(result["stop_reason"], "failed_accounts");
  EXPECT_TRUE(Warns(result, "failed_accounts"));
  EXPECT_EQ(result["precision"]["missing"].back()["code"], "failed_accounts");
  EXPECT_EQ(Report("a"), result);
  Run("b", settings + Words{"sampling.seed=2"});
  EXPECT_TRUE(Contains(OutputOf({"merge", folder_ / "a", folder_ / "b"}), "[failed_accounts]"));

  service_.SetFault({});
  EXPECT_EQ(Run("a", settings), Run("undisturbed", settings));
}

TEST_F(Failures, AFinishedCrawlAsksAgainOnlyWhenToldAndPaysForNoListTwice) {
  const Words settings = {"stop.draws=24"};
  service_.SetFault(Failing(OneInTwenty));
  EXPECT_GT(Run("a", settings)["excluded"]["failed"], 0);
  service_.SetFault({});
  const std::map<int, int> first = service_.TakeRequests();
  Run("a", settings);
  EXPECT_TRUE(service_.TakeRequests().empty());

  const Json retried = Run("a", settings, {"--retry-failed"});
  int repeats = 0;
  for (const auto& [account, requests] : service_.TakeRequests()) {
    repeats += requests - (OneInTwenty(account) || !first.contains(account) ? 1 : 0);
  }
  EXPECT_LE(repeats, kListsReadAgain);
  EXPECT_EQ(retried, Run("undisturbed", settings));
}

TEST_F(Failures, AKillWhileAskingOrDrawingAgainLosesNothing) {
  const Words settings = {"stop.draws=24"};
  const Json undisturbed = Run("undisturbed", settings);
  for (const bool while_asking : {true, false}) {
    const std::string store = while_asking ? "a" : "b";
    service_.SetFault(Failing(OneInTwenty));
    const Json before = Run(store, settings);
    // Makes the crawl wait, after three answers or at the first account that is new to it.
    std::atomic<int> answers = 0;
    service_.SetFault([&](int account, int) -> std::optional<ServerResponse> {
      if (while_asking ? answers < 3 && ++answers : OneInTwenty(account)) return std::nullopt;
      return ServerResponse{.status = 429, .headers = {{"Retry-After", "1"}}};
    });
    Process daemon(Cliqued(Command(store, settings, {"--retry-failed"})));
    daemon.AwaitSocket(Socket(store));
    daemon.Await([&] { return Get(store, "/v1/status")["rate_limited"] > 0; });
    daemon.Stop(SIGKILL);
    service_.SetFault({});
    EXPECT_EQ(Report(store)["total"], before["total"]);
    EXPECT_TRUE(Refused(RunCliqued(Command(store, {"sampling.seed=2"})), "sampling.seed"));
    EXPECT_EQ(Run(store, settings), undisturbed) << store;
  }
}

TEST_F(Failures, ABudgetThatCannotPayForNewDrawsKeepsTheOldOnes) {
  service_.SetFault(Failing(OneInTwenty));
  const Json before = Json::parse(OutputOf(Command("a", {"stop.draws=2"})));
  service_.SetFault({});
  const std::string budget = "stop.requests=" + std::to_string(before["requests"].get<int>() + 3);
  const Json after = Run("a", {"stop.draws=2", budget}, {"--retry-failed"});
  EXPECT_EQ(after["total"], before["total"]);
  EXPECT_TRUE(Warns(after, "failed_accounts"));
}

// The network is too large for a new sample to be drawn from the stored lists.
class Redrawing : public Failures {
 protected:
  Redrawing() : Failures(3000) {}
};

TEST_F(Redrawing, TheEarlierSampleIsTheResultUntilTheNewOneIsAsLarge) {
  const Words settings = {"stop.draws=24"};
  service_.SetFault(Failing(OneInTwenty));
  const Json before = Run("a", settings);
  const Json triangles = Report("a", {"cliques.kind=all"})["total"];
  const std::map<int, int> known = service_.TakeRequests();
  // The failed accounts answer, and then the token is refused.
  service_.SetFault([&, refusing = false](int account, int) mutable {
    refusing = refusing || !known.contains(account);
    return refusing ? std::optional(ServerResponse{.status = 401}) : std::nullopt;
  });
  EXPECT_EQ(RunCliqued(Command("a", settings, {"--retry-failed"})).status, 1);
  OutputOf(On("backup", "a") + Words{folder_ / "copy"});
  const Json stopped = Run("a", settings + Words{"stop.requests=1"});
  for (const Json& result : {stopped, Report("a"), Report("copy")}) {
    EXPECT_EQ(result["draws"], 24);
    EXPECT_EQ(result["total"], before["total"]);
    EXPECT_TRUE(Warns(result, "redraw_unfinished"));
  }
  EXPECT_EQ(Report("a", {"cliques.kind=all"})["total"], triangles);
  EXPECT_EQ(JsonOf(On("check", "a"))["draws"], 24);

  service_.SetFault({});
  const Json undisturbed = Run("undisturbed", settings);
  for (const std::string store : {"a", "copy"}) {
    EXPECT_EQ(Run(store, settings), undisturbed);
    EXPECT_FALSE(std::filesystem::exists(folder_ / store + "/previous"));
  }
}

class Hub : public Failures {
 protected:
  // Ties the hub to so many more accounts.
  void Grow(std::size_t ties) {
    std::vector<int> listed(ties);
    std::iota(listed.begin(), listed.end(), 1'000'000);
    listed.push_back(0);
    service_.SetFault([=, this](int account, int) -> std::optional<ServerResponse> {
      if (account == hub_) return FlakyService::List(listed);
      if (account >= listed.front()) return FlakyService::List({hub_});
      return std::nullopt;
    });
  }

  const int hub_ = service_.lists().at(0).front();
  const std::string named_ = fmt::format("account \"{}\" needs", hub_);
};

TEST_F(Hub, ADrawWellBeyondTheBudgetIsNamed) {
  Grow(3000);
  const Outcome outcome = RunCliqued(Command("a", {"stop.lists=1500"}));
  EXPECT_TRUE(Contains(outcome.err, named_));
  EXPECT_GT(Json::parse(outcome.out)["lists"], 3000);
}

TEST_F(Hub, ADrawFarBeyondTheBudgetIsNamedAndNotMade) {
  Grow(30'000);
  const Outcome outcome = RunCliqued(Command("a", {"stop.lists=3000"}));
  EXPECT_TRUE(Contains(outcome.err, named_));
  const Json result = Results(Json::parse(outcome.out));
  EXPECT_EQ(result["stop_reason"], "lists");
  EXPECT_TRUE(Warns(result, "draw_over_budget"));
  EXPECT_LT(service_.TakeRequests().size(), 3000);
  EXPECT_EQ(Report("a"), result);
}

TEST_F(Failures, OnlyThoseThatTheOwnerMustMendForbidARestart) {
  const ProcessOptions service = {.environment = {"NOTIFY_SOCKET=" + folder_ / "notify"}};
  const auto answer = [this](int status, int from_account) {
    service_.SetFault([=, refusing = false](int account, int) mutable {
      refusing = refusing || account >= from_account;
      return refusing ? std::optional(ServerResponse{.status = status}) : std::nullopt;
    });
  };
  for (const int from_account : {0, 1}) {
    answer(401, from_account);
    EXPECT_EQ(RunCliqued(Command("a", {}), service).status, 2) << from_account;
    answer(401, from_account);
    EXPECT_EQ(RunCliqued(Command("b", {})).status, 1) << from_account;
  }
  answer(503, 0);
  EXPECT_EQ(RunCliqued(Command("c", {}), service).status, 1);
  const std::string unit = ReadFile(SourcePath("systemd/cliqued@.service"));
  EXPECT_TRUE(Contains(unit, "\nRestartPreventExitStatus=2\n"));
  EXPECT_TRUE(Contains(unit, "\nStartLimitIntervalSec=0\n"));
}

class RareFailures : public Failures {
 protected:
  RareFailures() : Failures(2000) {}
  const Words settings_ = {"stop.draws=150", "estimate.estimator=cds"};
};

TEST_F(RareFailures, MatterOnlyIfManyListsNameThem) {
  const int ordinary = service_.lists().at(0).back();
  service_.SetFault(Failing([=](int account) { return account == ordinary; }));
  const Json harmless = Run("a", settings_);
  EXPECT_EQ(harmless["excluded"]["failed"], 1);
  EXPECT_FALSE(Warns(harmless, "failed_accounts"));

  static constexpr int kHub = 1'000'000;
  service_.SetFault([this](int account, int) -> std::optional<ServerResponse> {
    if (account == kHub) return ServerResponse{.status = 500};
    if (account % 3 != 0) return std::nullopt;
    std::vector<int> listed = service_.lists().at(account);
    listed.push_back(kHub);
    return FlakyService::List(listed);
  });
  const Json harmful = Run("b", settings_);
  EXPECT_EQ(harmful["excluded"]["failed"], 1);
  EXPECT_TRUE(Warns(harmful, "failed_accounts"));
  EXPECT_EQ(Report("b"), harmful);
  // This stop leaves no time to look.
  EXPECT_TRUE(Warns(Run("c", {"stop.requests=1700", "estimate.estimator=cds"}), "failed_accounts"));
}

}  // namespace
}  // namespace cliqued
