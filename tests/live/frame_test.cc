// Crawls with no start account, of services that list their accounts.

#include <csignal>
#include <set>

#include "cliqued/crawl/stored_crawl.h"
#include "crawl/live/forecaster.h"
#include "flaky_service.h"
#include "store/store.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

// Serves two copies of a graph, with no tie between them, as Bluesky and as Mastodon do. Ids from
// 2 * kCopy on are in Bluesky's frame, and belong to no account.
class ListingService {
 public:
  static constexpr int kCopy = 1500;

  explicit ListingService(const std::string& edges)
      : graph_(edges), server_({}, [this](const ServerRequest& request, const auto& responder) {
          const std::lock_guard lock(mutex_);
          if (++requests_ == kill_at_) kill(victim_, SIGKILL);
          const bool of_a_relay = request.Path().ends_with(".listHosts");
          responder->Send({.status = of_a_relay ? 501 : 200, .body = Answer(request).dump()});
        }) {}

  Words Source(const std::string& plugin) const {
    const std::string url = fmt::format("http://127.0.0.1:{}", server_.port());
    return Set({"source.plugin=" + plugin, "source.url=" + url, "source.requests_per_second=0",
                "source.connections=2", "source.contact=test", "source.bluesky.relay=" + url});
  }

  void KillAfter(int requests, pid_t victim) {
    const std::lock_guard lock(mutex_);
    kill_at_ = requests_ + requests;
    victim_ = victim;
  }

  // How often each page of the frame, list or profile was asked for, since the last call.
  std::map<std::string, int> TakeAsked() {
    const std::lock_guard lock(mutex_);
    return std::exchange(asked_, {});
  }

 private:
  static std::string Did(int account) { return fmt::format("did:plc:{}", account); }
  static int NumberIn(std::string_view text) {
    return std::stoi(std::string(text.substr(text.find_last_of(":/") + 1)));
  }

  std::vector<int> Follows(int account) const {
    std::vector<int> follows = graph_.lists().at(account % kCopy);
    for (int& other : follows) other += account / kCopy * kCopy;
    return follows;
  }

  Json Profile(int account) const {
    const std::size_t follows = Follows(account).size();
    return {{"did", Did(account)},
            {"handle", "a.test"},
            {"followsCount", follows},
            {"createdAt", fmt::format("202{}-01-01T00:00:00Z", account % 2)},
            {"id", std::to_string(account)},
            {"acct", "a"},
            {"following_count", follows},
            {"followers_count", follows}};
  }

  Json Profiles(const std::vector<int>& accounts) const {
    Json profiles = Json::array();
    for (const int account : accounts) {
      if (account < 2 * kCopy) profiles.push_back(Profile(account));
    }
    return profiles;
  }

  Json Answer(const ServerRequest& request) {
    const std::string_view path = request.Path();
    std::vector<int> accounts;
    if (path.ends_with(".listHosts")) return {{"error", "MethodNotImplemented"}};
    if (path.ends_with(".listRepos")) {
      const int first = std::stoi(request.Query("cursor").value_or("0"));
      ++asked_[fmt::format("page {}", first)];
      Json page = {{"repos", Json::array()}};
      for (int id = first; id < first + 200; ++id) page["repos"].push_back({{"did", Did(id)}});
      if (first + 200 < 4 * kCopy) page["cursor"] = std::to_string(first + 200);
      return page;
    }
    if (path.ends_with(".getProfiles")) {
      for (const auto& [name, value] : request.Parameters()) {
        ++asked_["profile " + value];
        accounts.push_back(NumberIn(value));
      }
      return {{"profiles", Profiles(accounts)}};
    }
    if (path.ends_with(".getFollows")) {
      const int account = NumberIn(*request.Query("actor"));
      ++asked_["list " + Did(account)];
      return {{"subject", Profile(account)}, {"follows", Profiles(Follows(account))}};
    }
    if (path.ends_with("/directory")) {
      const int first = std::stoi(*request.Query("offset"));
      for (int id = first; id < std::min(first + 80, kCopy); ++id) accounts.push_back(id);
      return Profiles(accounts);
    }
    if (path.ends_with("/following"))
      return Profiles(Follows(NumberIn(path.substr(0, path.rfind('/')))));
    return path.starts_with("/api/v1/accounts/") ? Profile(NumberIn(path)) : Json::object();
  }

