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
