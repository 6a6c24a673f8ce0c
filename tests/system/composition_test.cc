#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <map>
#include <sstream>

#include "system/crawls.h"

namespace cliqued {
namespace {

// The shares of the known categories in a table of attributes.
std::map<std::string, double> MixOf(const std::string& table) {
  std::istringstream lines(RunProcess({"zcat", table}).out);
  std::map<std::string, double> mix;
  double known = 0;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    const std::string category = line.substr(line.find(',') + 1);
    if (category.empty()) continue;
    ++mix[category];
    ++known;
  }
  for (auto& [category, share] : mix) share /= known;
  return mix;
}

// The definitions, applied to a truth file's cliques of sizes `first` to `last`.
std::map<std::string, double> StatisticsOf(const Json& truth,
                                           const std::map<std::string, double>& mix, int first,
                                           int last, const std::string& category) {
  std::map<std::string, double> sum;
  for (const Json& cell : truth.at("maximal_by_composition")) {
    auto members = cell.at("composition").get<std::map<std::string, int>>();
    const int unknown = members["unknown"];
    members.erase("unknown");
    double known = 0;
    double pairs = 0;
    for (const auto& [name, some] : members) {
      known += some;
      pairs += some * (some - 1);
    }
    if (known + unknown < first || known + unknown > last) continue;
    const double count = cell.at("count");
    sum["all"] += count;
    if (unknown == 0) {
      sum["complete"] += count;
      sum["alike"] += members.size() == 1 ? count : 0;
      for (const auto& [name, share] : mix) sum["chance"] += count * std::pow(share, known);
    }
    if (known >= 2) {
      sum["paired"] += count;
      sum["matching"] += count * pairs / (known * (known - 1));
    }
    if (known == 0) continue;
    sum["labelled"] += count;
    sum["members"] += count * members[category] / known;
    sum["none"] += members[category] == 0 ? count : 0;
  }
  double squares = 0;
  for (const auto& [name, share] : mix) squares += share * share;
  return {{"/share", sum["all"] / truth.at("maximal_total").get<double>()},
          {"/homogeneous/low", sum["alike"] / sum["complete"]},
          {"/homogeneous_by_chance/estimate", sum["chance"] / sum["complete"]},
          {"/homogeneous_ratio/high", sum["alike"] / sum["chance"]},
          {"/matching_pairs/estimate", sum["matching"] / sum["paired"]},
          {"/matching_pairs_by_chance/estimate", squares},
          {"/with_unknown/estimate", 1 - sum["complete"] / sum["all"]},
          {"/members/0/estimate", sum["members"] / sum["labelled"]},
          {"/members/0/by_chance", mix.at(category)},
          {"/histogram/0/bins/0/estimate", sum["none"] / sum["labelled"]}};
}

TEST(Composition, ExactAgreesWithTheTruthFiles) {
  for (const std::string name : {"caltech", "ucsd", "duke", "lastfm-asia"}) {
    const std::string table = SharedGraph(name + ".attrs.csv.gz");
    if (!std::filesystem::exists(table)) GTEST_SKIP() << "there is no " << table;
    const Json truth = Json::parse(ReadFile(SharedGraph(name + ".truth.json")));
    const Json groups =
        JsonOf(Words{"exact", SharedGraph(name + ".edges.gz"), "--no-per-node"} +
               Set({"source.attributes=" + table, "estimate.size_groups=[2,3,4-6,7-12,13-,1-]"}))
            .at("by_size_group");
    ASSERT_EQ(groups.size(), 6);
    for (const Json& group : groups) {
      const int last = group["max_size"].is_null() ? 1000 : group["max_size"].get<int>();
      for (const auto& [place, value] : StatisticsOf(truth, MixOf(table), group["min_size"], last,
                                                     group["members"][0]["category"])) {
        EXPECT_NEAR(group.at(Json::json_pointer(place)).get<double>(), value, 1e-11 * value + 1e-14)
            << name << " " << group["sizes"] << place;
      }
    }
  }
}

// The accounts have ages, and pooled_ is the table that kRecode makes of them.
class Regrouping : public CrawlTest {
 protected:
  Regrouping() {
    std::string ages = "id,age\n";
    std::string pooled = ages;
    for (int id = 0; id < 1500; ++id) {
      const int age = 18 + id * 7 % 50;
      ages += std::to_string(id) + "," + std::to_string(age) + "\n";
      pooled += std::to_string(id) + (age < 40 ? ",young\n" : age < 67 ? ",old\n" : ",\n");
    }
    ages_ = "source.attributes=" + folder_.Write("ages.csv", ages);
    pooled_ = "source.attributes=" + folder_.Write("pooled.csv", pooled);
  }

  // Without top_account_share, which takes a second reading of the draws or of the whole graph.
  static Json Figures(Json result) {
    for (Json& group : result.at("by_size_group")) group.erase("top_account_share");
    return {result.at("population_by_category"), result.at("by_size_group"),
            result.at("by_composition")};
  }

