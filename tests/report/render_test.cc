#include "cliqued/report/render.h"

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <random>

#include "cliqued/base/error.h"
#include "report/read_back.h"
#include "report/samples.h"
#include "report/text.h"
#include "support/expectations.h"
#include "support/json.h"
#include "text/csv.h"

namespace cliqued {
namespace {

constexpr std::array kFormats = {Format::kTable, Format::kJson, Format::kJsonLine, Format::kCsv,
                                 Format::kHtml};

TEST(Text, FormatsFiguresForPeople) {
  EXPECT_EQ(Number(1551200.4), "1,551,200");
  EXPECT_EQ(Number(99.96), "100");
  EXPECT_EQ(Number(0.04567), "0.0457");
  EXPECT_EQ(Number(-1234), "-1,234");
  EXPECT_EQ(Number(3.14159e20), "3.142e+20");
  EXPECT_EQ(Number(NAN), "-");
  EXPECT_EQ(Percent(0.0001), "<0.1%");
  EXPECT_EQ(FinePercent(0.000314), "0.031%");
  EXPECT_EQ(Compact(999'700), "1M");
  EXPECT_EQ(Shortened("日本語の名前", 9), "日本…名前");
  EXPECT_EQ(Level(0.999), "99.9%");
  EXPECT_EQ(Duration(59.7), "1m 0s");
  EXPECT_EQ(Duration(3 * 86400 + 4 * 3600), "3d 4h");
  EXPECT_EQ(Duration(1e30), "3.169e+22 years");
}

TEST(Text, SpellsOutControlsAndBrokenBytes) {
  EXPECT_EQ(Printable("é日本😀"), "é日本😀");
  EXPECT_EQ(Printable("a\x1b\n\x7f\xc2\x9b\xe2\x80\xa8"), R"(a\u001b\u000a\u007f\u009b\u2028)");
  // Cut short, too long a form, a surrogate, past the last character.
  for (const char* broken : {"\xe6\x97", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
    EXPECT_EQ(ValidUtf8(broken).size(), 4 * std::string(broken).size()) << ValidUtf8(broken);
  }
}

TEST(EstimateJson, HasTheDocumentedNames) {
  const Json json = Json::parse(Render(SampleEstimate(), Format::kJson));
  const Json expected = Json::parse(R"({
    "state": "stopped", "stop_reason": "precision", "design": "rw", "unit": "ego",
    "estimator": "cds", "cliques": "maximal", "confidence": 0.9,
    "draws": 2760, "lists": 35740, "requests": 41022,
    "population": {"estimate": 63392, "known": true},
    "total": {"estimate": 1000, "low": 900, "high": 1200},
    "by_size": [{"size": 2, "estimate": 250, "low": 225, "high": 300, "share": 0.25},
                {"size": 3, "stderr": 50}],
    "by_composition": [{"size": 2, "composition": {"f": 2}, "estimate": 250}],
    "largest_clique_by_node": [{"size": 3, "estimate": 9800}],
    "saturation": {"node_share": 0.56, "edge_share": 0.81, "average_edge_count": 4.1,
                   "average_node_count": 6.8},
    "excluded": {"hidden": 1, "gone": 2, "over_cap": 3},
    "warnings": [{"code": "hubs_undersampled"}]})")
                            .flatten();
  for (const auto& item : expected.items()) {
    EXPECT_EQ(json.at(Json::json_pointer(item.key())), item.value()) << item.key();
  }
  EXPECT_FALSE(json["by_size"][0].contains("composition"));
}

TEST(EstimateJson, WhatIsMissingOrNotFiniteIsNull) {
  const Json json =
      Json::parse(Render(Estimate{.total = {NAN, -INFINITY, INFINITY}}, Format::kJson));
  EXPECT_EQ(json["total"].dump(), R"({"estimate":null,"high":null,"low":null,"stderr":null})");
  EXPECT_TRUE(json["stop_reason"].is_null());
  EXPECT_EQ(json["by_composition"], Json::array());
}

TEST(EstimateJson, ReadsBackEveryFieldAndEveryBitOfADouble) {
  Estimate estimate = SampleEstimate();
  std::mt19937_64 random(1);
  while (estimate.by_size.size() < 1000) {
    const auto value = std::bit_cast<double>(random());
    if (std::isfinite(value)) estimate.by_size.push_back({.count = {value}});
  }
  const std::string line = Render(estimate, Format::kJsonLine);
  EXPECT_EQ(line.find('\n'), line.size() - 1);
  EXPECT_TRUE(ParseEstimate(line) == estimate);
  EXPECT_TRUE(ParseEstimate(Render(Estimate{}, Format::kJson)) == Estimate{});
}

TEST(EstimateJson, NamesThatAreNotUtf8StayDistinct) {
  const Estimate estimate{.by_composition = {{3, {{"caf\xe8", 1}, {"caf\xe9", 2}}}}};
  EXPECT_EQ(ParseEstimate(Render(estimate, Format::kJson)).by_composition[0].composition,
            (NamedComposition{{"caf\\xe8", 1}, {"caf\\xe9", 2}}));
}

TEST(EstimateJson, AnythingElseIsRefusedWithTheCause) {
  const auto cause = [](const std::string& json) -> std::string {
    try {
      ParseEstimate(json);
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  };
  const std::string start = R"({"design": "rw", "estimator": "cc", "total": {}, )";
  EXPECT_EQ(cause(start + R"("by_size": [], "from_a_later_version": 1})"), "accepted");
  EXPECT_TRUE(Contains(cause(start), "not valid JSON"));
  EXPECT_TRUE(Contains(cause(""), "not valid JSON"));
  EXPECT_TRUE(
      Contains(cause(std::string(100000, '[') + std::string(100000, ']')), "not valid JSON"));
  EXPECT_EQ(cause("[]"), "the JSON has no \"design\"");
  EXPECT_EQ(cause(start + R"("by_size": {}})"), "by_size is not an array");
  EXPECT_EQ(cause(start + R"("by_size": [{"size": -1}]})"), "size is not a count");
  EXPECT_EQ(cause(start + R"("by_size": [{"size": 4294967296}]})"), "size is not a count");
}

TEST(ExactJson, HasCountsAsStringsAndReadsBack) {
  ExactCounts counts = SampleCounts();
  Json json = Json::parse(Render(counts, Format::kJson));
  EXPECT_EQ(json["total"], (Json{{"count", counts.total}}));
  EXPECT_EQ(json["by_composition"][0].dump(), R"({"composition":{"f":2},"count":"9","size":2})");
  EXPECT_EQ(json["largest_clique_by_node"].dump(), R"([{"count":"4000","size":3}])");
  EXPECT_TRUE(ParseExactCounts(json.dump()) == counts);

  counts.largest_clique_by_node.reset();
  counts.part = {{2, 8}, "abc", {0, 3, 2}};
  json = Json::parse(Render(counts, Format::kJson));
  EXPECT_FALSE(json.contains("largest_clique_by_node"));
  EXPECT_TRUE(ParseExactCounts(json.dump()) == counts);
  json["by_size"][0]["count"] = "-9";
  EXPECT_THROW(ParseExactCounts(json.dump()), InputError);
  EXPECT_THROW(ParseExactCounts(Render(SampleEstimate(), Format::kJson)), InputError);
}

TEST(Formats, ExactCountsKeepEveryDigit) {
  EXPECT_TRUE(Contains(Render(SampleCounts(), Format::kTable), "3  36,893,488,147,419,103,233"));
  EXPECT_TRUE(
      Contains(Render(SampleCounts(), Format::kCsv), "\nby_size,3,36893488147419103233,,,,"));
}

TEST(Formats, NoNameReachesATerminalAsAControl) {
  Estimate named = SampleEstimate();
  named.source = kAwkwardName;
  named.attribute = kAwkwardName + "\xff\xc2\x9b";
  for (const Format format : kFormats) {
    for (const std::string& text :
         {Render(named, format), Render(ComposedEstimate(), format), Render(SampleCounts(), format),
          Render(ExactCounts{}, format), Render(SampleAccuracy(), format),
          Render(Estimate{}, format), Render(Accuracy{}, format)}) {
      EXPECT_EQ(text.find('\x1b'), std::string::npos);
      EXPECT_EQ(text.find("\xc2\x9b"), std::string::npos);
      EXPECT_FALSE(format == Format::kHtml && Contains(text, "<b>"));
      EXPECT_TRUE(ValidUtf8(text) == text);
      EXPECT_TRUE(text.ends_with('\n'));
    }
  }
}

TEST(Table, ShowsTheCellsAndEndsWithTheTotal) {
  const std::string table = Render(SampleEstimate(), Format::kTable);
  EXPECT_TRUE(Contains(table,
                       "  size  estimate  low  high  share  draws\n"
                       "     2       250  225   300  25.0%    900\n"
                       "     3       750  675   900  75.0%      4*\n"));
  EXPECT_TRUE(Contains(table, "1 hidden, 2 gone, 3 over the cap, 4 that kept failing"));
  EXPECT_TRUE(table.ends_with(
      "Maximal cliques of up to 9 members: 1,000 (90% interval 900 to 1,200), provisional\n"));
}

TEST(Table, OfManyCompositionsShowsTheCommonestAndSaysSo) {
  Estimate estimate;
  for (int i = 0; i < 100; ++i) {
    estimate.by_composition.push_back({1, {{"name" + std::to_string(i), 1}}, Around(i)});
  }
  const std::string table = Render(estimate, Format::kTable);
  EXPECT_TRUE(Contains(table, "the 8 commonest of 100"));
  EXPECT_TRUE(Contains(table, "name92"));
  EXPECT_FALSE(Contains(table, "name91"));
}

TEST(Table, OfASimulationHasARowForEachSampleSize) {
  const std::string table = Render(SampleAccuracy(), Format::kTable);
  EXPECT_TRUE(Contains(
      table, "400 draws         cc    400  3,600  0.050 (0.025-0.075)  -1.2%     94.5%\n"));
  EXPECT_TRUE(Contains(table, "1 had no estimate; hubs_undersampled in 25.0%"));
  EXPECT_FALSE(Contains(table, "by composition"));

  Accuracy mixed = SampleAccuracy();
  mixed.points[0].population_known = true;
  EXPECT_TRUE(Contains(Render(mixed, Format::kTable), "400 draws, N estimated"));
}

TEST(Csv, TextIsNeverAFormula) {
  for (const std::string formula : {"=1+1", "+1", "-1", "@A1", "  =1"}) {
    EXPECT_EQ(CsvText(formula), "'" + formula);
  }
  EXPECT_EQ(CsvText("\t=1"), "\\u0009=1");
  EXPECT_EQ(CsvText("a-b"), "a-b");
}

TEST(Csv, IsOneTidyTable) {
  if (!IsInstalled("python3")) GTEST_SKIP() << "python3 is not installed";
  const Json rows = ReadCsv(Render(SampleEstimate(), Format::kCsv));
  ASSERT_EQ(rows.size(), 8);
  for (const Json& row : rows) EXPECT_EQ(row.size(), 34);
  EXPECT_EQ(rows[0]["table"], "total");
  EXPECT_EQ(std::stod(rows[0]["stderr"].get<std::string>()), 1000.0 / 15);
  const Json& mixed = rows[5];
  EXPECT_EQ(mixed["table"], "by_composition");
  EXPECT_EQ(Json::parse(mixed["composition"].get<std::string>()),
            (Json{{kAwkwardName, 1}, {"f", 2}}));
  EXPECT_EQ(mixed["n_f"], "2");
  EXPECT_EQ(mixed["n_unknown"], "0");
  EXPECT_EQ(mixed["few_draws"], "TRUE");

  const Json points = ReadCsv(Render(SampleAccuracy(), Format::kCsv));
  ASSERT_EQ(points.size(), 2);
  EXPECT_EQ(points[1]["graph"], "'" + Printable(kAwkwardName));
  EXPECT_EQ(points[1]["nmae_by_size_median"], "0.05");
  EXPECT_EQ(points[1]["nmae_by_composition_median"], "");
}

TEST(Methods, NamesThePopulationExclusionsDesignEstimatorSeedAndVersion) {
  const ReportContext context{.max_neighbors = 5000};
  Estimate estimate = SampleEstimate();
  estimate.source = "the network";
  estimate.attribute = "gender";
  const std::string methods = MethodsParagraph(estimate, context);
  for (const char* part :
       {"gender in the network", "taken to be 63,392", "more than 5,000 others", "1 hidden, 2 gone",
        "2,760 egonets", "by random walk", "8 chains", "seeds 7, 18446744073709551615",
        "clique degree sum", "with cliqued ", "a preset precision", "Few hubs"}) {
    EXPECT_TRUE(Contains(methods, part));
  }
  EXPECT_TRUE(Contains(Render(estimate, Format::kHtml, context), AsMarkupText(methods)));
}

TEST(Methods, ClaimsNoWalkOrSeedForImportedEgonets) {
  const std::string methods =
      MethodsParagraph({.design = "uis", .estimator = "cc", .replacement = false, .draws = 1}, {});
  EXPECT_TRUE(Contains(methods, "treated as drawn by uniform independent sampling without"));
  EXPECT_FALSE(Contains(methods, "seed"));
  EXPECT_FALSE(Contains(methods, "walk"));
}

}  // namespace
}  // namespace cliqued
