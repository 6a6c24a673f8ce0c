#include <sstream>

#include "system/crawls.h"

namespace cliqued {
namespace {

class Simulating : public CrawlTest {
 protected:
  Words Simulate(const Words& flags, const Words& settings = {"stop.draws=60"}) const {
    return Words{"simulate", graph_} + flags + Set(settings);
  }

  std::string Shard(const std::string& name, const std::string& shard,
                    const Words& settings = {"stop.draws=60"}) const {
    return folder_.Write(
        name, OutputOf(Simulate({"-r", "7", "--shard", shard, "--format", "json"}, settings)));
  }
};

TEST_F(Simulating, AReplicateEqualsARunWithItsSeed) {
  int stores = 0;
  for (const Words& method :
       {Words{"stop.draws=100"},
        Words{"sampling.unit=tie", "stop.lists=700", "sampling.population=estimate"},
        Words{"estimate.estimator=cds", "stop.relative_error=0.2"},
        Words{"sampling.design=wis", "stop.draws=150", "source.max_neighbors=40"}}) {
    const Words settings = method + Words{"source.attributes=" + table_};
    std::istringstream lines(
        OutputOf(Simulate({"-r", "3", "--format", "jsonl"}, settings + Words{"sampling.seed=5"})));
    std::string line;
    for (int replicate = 0; replicate < 3; ++replicate) ASSERT_TRUE(std::getline(lines, line));
    const Json run =
        JsonOf(Crawl(std::to_string(++stores), FromFile(), settings + Words{"sampling.seed=7"}));
    // Only a stored crawl's draws are read again for the top account.
    for (const Json& change : Json::diff(Json::parse(line), run))
      EXPECT_TRUE(Contains(change["path"].get<std::string>(), "top_account_share"))
          << method.front();
  }
}

TEST_F(Simulating, ASweepEqualsSeparateSimulations) {
  Json swept = JsonOf(Simulate({"-r", "5", "--sweep", "60,20", "--threads", "1"}, {}))["points"];
  Json alone = JsonOf(Simulate({"-r", "5"}))["points"][0];
  ASSERT_EQ(swept.size(), 2);
  EXPECT_EQ(swept[0]["draws"]["median"], 20);
  alone.update({{"budget", "draws"}, {"budget_size", 60}});
  EXPECT_EQ(swept[1], alone);
}

TEST_F(Simulating, MergedShardsEqualTheWholeAndNothingElseIsTaken) {
  const Words parts = {Shard("b", "1/3"), Shard("a", "0/3"), Shard("c", "2/3")};
  EXPECT_EQ(JsonOf(Words{"merge"} + parts), JsonOf(Simulate({"-r", "7"})));
  EXPECT_TRUE(Refused(RunCliqued({"merge", parts[0], parts[1]}), "shard 2 of 3 is missing"));
  EXPECT_TRUE(
      Refused(RunCliqued(Words{"merge", Shard("again", "1/3")} + parts), "shard 1 is repeated"));
  EXPECT_TRUE(
      Refused(RunCliqued({"merge", parts[0], parts[1], Shard("other", "2/3", {"stop.draws=61"})}),
              "other data or settings"));
}

TEST_F(Simulating, AShardMustHaveWholeNumbersWhereItCounts) {
  const Json sound = Json::parse(ReadFile(Shard("a", "0/1")));
  // The shard's index, the seed, the first size of the truth, and the size of the first look.
  for (const std::string place : {"/index", "/seed", "/truth/by_size/0/cell", "/looks/0/size"}) {
    for (const Json& number : {Json(2e39), Json(-1), Json(0.5)}) {
      Json changed = sound;
      changed.at(Json::json_pointer("/simulation_shard" + place)) = number;
      EXPECT_TRUE(Refused(RunCliqued({"merge", folder_.Write("changed", changed.dump())}),
                          "changed is not the whole output"))
          << place << " " << number;
    }
  }
}

TEST_F(Simulating, RefusesACrawlWithoutAnEndOrABadSweep) {
  EXPECT_TRUE(Refused(RunCliqued(Simulate({}, {})), "stop.draws"));
  EXPECT_TRUE(Refused(RunCliqued(Simulate({"--sweep", "10,ten"})), "--sweep"));
  EXPECT_TRUE(Refused(RunCliqued(Simulate({}, {"stop.draws=9", "sampling.start=nobody"})),
                      "does not exist"));
}

}  // namespace
}  // namespace cliqued
