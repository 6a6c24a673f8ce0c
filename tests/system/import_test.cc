#include <fmt/core.h>

#include "crawls.h"

namespace cliqued {
namespace {

// Two respondents, who each name two people. At site A those know each other, so every person is
// in one triangle; at site B they do not, so every person is in two pairs.
class Imports : public CrawlTest {
 protected:
  Imports() : CrawlTest(600) {}

  std::string Site(const std::string& name, bool tied, const char* ego = "f,m",
                   const char* alters = "f,m") const {
    return folder_.Write(name,
                         fmt::format("egoID,netsize,sex,sex1,sex2,race,race1,race2,close12,w\n"
                                     "1,2,{0},{2},a,a,b,{3},1\n2,2,{1},{2},b,a,b,{3},1\n",
                                     ego[0], ego[2], alters, tied ? 1 : 0));
  }
  Outcome Import(const std::string& path, const Words& flags = {}) const {
    return RunCliqued(On("import", "s") + Words{path} + flags);
  }
  Outcome ImportLines(const std::string& lines, const Words& flags = {}) const {
    return Import(folder_.Write("lines.jsonl", lines), flags);
  }
  Json Report(const std::string& population) const {
    return JsonOf(On("report", "s", {"sampling.population=" + population}));
  }

  const Words survey_ = Set({"sampling.replacement=false"});
};

TEST_F(Imports, SitesWhoseIdsCollideAreRefusedUntilTheyHavePrefixes) {
  ASSERT_EQ(Import(Site("a", true), survey_).status, 0);
  EXPECT_TRUE(Refused(Import(Site("b", false), survey_), "--id-prefix"));
  EXPECT_TRUE(Refused(Import(Site("a", true), survey_), "is in the store already"));
  EXPECT_NEAR(Report("600")["total"]["estimate"], 600.0 / 3, 1e-9);
  ASSERT_EQ(Import(Site("b", false), {"--id-prefix", "b-"}).status, 0);
  EXPECT_NEAR(Report("600")["total"]["estimate"], 300.0 / 3 + 300, 1e-9);
}

TEST_F(Imports, AnEgoMayBeDrawnAgainButNotChangeNorADrawComeTwice) {
  const std::string one = R"({"ego": 1, "alters": [2, 3], "ties": [[2, 3]]})"
                          "\n";
  const std::string reordered = R"({"ego": 1, "alters": [3, 2], "ties": [[3, 2]]})"
                                "\n";
  const std::string changed = R"({"ego": 1, "alters": [2, 3], "ties": []})"
                              "\n";
  const std::string other = R"({"ego": 4, "alters": [5]})"
                            "\n";
  EXPECT_TRUE(Refused(ImportLines(one + changed), "line 2: the ego \"1\" came earlier"));
  ASSERT_EQ(ImportLines(one + other).status, 0);
  EXPECT_TRUE(Refused(ImportLines(changed), "with another egonet"));
  EXPECT_TRUE(Refused(ImportLines(one + other + other), "would count twice"));
  EXPECT_EQ(ImportLines(reordered).status, 0);
  EXPECT_EQ(Report("100")["draws"], 3);
}

TEST_F(Imports, InclusionProbabilitiesStandForThePopulationOnce) {
  const auto sample = [](int first) {
    std::string lines;
    for (int ego = first; ego < first + 50; ++ego) {
      lines += fmt::format(R"({{"ego": {}, "alters": [], "inclusion_probability": 0.05}})"
                           "\n",
                           ego);
    }
    return lines;
  };
  ASSERT_EQ(ImportLines(sample(0)).status, 0);
  EXPECT_TRUE(Refused(ImportLines(sample(50)), "would count it twice"));
  EXPECT_NEAR(Report("1000")["total"]["estimate"], 1000, 1e-6);
  EXPECT_FALSE(Contains(Report("1000")["warnings"].dump(), "population_mismatch"));
  EXPECT_TRUE(Contains(Report("2000")["warnings"].dump(), "population_mismatch"));
  EXPECT_TRUE(Contains(Report("500")["warnings"].dump(), "stand for about 1000"));
}

TEST_F(Imports, ALaterImportMustHaveTheSameAttributeAndKindOfWeight) {
  const Words first = {"--attribute", "sex", "--design-weight", "w"};
  const Words later = {"--id-prefix", "b", "--design-weight", "w"};
  ASSERT_EQ(Import(Site("a", true), survey_ + first).status, 0);
  const Json before = Report("600");
  EXPECT_TRUE(Refused(Import(Site("b", true), later), "these have no attribute"));
  EXPECT_TRUE(Refused(Import(Site("b", true), later + Words{"--attribute", "race"}), "have race"));
  EXPECT_TRUE(Refused(
      Import(Site("b", true), {"--id-prefix", "b", "--attribute", "sex", "--draw-weight", "w"}),
      "the kind of weight is draw here and design there"));
  EXPECT_EQ(Report("600"), before);
  EXPECT_TRUE(Contains(Import(Site("b", true, "0,1", "0,1"), first + later).err,
                       "No category is in both imports"));
}

TEST_F(Imports, EgosAndAltersThatAreCodedDifferentlyAreWarnedOfInEveryReport) {
  const Outcome import = Import(Site("a", true, "F,M", "0,1"), {"--attribute", "sex"});
  EXPECT_TRUE(Contains(import.err, R"("F", "M", and the alters' are "0", "1")"));
  EXPECT_TRUE(Contains(Report("600")["warnings"].dump(), "coded_differently"));
}

TEST_F(Imports, AnExportGivesItsCrawlsEstimateWithNoSettings) {
  int number = 0;
  for (const Words& design :
       {Words{"sampling.design=uis"}, Words{"sampling.design=uis", "sampling.replacement=false"},
        Words{"sampling.design=wis", "estimate.estimator=cds"},
        Words{"sampling.design=wis", "sampling.replacement=false"}}) {
    const std::string store = std::to_string(++number);
    const Json crawled = JsonOf(Crawl(store, FromFile(), design + Words{"stop.draws=240"}));
    OutputOf(On("import", store + "i") + Words{"-"}, {.input = OutputOf(On("export", store))});
    const Json imported = JsonOf(On("report", store + "i"));
    EXPECT_EQ(imported["estimator"], crawled["estimator"]);
    for (const char* figure : {"estimate", "low", "high"}) {
      EXPECT_NEAR(imported["total"][figure], crawled["total"][figure], 1e-6) << number;
    }
  }
}

TEST_F(Imports, ASurveysExportKeepsItsDesignWeightsAndStaysUnlabelled) {
  const std::string survey = folder_.Write("w", "id,netsize,t12,w\n1,2,1,1\n2,2,0,4\n3,1,,2\n");
  ASSERT_EQ(Import(survey, survey_ + Words{"--design-weight", "w"}).status, 0);
  OutputOf(On("import", "again") + Words{"-"}, {.input = OutputOf(On("export", "s"))});
  for (const char* store : {"s", "again"}) {
    const Json report = JsonOf(On("report", store, {"sampling.population=7"}));
    EXPECT_NEAR(report["total"]["estimate"], 1.0 / 3 + 4 + 2.0 / 2, 1e-9);
    EXPECT_TRUE(Contains(report["estimator_reason"].get<std::string>(), "unlabelled"));
  }
}

}  // namespace
}  // namespace cliqued
