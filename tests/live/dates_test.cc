#include <fmt/chrono.h>

#include <filesystem>

#include "crawl/stored/provenance.h"
#include "store/store.h"
#include "system/crawls.h"

namespace cliqued {
namespace {

std::string Today() { return fmt::format("{:%F}", fmt::gmtime(std::time(nullptr))); }

class Dates : public CrawlTest {
 protected:
  Json Fetched(const Words& command) const {
    return Json::parse(OutputOf(command + Words{"--format", "json"}))["fetched"];
  }
  void Rewrite(const std::string& store, const std::optional<DateSpan>& dates) const {
    Batch batch;
    dates ? PutDates(batch, *dates) : batch.Erase("mdates");
    Store::OpenToWrite(folder_ / store).Write(batch);
  }
  bool IsToday(const Json& date) const { return date == began_ || date == Today(); }

  const std::string began_ = Today();
  const GraphServer server_{{graph_}};
};

TEST_F(Dates, SpanAllRunsAndAllPartsInEveryFormat) {
  const Json first = Fetched(Crawl("a", From(server_), {"stop.draws=2"}));
  EXPECT_TRUE(IsToday(first["first"]) && IsToday(first["last"])) << first;

  Rewrite("a", DateSpan{"2020-03-01", "2020-03-04"});
  EXPECT_EQ(Fetched(Crawl("a", From(server_), {"stop.draws=2"}))["last"], "2020-03-04");
  EXPECT_TRUE(Contains(OutputOf(On("report", "a")), "from 2020-03-01 to 2020-03-04"));
  EXPECT_TRUE(Contains(OutputOf(On("report", "a") + Words{"--format", "html"}),
                       "The lists were fetched from 2020-03-01 to 2020-03-04"));

  OutputOf(Crawl("b", From(server_), {"stop.draws=2", "sampling.seed=2"}));
  for (const Json& span : {Fetched({"merge", folder_ / "a", folder_ / "b"}),
                           Fetched(Crawl("a", From(server_), {"stop.draws=16"}))}) {
    EXPECT_TRUE(span["first"] == "2020-03-01" && IsToday(span["last"])) << span;
  }
}

TEST_F(Dates, AreNeverInvented) {
  EXPECT_TRUE(Fetched(Crawl("file", FromFile(), {"stop.draws=2"})).is_null());
  EXPECT_TRUE(Fetched(On("report", "file")).is_null());

  OutputOf(Crawl("a", From(server_), {"stop.draws=2"}));
  Rewrite("a", std::nullopt);  // As release 0.1.0 left it.
  EXPECT_TRUE(Contains(OutputOf(On("report", "a")), "on dates that were not recorded"));
  const Json resumed = Fetched(Crawl("a", From(server_), {"stop.draws=16"}));
  EXPECT_TRUE(resumed["first"].is_null() && IsToday(resumed["last"])) << resumed;
}

}  // namespace
}  // namespace cliqued
