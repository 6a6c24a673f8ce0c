#include <random>

#include "cliqued/formats/egonet_lines.h"
#include "cliqued/formats/survey.h"
#include "formats/reading.h"

namespace cliqued {
namespace {

class WideSurveys : public Reading {
 protected:
  // As lines, which show a difference best.
  std::string Read(std::string_view text) {
    survey_.egos = {File(text)};
    std::string lines;
    for (const Egonet& egonet : ReadSurvey(survey_, options_)) lines += EgonetLine(egonet) + '\n';
    return lines;
  }

  SurveyOptions survey_;
};

TEST_F(WideSurveys, AltersMayHaveATableOfTheirOwn) {
  const std::string egos = "egoID,X1.to.2,X1.to.3,X2.to.3\n7,0,1,0\n8,1,NA,NA\n9,NA,NA,NA\n";
  survey_.alters = {File("egoID,alterID\n7,3\n7,1\n7,2\n8,81\n8,82\n", "alters")};
  const Egonet expected[] = {{.ego = "7", .alters = {"3", "1", "2"}, .ties = {{0, 1}}},
                             {.ego = "8", .alters = {"81", "82"}, .ties = {{0, 1}}},
                             {.ego = "9"}};
  std::string lines;
  for (const Egonet& egonet : expected) lines += EgonetLine(egonet) + '\n';
  EXPECT_EQ(Read(egos), lines);
  File("egoID,alterID\n8,82\n8,81\n", "alters");
  EXPECT_REFUSED(Read(egos), "line 3: the ego's alters are neither numbered");
}

struct Naming {
  std::string (*alter)(const std::string&);
  std::string (*pair)(const std::string&, const std::string&);
  int slots;
};

TEST_F(WideSurveys, RandomSurveysAreReadExactlyUnderEveryNaming) {
  using Name = const std::string&;
  const Naming namings[] = {
      {[](Name i) { return "sex" + i; }, [](Name i, Name j) { return "close" + i + j; }, 5},
      {[](Name i) { return "alter.sex." + i; }, [](Name i, Name j) { return "X" + i + ".to." + j; },
       25},
      {[](Name i) { return "alter" + i + "_sex"; }, [](Name i, Name j) { return i + " to " + j; },
       3},
      {[](Name i) { return "SEX_" + i; }, [](Name i, Name j) { return "q7_" + j + "_" + i; }, 12}};
  std::mt19937 random(1);
  survey_.attribute = "sex";
  for (const auto& [alter_column, pair_column, slots] : namings) {
    std::string text = "egoID,sex,q11,q12,q13,netsize";
    for (int i = 1; i <= slots; ++i) text += ',' + alter_column(std::to_string(i));
    for (int i = 1; i <= slots; ++i) {
      for (int j = i + 1; j <= slots; ++j)
        text += ',' + pair_column(std::to_string(i), std::to_string(j));
    }
    std::string expected;
    for (int ego = 0; ego < 20; ++ego) {
      const int named = static_cast<int>(random() % (slots + 1));
      Egonet egonet{.ego = "e" + std::to_string(ego), .categories = {"f"}};
      text += '\n' + egonet.ego + ",f,1,1,1," + std::to_string(named);
      for (int i = 0; i < slots; ++i) {
        const std::string sex = i >= named ? "NA" : random() % 2 == 0 ? "f" : "m";
        text += ',' + sex;
        if (i >= named) continue;
        egonet.alters.push_back(std::to_string(i + 1));
        egonet.categories.push_back(sex);
      }
      for (int i = 0; i < slots; ++i) {
        for (int j = i + 1; j < slots; ++j) {
          const bool tied = random() % 2 == 0;  // Beyond those named, it must not count.
          text += tied ? ",1" : ",0";
          if (tied && j < named) egonet.ties.emplace_back(i, j);
        }
      }
      expected += EgonetLine(egonet) + '\n';
    }
    EXPECT_EQ(Read(text), expected);
    EXPECT_TRUE(IsWideSurvey(survey_.egos.front()));
  }
}

TEST_F(WideSurveys, TheGssIsReadAsCodesOrLabelsWithoutThoseNotAsked) {
  const std::string header = "year,id_,numgiven,close12,close13,close23,relig16,WTSSALL\n";
  const std::string codes =
      header +
      "2004,1,6,1,3,2,1,1\n2004,2,-100,-100,-100,-100,1,1\n2004,3,0,0,0,0,1,1\n"
      "2004,4,9,0,0,0,1,1\n";
  EXPECT_REFUSED(Read(codes), "total strangers have an answer too");
  survey_.tie_conditions = {"close<=2"};
  survey_.missing = {"0"};
  const std::string expected = EgonetLine({"1", {"1'", "2", "3"}, {{0, 1}, {1, 2}}}) + '\n' +
                               EgonetLine({.ego = "3"}) + '\n';
  EXPECT_EQ(Read(codes), expected);
  EXPECT_TRUE(Contains(notes_, "2 respondents with no \"numgiven\" left out"));
  EXPECT_TRUE(Contains(notes_, "1 ego named more than the 3 alters"));
  EXPECT_TRUE(Contains(notes_, "if \"WTSSALL\" holds sampling weights"));
  survey_.tie_conditions = {"close!=total strangers"};
  EXPECT_EQ(
      Read(header + "2004,1,6 or higher,ESPECIALLY CLOSE,Total strangers,know each other,1,1\n"
                    "2004,2,.i:  Inapplicable,.i,.i,.i,1,1\n2004,3,0,iap,iap,iap,1,1\n"),
      expected);
  EXPECT_REFUSED(Read(codes + "1985,1,0,0,0,0,1,1\n"),
                 "line 6: the ego \"1\" is listed twice; the GSS");
}

TEST_F(WideSurveys, PairsAskedInBothDirectionsFollowTheRuleForDirectedTies) {
  const std::string text = "id,netsize,k_1_2,k_2_1\na,2,1,0\n";
  EXPECT_TRUE(Contains(Read(text), R"("ties": [["1", "2"]])"));
  survey_.mutual = true;
  EXPECT_TRUE(Contains(Read(text), R"("ties": [])"));
}

TEST_F(WideSurveys, WhatIsUnclearIsRefusedWithItsCause) {
  EXPECT_REFUSED(Read("id,netsize\n1,0\n"), "no column is for a pair");
  EXPECT_REFUSED(Read("id,n,t12\n1,2,1\n"), "--network-size");
  EXPECT_REFUSED(Read("id,netsize,t12,t23\n1,2,1,1\n"), "for the alters 1 and 3");
  EXPECT_REFUSED(Read("id,netsize,t12,u12\n1,2,1,1\n"), "choose among \"t\", \"u\"");
  EXPECT_REFUSED(Read("id,netsize,t12\n1,two,1\n"), "line 2: \"netsize\" is \"two\"");
  EXPECT_REFUSED(Read("id,netsize,t12\n1,2,-9\n"), "line 2: \"t12\" is \"-9\", which may not be");
  EXPECT_REFUSED(Read("id,netsize,t_1_2,t_1_201\n1,2,1,1\n"), "the limit is 200");
  survey_.attribute = "sex";
  EXPECT_REFUSED(Read("id,netsize,sex1,t12\n1,2,f,1\n"), "named like \"sex2\"");
  EXPECT_FALSE(IsWideSurvey(File("{\"ego\": \"t12\", \"alters\": []}\n")));
}

}  // namespace
}  // namespace cliqued
