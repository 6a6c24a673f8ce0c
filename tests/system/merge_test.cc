#include <fmt/core.h>

#include <set>
#include <sstream>

#include "crawls.h"

namespace cliqued {
namespace {

class Merges : public CrawlTest {
 protected:
  Merges() : CrawlTest(1000) {}

  Json Part(int seed, const Words& settings) const {
    return JsonOf(Crawl(std::to_string(seed), FromFile(),
                        Words{fmt::format("sampling.seed={}", seed)} + settings));
  }
  Words Merge(int one, int other) const {
    return {"merge", folder_ / std::to_string(one), folder_ / std::to_string(other)};
  }
};

TEST_F(Merges, WalksOfSeparateComponentsAreRefusedOrSeenToDisagree) {
  // A ring of triangles beside the network, and as large.
  std::string ties = ReadFile(graph_);
  for (int i = 0; i < 1000; ++i) {
    for (const int step : {1, 37, 38, 401}) ties += fmt::format("b{} b{}\n", i, (i + step) % 1000);
  }
  const Words both = {"source.path=" + folder_.Write("two.txt", ties), "stop.draws=400",
                      "sampling.population=1000", "estimate.estimator=cds"};
  Part(1, both + Words{"sampling.start=0"});
  Part(2, both + Words{"sampling.start=b0"});
  EXPECT_TRUE(Refused(RunCliqued(Merge(1, 2)), "measure different populations"));
  OutputOf(On("backup", "2") + Words{"--anonymous", folder_ / "3"});
  const Json merged = JsonOf(Merge(1, 3));
  EXPECT_TRUE(Contains(merged["warnings"].dump(), "parts_disagree"));
  EXPECT_TRUE(Contains(merged["precision"]["missing"].dump(), "parts_disagree"));
}

TEST_F(Merges, StoresDepositsAndResultsGetTheSameChecksAndWeights) {
  const Words common = {"stop.draws=300", "estimate.estimator=cds", "source.attributes=" + table_};
  const auto in_every_form = [&](int seed, const Words& settings) {
    const std::string name = std::to_string(seed);
    folder_.Write(name + ".json", Part(seed, common + settings).dump());
    OutputOf(On("backup", name) + Words{"--anonymous", folder_ / name + ".deposit"});
  };
  std::string other = "id,group\n";
  for (int id = 0; id < 1000; ++id) other += fmt::format("{},{}\n", id, id % 5);
  in_every_form(1, {});
  in_every_form(2, {});
  in_every_form(3, {"source.max_neighbors=40"});
  in_every_form(4, {"source.attributes=" + folder_.Write("other.csv", other)});
  const Json stores = JsonOf(Merge(1, 2));
  for (const std::string form : {"", ".deposit", ".json"}) {
    const auto with = [&](const char* part) -> Words {
      return {"merge", folder_ / "1.json", folder_ / part + form};
    };
    const Json merged = JsonOf(with("2"));
    const double error = stores["total"]["stderr"];
    EXPECT_NEAR(merged["total"]["estimate"], stores["total"]["estimate"], error / 20);
    EXPECT_NEAR(merged["total"]["low"], stores["total"]["low"], error / 4);
    EXPECT_NEAR(merged["total"]["high"], stores["total"]["high"], error / 2);
    EXPECT_TRUE(Refused(RunCliqued(with("1")), "both have sampling.seed 1"));
    EXPECT_TRUE(Refused(RunCliqued(with("3")), "source.max_neighbors"));
    EXPECT_TRUE(Refused(RunCliqued(with("4")), "attribute"));
  }
}

TEST_F(Merges, TheCensusOfAnIslandDoesNotStandForTheNetwork) {
  const Words both = {
      "source.path=" + folder_.Write("two.txt", ReadFile(graph_) + "a b\nb c\nc a\n"),
      "sampling.population=estimate", "stop.draws=30"};
  const Json island = Part(1, both + Words{"sampling.start=a"});
  ASSERT_EQ(island["total"]["high"], 1);
  EXPECT_TRUE(Refused(
      RunCliqued({"merge", folder_.Write("1.json", island.dump()),
                  folder_.Write("2.json", Part(2, both + Words{"sampling.start=0"}).dump())}),
      "measure different populations"));
}

TEST_F(Merges, AReportOfOtherFiguresSaysWhatTheStopWatched) {
  const Json stopped = Part(1, {"estimate.estimator=cds", "stop.relative_error=0.15"});
  ASSERT_EQ(stopped["stop_target"]["met"], true);
  const Words other = On("report", "1", {"cliques.kind=all", "estimate.confidence=0.999"});
  EXPECT_EQ(JsonOf(other)["stop_target"]["met"], false);
  EXPECT_EQ(JsonOf(other)["stop_target"]["cliques"], "maximal");
  EXPECT_FALSE(Contains(OutputOf(other), "target was reached"));
  EXPECT_TRUE(Contains(OutputOf(other + Words{"--format", "html"}), "watched maximal cliques"));
}

TEST_F(Merges, ACensusStaysExact) {
  const double truth = std::stod(JsonOf({"exact", graph_})["total"]["count"].get<std::string>());
  int seed = 0;
  for (const Words& design :
       {Words{}, Words{"sampling.design=uis", "sampling.replacement=false"}}) {
    Part(++seed, design + Words{"stop.draws=30"});
    Part(++seed, design + Words{"stop.draws=1000000"});
    const Json merged = JsonOf(Merge(seed - 1, seed));
    for (const char* figure : {"estimate", "low", "high"}) {
      EXPECT_NEAR(merged["total"][figure], truth, 1e-6);
    }
    EXPECT_EQ(merged["lists"], 1000);
    EXPECT_EQ(merged["stop_reason"], "exhausted");
    EXPECT_EQ(merged["warnings"], Json::array());
  }
}

TEST_F(Merges, APilotLeavesAFinishedCrawlAsItIs) {
  const Words cds = {"estimate.estimator=cds"};
  const Json finished = Part(1, cds + Words{"stop.relative_error=0.15"});
  ASSERT_EQ(finished["stop_reason"], "precision");
  Part(2, cds + Words{"stop.draws=20"});
  const Json merged = JsonOf(Merge(2, 1));
  EXPECT_EQ(merged["by_size"], finished["by_size"]);
  EXPECT_EQ(merged["provisional"], false);
  EXPECT_EQ(merged["precision"]["missing"], Json::array());
  EXPECT_TRUE(Contains(merged["warnings"].dump(), "parts_unused"));
  EXPECT_FALSE(Contains(merged["warnings"].dump(), "small_sample"));

  Part(3, cds + Words{"stop.relative_error=0.15"});
  const Json strict = JsonOf(Merge(1, 3) + Set({"stop.relative_error=0.001"}));
  EXPECT_TRUE(Contains(strict["precision"]["missing"].dump(), "interval_too_wide"));
  EXPECT_EQ(strict["stop_reason"], nullptr);
}

TEST_F(Merges, TheDescriptionIsOfTheWhole) {
  const Words uniform = {"sampling.design=uis"};
  EXPECT_EQ(Part(1, uniform + Words{"stop.draws=25"})["estimator"], "cds");
  EXPECT_EQ(Part(2, uniform + Words{"stop.draws=150"})["estimator"], "cc");
  std::set<std::string> accounts;
  std::istringstream lines(OutputOf(On("export", "1")) + OutputOf(On("export", "2")));
  for (std::string line; std::getline(lines, line);) {
    const Json egonet = Json::parse(line);
    accounts.insert(egonet["ego"]);
    accounts.merge(egonet["alters"].get<std::set<std::string>>());
  }
  const Json merged = JsonOf(Merge(1, 2));
  EXPECT_EQ(merged["lists"], accounts.size());
  EXPECT_EQ(merged["estimator"], "cc");
  EXPECT_EQ(merged["total"], JsonOf(Merge(1, 2) + Set({"estimate.estimator=cc"}))["total"]);
}

}  // namespace
}  // namespace cliqued
