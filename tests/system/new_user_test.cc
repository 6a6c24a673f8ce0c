#include <cmath>
#include <filesystem>
#include <string>

#include "system/crawls.h"

// The command line, as a new user tries it.

namespace cliqued {
namespace {

class NewUser : public CrawlTest {
 protected:
  NewUser() : CrawlTest(600) {}

  // Returns the path of the result.
  std::string CrawlWithSeed(const std::string& seed, const Words& settings = {}) const {
    std::string result = folder_ / seed + ".json";
    OutputOf(Crawl(seed, FromFile(), Words{"stop.draws=200", "estimate.estimator=cds"} + settings) +
             Words{"--seed", seed, "--attributes", table_, "--attribute", "group", "-o", result});
    return result;
  }
};

TEST_F(NewUser, NamesAStoreOrAGraphWhereTheSettingsBelong) {
  const std::string result = CrawlWithSeed("1");
  EXPECT_EQ(JsonOf({"report", folder_ / "1"}), Json::parse(ReadFile(result)));
  EXPECT_TRUE(Contains(OutputOf({"check", folder_ / "1"}), "sound"));
  EXPECT_TRUE(Refused(RunCliqued({"report", folder_ / "2"}), "as a settings file or as a store"));
  EXPECT_TRUE(Refused(RunCliqued({"report", result}), "cliqued merge " + result));

  // What it says to type works.
  const Outcome advice = RunCliqued({"run", graph_});
  ASSERT_TRUE(Refused(advice, "`cliqued exact " + graph_ + "`"));
  const std::size_t start = advice.err.find("`cliqued run ") + 9;
  const std::string typed = advice.err.substr(start, advice.err.rfind('`') - start);
  const Outcome crawl =
      RunProcess(Words{"bash", "-c", "\"$0\" " + typed} + Cliqued({}), {.folder = folder_.path()});
  EXPECT_TRUE(Contains(crawl.out, "Maximal cliques: ")) << crawl;
}

TEST_F(NewUser, WritesAFileInTheFormatOfItsName) {
  const Words exact = {"exact", graph_, "--attributes", table_};
  const std::string figure = folder_ / "figure.svg";
  EXPECT_EQ(OutputOf(exact + Words{"--figure", "sizes", "-o", figure}), "");
  const std::string drawn = ReadFile(figure);
  EXPECT_EQ(drawn, OutputOf(exact + Words{"--figure", "sizes"}));
  EXPECT_TRUE(drawn.starts_with("<svg "));
  EXPECT_TRUE(Contains(drawn, "in graph.txt by group"));  // The table's only column.

  EXPECT_TRUE(Refused(RunCliqued({"exact", "absent.txt", "-o", figure}), "absent.txt"));
  EXPECT_EQ(ReadFile(figure), drawn);
  EXPECT_TRUE(Refused(RunCliqued(exact + Words{"-o", folder_ / "a.png"}), "not png"));
  EXPECT_TRUE(Refused(RunCliqued(exact + Words{"-o", folder_ / "no/a.csv"}), "cannot write to"));
  EXPECT_TRUE(Refused(RunCliqued(exact + Words{"-o", folder_ / "a.csv", "--figure", "sizes"}),
                      "need --format svg"));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_.path()), {}), 3);
}

TEST_F(NewUser, IsToldOfWarningsProgressAndSettingsThatChangeNothing) {
  CrawlWithSeed("1");
  const Words report = {"report", folder_ / "1"};
  EXPECT_EQ(RunCliqued(report).err, "");
  EXPECT_TRUE(Contains(RunCliqued(report + Words{"--format", "csv"}).err, "[short_chains]"));
  EXPECT_TRUE(Contains(RunCliqued(report + Set({"stop.draws=5"})).err, "stop.draws has no effect"));
  const std::string file =
      folder_.Write("crawl.toml", "source.max_neighbors = 9\nsampling.chains = 8\nstop.draws = 5");
  const std::string warned = RunCliqued(report + Words{"--config", file}).err;
  EXPECT_TRUE(Contains(warned, "source.max_neighbors = 9 is ignored"));
  EXPECT_EQ(warned.find('\n'), warned.size() - 1);
  EXPECT_TRUE(Contains(
      RunCliqued(report + Set({"cliques.kind=all"}), {.environment = {"CLIQUED_PROGRESS=1"}}).err,
      "counting the stored draws again"));
}

TEST_F(NewUser, MergesTwoResultsAsTheirStoresMerge) {
  const std::string one = CrawlWithSeed("1"), other = CrawlWithSeed("2");
  const Json merged = JsonOf({"merge", one, other});
  EXPECT_EQ(merged, JsonOf({"merge", other, one}));
  EXPECT_EQ(merged["draws"], 400);
  const Json flat = merged.flatten();
  const Json stores = JsonOf({"merge", folder_ / "1", folder_ / "2"}).flatten();
  for (const std::string figure :
       {"/total/", "/by_size/1/", "/by_size_group/2/", "/by_size_group/2/homogeneous/",
        "/by_size_group/2/matching_pairs/", "/by_size_group/2/histogram/0/bins/1/"}) {
    const double error = stores[figure + "stderr"];
    EXPECT_NEAR(flat[figure + "estimate"], stores[figure + "estimate"], error / 2) << figure;
    EXPECT_NEAR(flat[figure + "stderr"], error, error / 4) << figure;
  }
  double shares = 0;
  for (const Json& cell : merged["by_composition"]) shares += cell["share"].get<double>();
  EXPECT_NEAR(shares, 1, 1e-9);

  Json larger = Json::parse(ReadFile(other));
  for (Json& figure : larger["total"]) figure = 3 * figure.get<double>();
  EXPECT_FALSE(Contains(merged.dump(), "parts_disagree"));
  EXPECT_TRUE(Contains(OutputOf({"merge", one, folder_.Write("larger.json", larger.dump())}),
                       "parts_disagree"));

  EXPECT_TRUE(Refused(RunCliqued({"merge", one, one}), "both have sampling.seed 1"));
  EXPECT_TRUE(Refused(RunCliqued({"merge", one, CrawlWithSeed("3", {"cliques.max_order=4"})}),
                      "cliques.max_order is 0 in one and 4 in the other"));
}

}  // namespace
}  // namespace cliqued
