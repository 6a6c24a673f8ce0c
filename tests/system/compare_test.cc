#include <cmath>

#include "crawls.h"

namespace cliqued {
namespace {

class Comparing : public CrawlTest {
 protected:
  Comparing() : CrawlTest(1000) {}

  Json Wave(const std::string& store, const Words& settings) const {
    return JsonOf(Crawl(store, FromFile(),
                        Words{"source.attributes=" + table_, "stop.draws=200"} + settings));
  }
  Words Compare(const std::string& a, const std::string& b) const {
    return {"compare", folder_ / a, folder_ / b};
  }
};

TEST_F(Comparing, TwoCountsDifferByExactlyTheirDifference) {
  // A triangle, against a triangle with a tail and a clique of four.
  folder_.Write("a.json", JsonOf({"exact", "-"}, {.input = "1 2\n2 3\n3 1\n"}).dump());
  folder_.Write("b.json", JsonOf({"exact", "-"}, {.input = "1 2\n2 3\n3 1\n3 4\n5 6\n5 7\n5 8\n"
                                                           "6 7\n6 8\n7 8\n"})
                              .dump());
  const Json both = JsonOf(Compare("a.json", "b.json"));
  EXPECT_EQ(both["total"]["difference"],
            Json::parse(R"({"estimate": -2, "low": -2, "high": -2, "stderr": 0})"));
  EXPECT_NEAR(both["total"]["ratio"]["high"], 1.0 / 3, 1e-12);
  ASSERT_EQ(both["by_size"].size(), 3);
  EXPECT_EQ(both["by_size"][2]["size"], 4);
  EXPECT_EQ(both["by_size"][2]["a"]["high"], 0);
  EXPECT_NEAR(both["by_size"][1]["share"]["difference"]["low"], 1 - 1.0 / 3, 1e-12);
  EXPECT_EQ(both["warnings"][0]["code"], "no_sampling_error");
}

TEST_F(Comparing, StoresDepositsAndResultsServeInEveryFormat) {
  const Json a = Wave("a", {"sampling.seed=1", "estimate.estimator=cds"});
  const Json b = Wave("b", {"sampling.seed=2", "sampling.design=uis"});
  folder_.Write("b.json", b.dump());
  OutputOf(On("backup", "b") + Words{"--anonymous", folder_ / "b.deposit"});
  const auto pairs = [](const Json& of) { return of["by_size_group"][1]["matching_pairs"]; };
  for (const char* other : {"b", "b.json", "b.deposit"}) {
    const Json both = JsonOf(Compare("a", other));
    EXPECT_EQ(both["total"]["a"], a["total"]);
    EXPECT_NEAR(both["total"]["b"]["high"], b["total"]["high"], 1e-6);
    EXPECT_NEAR(pairs(both)["difference"]["estimate"],
                pairs(a)["estimate"].get<double>() - pairs(b)["estimate"].get<double>(), 1e-12);
    EXPECT_NEAR(pairs(both)["difference"]["stderr"],
                std::hypot(pairs(a)["stderr"].get<double>(), pairs(b)["stderr"].get<double>()),
                0.01);
  }
  for (const auto& [format, part] : {std::pair{"table", "Matching index of group"},
                                     {"csv", "\nby_size_group,matching_index,group,3,3,3,"},
                                     {"svg", "Matching index of group"}}) {
    EXPECT_TRUE(Contains(OutputOf(Compare("a", "b") + Words{"--format", format}), part));
  }
}

TEST_F(Comparing, RefusesUnlikeQuestionsAndOneSample) {
  folder_.Write("a.json", Wave("a", {"stop.draws=40"}).dump());
  Wave("a", {"stop.draws=60"});
  EXPECT_TRUE(Refused(RunCliqued(Compare("a", "a.json")), "reports of one sample"));
  Wave("all", {"sampling.seed=2", "cliques.kind=all"});
  EXPECT_TRUE(Refused(RunCliqued(Compare("a", "all")), "cliques.kind"));
  Wave("capped", {"sampling.seed=3", "source.max_neighbors=40"});
  EXPECT_TRUE(Refused(RunCliqued(Compare("a", "capped")), "source.max_neighbors"));
}

}  // namespace
}  // namespace cliqued