  FlakyService graph_;
  std::mutex mutex_;
  int requests_ = 0;
  int kill_at_ = 0;
  pid_t victim_ = 0;
  std::map<std::string, int> asked_;
  HttpServer server_;
};

class Frames : public CrawlTest {
 protected:
  Words Multistart(const std::string& store, const Words& settings) const {
    return Crawl(store, service_.Source("bluesky"), settings);
  }

  ListingService service_{graph_};
};

TEST_F(Frames, AKilledCrawlResumesExactlyAndPaysForNothingTwice) {
  const Words settings = {"stop.draws=150"};
  const Json undisturbed = Results(JsonOf(Multistart("calm", settings)));
  service_.TakeAsked();
  const std::vector<int> kills = {12, 25, 40, 60};  // The first falls within the listing.
  for (const int requests : kills) {
    Process daemon(Cliqued(Multistart("a", settings)));
    service_.KillAfter(requests, daemon.pid());
    ASSERT_EQ(daemon.Wait().status, 128 + SIGKILL) << requests;
  }
  EXPECT_EQ(Results(JsonOf(Multistart("a", settings))), undisturbed);
  std::map<char, int> repeats;
  for (const auto& [what, times] : service_.TakeAsked()) repeats[what[1]] += times - 1;
  EXPECT_LE(repeats['a'], 1) << "pages";
  EXPECT_LE(repeats['i'], 2 * std::ssize(kills) + kListsReadAgain) << "lists";
  EXPECT_LE(repeats['r'], 2 * 25 * std::ssize(kills)) << "profiles";
}

TEST_F(Frames, ReachEveryComponentAndLoseAnErasedAccount) {
  const double in_a_copy =
      std::stod(JsonOf({"exact", graph_})["total"]["count"].get<std::string>());
  EXPECT_EQ(JsonOf(Multistart("a", {}))["total"]["estimate"], 2 * in_a_copy);
  EXPECT_EQ(
      JsonOf(On("report", "a") + Words{"--attribute", "year"})["population_by_category"].size(), 2);

  OutputOf({"forget", folder_ / "a", "did:plc:2999"});
  EXPECT_EQ(JsonOf(On("report", "a"))["population"]["estimate"], 2 * ListingService::kCopy - 1);
  Store::OpenToRead(folder_ / "a").Scan("", "", [](std::string_view key, std::string_view value) {
    EXPECT_TRUE(value.find("did:plc:2999") == value.npos) << key.front();
    return true;
  });
}

TEST_F(Frames, TheirListingStopsAtTheBudget) {
  const Json stopped = JsonOf(Multistart("a", {"stop.requests=10"}));
  EXPECT_EQ(stopped["stop_reason"], "requests");
  EXPECT_EQ(stopped["requests"], 10);
}

TEST(FrameForecasts, CountTheListingOnceAndKeepItOutOfThePace) {
  Forecaster forecaster;
  Status status{
      .elapsed_seconds = 100, .requests = 1000, .rates = {10}, .frame_requests_left = 500};
  forecaster.Observe(status, {});
  EXPECT_EQ(forecaster.Forecast(status).requests, 500);
  EXPECT_EQ(forecaster.Forecast(status).seconds, 50);
  status = {.elapsed_seconds = 150, .requests = 1500, .frame_requests_left = 0};
  forecaster.Observe(status, {});
  status = {.elapsed_seconds = 170,
            .draws = 10,
            .lists = 100,
            .requests = 1700,
            .lists_fetched = 100,
            .budgets = {.draws = 30}};
  forecaster.Observe(status, {});
  EXPECT_EQ(forecaster.Forecast(status).requests, 400);
}

TEST_F(Frames, ADirectorySpreadsTheStartsOfLongWalks) {
  const Words crawl = Crawl("a", service_.Source("mastodon"), {"stop.draws=8"});
  EXPECT_EQ(JsonOf(crawl)["draws"], 8);
  const std::vector<std::string> starts = StoredCrawl(folder_ / "a").analysis().plan.sampling.start;
  EXPECT_GE(std::set(starts.begin(), starts.end()).size(), 6);
  EXPECT_EQ(JsonOf(crawl + Set({"stop.draws=16"}))["draws"], 16);
}

}  // namespace
}  // namespace cliqued
