#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
#include "report/read_back.h"
#include "report/samples.h"
#include "support/expectations.h"

namespace cliqued {
namespace {

std::string Refusal(const Estimate& estimate, const ReportContext& context) {
  try {
    Render(estimate, Format::kSvg, context);
  } catch (const InputError& error) {
    return error.what();
  }
  return "drawn";
}

TEST(Composition, TheTableLeadsWithTheClaim) {
  const std::string table = Render(ComposedEstimate(), Format::kTable);
  const std::string lead = table.substr(0, table.find("By size group"));
  EXPECT_TRUE(lead.starts_with(
      "Maximal cliques of up to 9 members in friends.txt by gender, among the accounts reached"));
  EXPECT_TRUE(Contains(lead, "\nAmong the accounts reached from "));
  // The larger group rests on few draws, so the claim is of the other.
  EXPECT_TRUE(Contains(lead, "maximal cliques of 2 members"));
  EXPECT_TRUE(Contains(lead, "60.0% of cases (54.0% to 72.0%), against"));
  EXPECT_TRUE(Contains(lead, "30.0% (27.0-36.0)*"));
  EXPECT_TRUE(Contains(lead, "1.20 (1.08-1.44)"));
  EXPECT_TRUE(Contains(lead, "20.0% of them with a member of unknown gender"));
}

TEST(Composition, EveryFormatSaysWhatItIsOf) {
  Estimate estimate = ComposedEstimate();
  estimate.source = "a-network";
  estimate.attribute = "handedness";
  const std::string version = Json::parse(Render(estimate, Format::kJson))["version"];
  for (const Format format : {Format::kTable, Format::kJson, Format::kJsonLine, Format::kCsv,
                              Format::kHtml, Format::kSvg}) {
    const std::string text = Render(estimate, format);
    for (const char* part : {"a-network", "handedness", version.c_str()})
      EXPECT_TRUE(Contains(text, part));
    EXPECT_TRUE(Contains(text, "90% interval") ||
                Contains(text, format == Format::kCsv ? ",0.9," + version : "0.9,"));
  }
}

TEST(Composition, CsvHasARowForEachStatistic) {
  if (!IsInstalled("python3")) GTEST_SKIP() << "python3 is not installed";
  std::vector<Json> rows;
  for (const Json& row : ReadCsv(Render(ComposedEstimate(), Format::kCsv))) {
    if (row["table"] == "by_size_group" && row["sizes"] == "3-") rows.push_back(row);
  }
  ASSERT_EQ(rows.size(), 1 + 8 + 2 + 2 * 4);
  EXPECT_EQ(rows[0]["statistic"], "cliques");
  EXPECT_EQ(rows[0]["share_low"], "0.7");
  EXPECT_EQ(rows[0]["max_size"], "");
  EXPECT_EQ(rows[1]["statistic"], "homogeneous");
  EXPECT_EQ(rows[1]["estimate"], "0.3");
  EXPECT_EQ(rows[1]["by_chance"], "0.25");
  EXPECT_EQ(rows[1]["with_unknown"], "0.2");
  EXPECT_EQ(rows[1]["few_draws"], "TRUE");
  EXPECT_EQ(rows[13]["category"], "f");
  EXPECT_EQ(rows[13]["from"], "0.5");
  EXPECT_EQ(rows[13]["estimate"], "0.4");
  EXPECT_TRUE(rows.back()["category"].get<std::string>().starts_with("'=1+1"));
}

// Reads the figure as an XML parser does, and measures its marks against its own axis.
TEST(Figures, BarsIntervalsAndChanceAreWhereTheAxisPutsThem) {
  if (!IsInstalled("python3")) GTEST_SKIP() << "python3 is not installed";
  Estimate estimate = ComposedEstimate();
  estimate.by_size_group.erase(estimate.by_size_group.begin());
  double zero = 0, top = 0;
  std::vector<Json> bars;
  struct Spot {
    double x = 0, y = 0;
  };
  std::vector<std::pair<Spot, Spot>> lines;
  for (const Json& element : ReadSvg(Render(estimate, Format::kSvg))) {
    if (element["text"] == "0%") zero = std::stod(element["y"].get<std::string>());
    if (element["text"] == "40%") top = std::stod(element["y"].get<std::string>());
    if (zero == 0) continue;  // The legend.
    if (element["tag"] == "rect") bars.push_back(element);
    std::istringstream path(element.value("d", ""));
    Spot from, to;
    for (char command = 0; path >> command >> to.x >> to.y; from = to) {
      if (command == 'L') lines.emplace_back(from, to);
    }
  }
  const auto number = [](const Json& text) { return std::stod(text.get<std::string>()); };
  const double unit = (zero - top) / 0.4;
  ASSERT_EQ(bars.size(), 4);
  const double foot = number(bars[0]["y"]) + number(bars[0]["height"]);
  const std::vector<double> shares = {0.1, 0.3, 0.4, 0.2}, chance = {0.125, 0.375, 0.375, 0.125};
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_NEAR(number(bars[i]["height"]) / unit, shares[i], 1e-3);
    EXPECT_EQ(bars[i]["fill"] == bars[0]["fill"], i == 0 || i == 3) << "pure bins look different";
    // Whether a line runs over this bar from one share to another.
    const auto drawn = [&](double from, double to) {
      const auto is_at = [&](const Spot& spot, double share) {
        return std::abs(spot.x - number(bars[i]["x"]) - number(bars[i]["width"]) / 2) <
                   0.6 * number(bars[i]["width"]) &&
               std::abs((foot - spot.y) / unit - share) < 1e-3;
      };
      return std::ranges::any_of(lines, [&](const auto& line) {
        return is_at(line.first, from) && is_at(line.second, to);
      });
    };
    EXPECT_TRUE(drawn(0.9 * shares[i], 1.2 * shares[i])) << i;
    EXPECT_TRUE(drawn(chance[i], chance[i])) << i;
  }
}

TEST(Figures, WithManyCategoriesTheDefaultIsHomogeneity) {
  Estimate estimate = ComposedEstimate();
  EXPECT_EQ(Render(estimate, Format::kSvg),
            Render(estimate, Format::kSvg, {.figure = "composition"}));
  for (const char* name : {"x", "y"}) estimate.population_by_category.push_back({name});
  EXPECT_EQ(Render(estimate, Format::kSvg),
            Render(estimate, Format::kSvg, {.figure = "homogeneity"}));
}

TEST(Figures, NamesStayText) {
  if (!IsInstalled("python3")) GTEST_SKIP() << "python3 is not installed";
  Estimate estimate = ComposedEstimate();
  estimate.attribute = "a&b<i>\xef\xbf\xbf\xff";
  estimate.source = std::string(500, 'x') + "]]>";
  for (const char* figure : {"sizes", "homogeneity", "composition"}) {
    const std::string svg =
        Render(estimate, Format::kSvg,
               {.figure = figure, .category = figure[0] == 'c' ? kAwkwardName : ""});
    std::string words;
    for (const Json& element : ReadSvg(svg)) {
      EXPECT_TRUE(element["tag"] != "i" && element["tag"] != "b");
      if (element["tag"] == "text") words += element["text"].get<std::string>() + " ";
    }
    EXPECT_TRUE(Contains(words, R"(a&b<i>\uffff\xff)"));
    EXPECT_TRUE(Contains(words, "unknown member"));
  }
}

TEST(Figures, WhatCannotBeDrawnIsRefusedWithTheCause) {
  EXPECT_TRUE(Contains(Refusal({}, {}), "no clique has been met"));
  const Estimate plain{.by_size = {{.size = 2, .share = 1}}};
  EXPECT_EQ(Refusal(plain, {}), "drawn");
  EXPECT_TRUE(Contains(Refusal(plain, {.figure = "composition"}), "no attribute"));
  EXPECT_TRUE(Contains(Refusal(ComposedEstimate(), {.category = "unknown"}), "have one: \"f\""));
  EXPECT_TRUE(Contains(Refusal(ComposedEstimate(), {.figure = "pie"}), "unknown figure"));
}

TEST(Composition, APageStaysSmallWithHundredsOfCategories) {
  Estimate estimate = ComposedEstimate();
  const std::size_t few = Render(estimate, Format::kHtml).size();
  for (int i = 0; i < 500; ++i) {
    const std::string name = "country " + std::to_string(i);
    estimate.population_by_category.push_back({name, {.count = Around(10), .share = 1e-4}});
    for (SizeGroup& group : estimate.by_size_group) group.members.push_back({name, {Around(1e-4)}});
    for (std::uint32_t others = 1; others < 20; ++others) {
      estimate.by_composition.push_back({others + 1, {{name, 1}, {"f", others}}, Around(1)});
    }
  }
  EXPECT_LT(Render(estimate, Format::kHtml).size(), few + 10'000);
  EXPECT_TRUE(Contains(Render(estimate, Format::kTable), "the 4 commonest of 502 categories"));
}

TEST(Methods, TellsTheCrawlsOwnStopAndDefinesWhatItReports) {
  Estimate estimate = ComposedEstimate();
  estimate.precision.target = 0.01;  // As a report's settings may have it.
  estimate.stop_target = {0.1, 0.02, "2-8", 0.95};
  estimate.sampled_draws = 12;
  estimate.fetched = {"2026-03-01", "2026-03-04"};
  estimate.recode = {{"f", {"F", "female"}}};
  const std::string methods = MethodsParagraph(estimate, {});
  for (const char* part :
       {"95% interval of the count at each size of 2 to 8 was within 10%",
        "within 2 percentage points", "In 12 draws", "from 2026-03-01 to 2026-03-04",
        "f = F, female", "(2, 3 or more)", "The homogeneous share is", "matching pairs is",
        "drawn independently", "need not mean preference",
        "gender of 10.0% of the accounts is unknown", "doi:10.1109/INFCOMW.2014.6849339"}) {
    EXPECT_TRUE(Contains(methods, part));
  }
  EXPECT_FALSE(Contains(methods, "within 1%"));
  EXPECT_FALSE(Contains(methods, "_"));
}

TEST(Composition, ASimulationPoolsEachStatisticsCoverage) {
  Accuracy accuracy = SampleAccuracy();
  accuracy.points[0].statistics = {{{"homogeneous", "2"}, 300, 0.5, 0.9, 0, 0.9},
                                   {{"homogeneous", "3-"}, 100, 0.5, 0.5, 0.5, 0.76}};
  EXPECT_TRUE(Contains(Render(accuracy, Format::kTable),
                       "homogeneous        2     80.0%   12.5%        88.0%"));
  EXPECT_TRUE(Contains(Render(accuracy, Format::kCsv), ",0.8,"));
}

}  // namespace
}  // namespace cliqued
