// Crawls under a seeded mix of faults. Each ends with the undisturbed result, or names the cause.
// CLIQUED_SOAK_RUNS sets the number of seeds.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>
#include <vector>

#include "base/hash.h"
#include "base/random.h"
#include "fetch/paged_api.h"
#include "support/expectations.h"
#include "support/json.h"

namespace cliqued {
namespace {

// Faults that do not pass. Most runs have none.
enum class Lasting : std::uint8_t { kCutLists, kRevokedToken, kFailingAccounts, kNone };

// What one request may get instead of its page. A status of 0 drops the connection.
std::vector<ServerResponse> PassingFaults() {
  return {{.status = 0},
          HtmlError(200),
          HtmlError(502),
          {.status = 401},
          {.status = 429},
          {.status = 503, .headers = {{"Retry-After", "0.002"}}},
          {.body = R"({"friends":[1,2)"},
          {.body = R"({"friends":null})"},
          {.body = R"({"error":{"error_msg":"try later"}})"},
          {.body = R"({"errors":[{"message":"try later"}],"friends":[]})"}};
}

struct SoakScenario {
  explicit SoakScenario(std::uint64_t seed_of_run) : seed(seed_of_run) {
    Random random(seed);
    constexpr std::array kDescriptions = {"", R"(\ud83d)", "\xf0\x9f", "a\tb"};
    api = {.paging = static_cast<Paging>(seed % kPagings),
           .states_total = random.Below(2) == 0,
           .untidy = random.Below(2) == 0,
           .description = kDescriptions[random.Below(kDescriptions.size())]};
    lasting = std::min(static_cast<Lasting>(seed % 6), Lasting::kNone);
    if (lasting == Lasting::kCutLists) {
      api.states_total = true;
      api.most = PagedApi::kPage * (1 + random.Below(3));
    }
    for (const ServerResponse& fault : PassingFaults()) {
      if (random.Below(2) == 0) passing.push_back(fault);
    }
    outage_status = std::array{404, 500, 503}[random.Below(3)];
    outage_begins = 60 + static_cast<int>(random.Below(200));
    connections = 1 + random.Below(8);
    outage_ends = outage_begins + 6 + static_cast<int>(connections + random.Below(4));
    restart_after = 20 + random.Below(200);
  }

  bool operator()(int number, const ServerRequest& request,
                  const std::shared_ptr<Responder>& way) const {
    if (lasting == Lasting::kRevokedToken && number > 150) return Respond(way, {.status = 401});
    if (lasting == Lasting::kFailingAccounts && NumberAfter(request.target, "/users/") % 5 == 3) {
      return Respond(way, HtmlError(500));
    }
    if (number >= outage_begins && number < outage_ends) {
      return Respond(way, HtmlError(outage_status));
    }
    Random random(seed, 1, number);
    if (number < 10 || passing.empty() || random.Below(20) != 0) return false;
    const ServerResponse& fault = passing[random.Below(passing.size())];
    return fault.status == 0 || Respond(way, fault);
  }

  std::uint64_t seed;
  PagedApi api;
  Lasting lasting;
  std::vector<ServerResponse> passing;
  int outage_status;
  int outage_begins;
  int outage_ends;
  std::uint64_t connections;
  std::uint64_t restart_after;
};

Words CrawlOf(const PagedApi& api, const MockServer& server, const TempFolder& folder) {
  Words words = Words{"run", "--start", "0", "--format", "json"} +
                Set({"store.path=" + folder / "store", "source.plugin=http",
                     "source.token_file=" + folder.Write("token", "hush"), "source.retry_delay=1ms",
                     "source.max_neighbors=300", "cliques.threads=1", "sampling.unit=ego",
                     "sampling.burn_in=2", "sampling.thin=1", "stop.draws=60"});
  for (const auto& [name, value] : api.Settings(server)) {
    words = words + Set({fmt::format("source.{}={}", name, value)});
  }
  return words;
}

TEST(Soak, EndsWithTheUndisturbedResultOrNamesTheCause) {
  const Json clean = [] {
    const PagedApi api{.paging = Paging::kCursorEndingInZero};
    return Json::parse(OutputOf(CrawlOf(api, MockServer(api), TempFolder())));
  }();
  ASSERT_GT(clean["total"]["estimate"], 100);

  const char* runs = std::getenv("CLIQUED_SOAK_RUNS");
  for (std::uint64_t seed = 0; seed < (runs == nullptr ? 12 : std::stoul(runs)); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    const SoakScenario scenario(seed);
    MockServer server(scenario.api);
    server.SetFault(scenario);
    const TempFolder folder;
    const Words run = CrawlOf(scenario.api, server, folder) +
                      Set({fmt::format("source.connections={}", scenario.connections),
                           scenario.lasting == Lasting::kFailingAccounts ? "source.max_tries=4"
                                                                         : "source.max_tries=10"});
    RunCliqued(run + Set({fmt::format("stop.requests={}", scenario.restart_after)}));
    const Outcome outcome = RunCliqued(run);
    if (scenario.lasting == Lasting::kRevokedToken) {
      EXPECT_NE(outcome.status, 0);
      EXPECT_TRUE(Contains(outcome.err, "does not accept the token"));
      continue;
    }
    ASSERT_EQ(outcome.status, 0) << outcome;
    const Json estimate = Json::parse(outcome.out);
    if (scenario.lasting == Lasting::kNone) {
      for (const char* field : {"total", "by_composition", "excluded", "lists", "warnings"}) {
        EXPECT_EQ(estimate[field], clean[field]) << field;
      }
    } else {
      EXPECT_TRUE(Contains(estimate["warnings"].dump(), scenario.lasting == Lasting::kCutLists
                                                            ? "lists_cut"
                                                            : "failed_accounts"));
    }
  }
}

}  // namespace
}  // namespace cliqued