  static constexpr const char* kRecode =
      R"(estimate.recode={young = ["18-39"], old = ["40-"], unknown = [67]})";
  static constexpr const char* kGroups = R"(estimate.size_groups=["4-", 3])";
  std::string ages_;
  std::string pooled_;
};

TEST_F(Regrouping, GivesWhatAPooledTableWouldHave) {
  const Json wanted =
      Figures(JsonOf(Crawl("pooled", FromFile(), {pooled_, kGroups, "stop.draws=40"})));
  EXPECT_EQ(wanted[1][0]["sizes"], "4-");
  const Json ages = JsonOf(Crawl("ages", FromFile(), {ages_, "stop.draws=40"}));
  EXPECT_EQ(Figures(JsonOf(On("report", "ages", {kRecode, kGroups}))), wanted);
  EXPECT_EQ(Figures(JsonOf(Crawl("ages", FromFile(), {ages_, kRecode, kGroups, "stop.draws=40"}))),
            wanted);
  EXPECT_EQ(Figures(JsonOf(On("report", "ages"))), wanted);
  OutputOf(On("check", "ages"));
  const Json undone = JsonOf(On("report", "ages", {"estimate.recode={}"}));
  EXPECT_EQ(undone["population_by_category"], ages["population_by_category"]);
  EXPECT_EQ(Figures(JsonOf(Words{"exact", graph_} + Set({ages_, kRecode}))),
            Figures(JsonOf(Words{"exact", graph_} + Set({pooled_}))));
}

TEST_F(Regrouping, ARunningDaemonAnswersInOtherGroupsWithoutARequest) {
  const GraphServer server({graph_});
  const auto daemon = Start("s", From(server), {ages_, "stop.draws=16", "server.linger=true"});
  daemon->Await([&] { return Get("s", "/v1/status")["state"] == "stopped"; });
  const std::uint64_t requests = server.requests();
  const Json wanted = Figures(JsonOf(On("report", "s", {pooled_, kGroups})));
  EXPECT_EQ(Figures(JsonOf(On("estimate", "s", {kRecode, kGroups}))), wanted);
  EXPECT_EQ(Figures(Get("s",
                        "/v1/estimate?size_groups=4-,3&recode.young=18-39&recode.old=40-"
                        "&recode.unknown=67")),
            wanted);
  EXPECT_EQ(Get("s", "/v1/estimate")["by_size_group"][0]["sizes"], "2");
  EXPECT_TRUE(Contains(Get("s", "/v1/estimate?size_groups=x")["error"].dump(), "must be a size"));
  EXPECT_TRUE(Contains(Get("s", "/v1/estimate?recode.a=1&recode.b=1")["error"].dump(), "in both"));
  EXPECT_EQ(server.requests(), requests);
}

TEST_F(Regrouping, AnAttributeOfManyValuesIsKeptOnlyIfAskedFor) {
  std::string names = "id,name\n";
  for (int id = 0; id < 1500; ++id) names += std::to_string(id) + ",n" + std::to_string(id) + "\n";
  const GraphServer server(Words{graph_} +
                           Set({"source.attributes=" + folder_.Write("n.csv", names)}));
  const Json unasked = JsonOf(Crawl("unasked", From(server), {"stop.lists=1300"}));
  EXPECT_TRUE(Contains(unasked["warnings"].dump(), "attribute_ignored"));
  EXPECT_TRUE(unasked["by_composition"].empty() && unasked["population_by_category"].empty());
  const Json asked =
      JsonOf(Crawl("asked", From(server), {"stop.lists=1300", "source.http.attribute=/attribute"}));
  EXPECT_EQ(asked["by_size"], unasked["by_size"]);
  EXPECT_EQ(asked["by_size_group"][0]["homogeneous"]["estimate"], 0);
}

TEST_F(Regrouping, ShardsMergeIntoTheWholeCountsStatistics) {
  const Words exact = Words{"exact", graph_} + Set({ages_, kRecode});
  Words merge = {"merge"};
  for (const std::string shard : {"0", "1"})
    merge.push_back(folder_.Write(shard, JsonOf(exact + Words{"--shard", shard + "/2"}).dump()));
  EXPECT_EQ(Figures(JsonOf(merge + Set({kGroups}))), Figures(JsonOf(exact + Set({kGroups}))));
}

TEST_F(Regrouping, MergedCrawlsHaveNarrowerShares) {
  const auto width = [](const Json& estimate) {
    const Json& pairs = estimate.at("by_size_group").at(1).at("matching_pairs");
    return pairs.at("high").get<double>() - pairs.at("low").get<double>();
  };
  Words merge = {"merge"};
  double widths = 0;
  for (const std::string seed : {"1", "2", "3", "4"}) {
    widths += width(JsonOf(Crawl(
        seed, FromFile(),
        {pooled_, kGroups, "sampling.design=uis", "sampling.seed=" + seed, "stop.draws=60"})));
    merge.push_back(folder_ / seed);
  }
  EXPECT_NEAR(width(JsonOf(merge)) / (widths / 4), 0.5, 0.15);
}

TEST_F(Regrouping, RefusesSettingsThatCannotHold) {
  const auto run = [&](const Words& settings) {
    return RunCliqued(Crawl("s", FromFile(), settings));
  };
  EXPECT_TRUE(Refused(run({"estimate.size_groups=6-4"}), "estimate.size_groups must be a size"));
  EXPECT_TRUE(Refused(run({"stop.margin=0.02"}), "stop.margin needs an attribute"));
  EXPECT_TRUE(Refused(run({"stop.sizes=2-8"}), "stop.sizes needs a target"));
  EXPECT_TRUE(Refused(run({kRecode}), "estimate.recode needs an attribute"));
  EXPECT_TRUE(Refused(run({ages_, "estimate.recode=young"}), "must be a TOML table"));
  EXPECT_TRUE(Refused(run({ages_, R"(estimate.recode={a = ["1-5"], b = ["5-9"]})"}), "overlap"));
}

TEST_F(Regrouping, AReportNamesTheTargetAtWhichTheCrawlStopped) {
  const Json stopped = JsonOf(Crawl(
      "s", FromFile(), {pooled_, "sampling.design=uis", "stop.sizes=2-3", "stop.margin=0.2"}));
  EXPECT_EQ(stopped["stop_target"]["margin"], 0.2);
  EXPECT_EQ(JsonOf(On("report", "s", {"stop.margin=0.01"}))["stop_target"], stopped["stop_target"]);
}

}  // namespace
}  // namespace cliqued
