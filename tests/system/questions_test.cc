#include <fmt/core.h>
#include <gtest/gtest.h>

#include <sstream>

#include "system/crawls.h"

namespace cliqued {
namespace {

// The accounts also have a floor, of which the last has only three accounts, and a parity.
class Questions : public CrawlTest {
 protected:
  Questions() {
    std::istringstream lines(ReadFile(table_));
    std::string table;
    std::getline(lines, table);
    table += ",floor,parity\n";
    for (std::string line; std::getline(lines, line);) {
      const int id = std::stoi(line);
      table +=
          fmt::format("{},{},{}\n", line, id < 3 ? "penthouse" : std::to_string(id / 300), id % 2);
    }
    folder_.Write("groups.csv", table);
  }

  Words Ask(const Words& attributes, const Words& settings = {}) const {
    Words words = Words{"--attributes", table_} + Set(settings);
    for (const std::string& attribute : attributes) words = words + Words{"--attribute", attribute};
    return words;
  }
  Json Exact(const Words& asked) const { return JsonOf(Words{"exact", graph_} + asked); }
};

void ExpectSameFigures(const Json& groups, const Json& truth) {
  ASSERT_EQ(groups.size(), truth.size());
  for (std::size_t i = 0; i < truth.size(); ++i) {
    for (const char* name :
         {"homogeneous", "homogeneous_by_chance", "matching_index", "top_account_share"}) {
      EXPECT_NEAR(groups[i][name]["estimate"].get<double>(),
                  truth[i][name]["estimate"].get<double>(), 1e-9)
          << name << i;
    }
  }
}

TEST_F(Questions, ACensusAnswersThemAsExactDoes) {
  ASSERT_EQ(JsonOf(Crawl("all", FromFile()))["stop_reason"], "exhausted");
  for (const char* setting :
       {"estimate.baseline=members", "estimate.within=floor", "estimate.drop_ties=0.2"}) {
    SCOPED_TRACE(setting);
    const Words asked = Ask({"group", "parity"}, {setting, "estimate.size_groups=2,3,4-"});
    const Json report = JsonOf(On("report", "all") + asked);
    const Json truth = Exact(asked);
    ASSERT_EQ(report["by_attribute"].size(), 2);
    for (int i = 0; i < 2; ++i)
      ExpectSameFigures(report["by_attribute"][i]["by_size_group"],
                        truth["by_attribute"][i]["by_size_group"]);
    EXPECT_EQ(report["network"], truth["network"]);
  }
}

TEST_F(Questions, EachOfSeveralAttributesIsAsIfAskedAlone) {
  const Words asked = Ask({"group", "floor"});
  const Json run = JsonOf(Crawl("a", FromFile(), {"stop.draws=40", "sampling.design=uis"}) + asked);
  const Json alone = JsonOf(On("report", "a") + Ask({"floor"}));
  EXPECT_EQ(run["by_attribute"][1], alone["by_attribute"][0]);
  EXPECT_EQ(run["by_attribute"][0]["by_size_group"], run["by_size_group"]);
  EXPECT_EQ(run["attribute"], "group");
  EXPECT_GT(run["by_size_group"][1]["top_account_share"]["high"], 0);
}

TEST_F(Questions, MergesDepositsAndComparisonsHaveEveryAttribute) {
  const Words asked = Ask({"parity", "floor"}, {"estimate.within=group"});
  for (const std::string seed : {"1", "2"}) {
    OutputOf(Crawl(seed, FromFile(),
                   {"stop.draws=1200", "sampling.design=uis", "estimate.estimator=cds",
                    "sampling.seed=" + seed}));
    OutputOf(On("backup", seed) + asked + Words{"--anonymous", folder_ / seed + "-shared"});
  }
  const auto both = [&](const char* command, const std::string& suffix, const Words& more) {
    return JsonOf(Words{command, folder_ / "1" + suffix, folder_ / "2" + suffix} + more);
  };
  const Json merged = both("merge", "", asked);
  const Json shared = both("merge", "-shared", {});
  EXPECT_NE(merged.dump().find("penthouse"), std::string::npos);
  EXPECT_EQ(shared.dump().find("penthouse"), std::string::npos);
  EXPECT_EQ(shared["within"], "group");
  const auto index = [](const Json& of) {
    return of["by_attribute"][1]["by_size_group"][1]["matching_index"];
  };
  EXPECT_EQ(index(shared), index(merged));
  EXPECT_NEAR(index(merged)["estimate"].get<double>(),
              index(Exact(asked))["estimate"].get<double>(), 0.03);
  const Json compared = both("compare", "-shared", {});
  EXPECT_NEAR(index(compared)["difference"]["estimate"].get<double>(), 0, 0.05);
  EXPECT_NEAR(compared["network"]["transitivity"]["difference"]["estimate"].get<double>(), 0, 0.05);
}

}  // namespace
}  // namespace cliqued
