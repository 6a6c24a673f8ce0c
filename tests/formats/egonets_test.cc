#include "cliqued/formats/egonet_lines.h"
#include "cliqued/formats/survey.h"
#include "formats/reading.h"

namespace cliqued {

void PrintTo(const Egonet& egonet, std::ostream* out) { *out << EgonetLine(egonet); }

namespace {

using Egonets = std::vector<Egonet>;
using Ties = decltype(Egonet::ties);

class Lines : public Reading {
 protected:
  Egonets Read(std::string_view text, bool labeled = true) {
    Egonets egonets;
    ReadEgonetLines(
        File(text), labeled, [&](const Egonet& one) { egonets.push_back(one); }, options_);
    return egonets;
  }
};

TEST_F(Lines, WhatIsWrittenIsReadBack) {
  const std::string line = R"({"ego": "7", "weight": 3, "alters": ["2", "5", "9"], )"
                           R"("ties": [["2", "5"]], "attributes": {"7": "f", "2": "m", "5": "f"}})";
  const Egonet plain{"7", {"2", "5", "9"}, {{0, 1}}, 3, {}, {"f", "m", "f", ""}};
  EXPECT_EQ(EgonetLine(plain), line);
  const Egonet odd{"a\"\\[", {"Zoë", "007"}, {}, 1.0 / 3, 1e-9, {"", "<b>\n{", ""}};
  // What a service may give, and no table could: a tab, blanks, and an accent that stands apart.
  Egonet exported{"a\tb", {"x", " x", " ", "Zoe\u0308", "Zo\u00eb"}, {{1, 2}}};
  exported.sample = {SampleFacts::Weights::kDraw, false, 762, 2.5, false, true};
  for (const Egonet& egonet : {plain, odd, exported, Egonet{.ego = "alone"}}) {
    EXPECT_EQ(Read(EgonetLine(egonet)), Egonets{egonet});
  }
}

TEST_F(Lines, NumbersLoopsRepeatsAndTiesToTheEgoAreUnderstood) {
  const std::string line =
      R"({"ties": [[5, "2"], [2, 5.0], [2, 2], [7, 2]], "wieght": 2, "ego": 7, )"
      R"("alters": [2, 5, 2, 7, 18446744073709551615], "attributes": {"7": 1, "2": null}})";
  EXPECT_EQ(
      Read("\n" + line + "\r\n \r\n"),
      Egonets({{"7", {"2", "5", "18446744073709551615"}, {{0, 1}}, {}, {}, {"1", "", "", ""}}}));
  EXPECT_TRUE(Contains(notes_, "dropped 2 loops and 2 repeats"));
  EXPECT_TRUE(Contains(notes_, "ignored \"wieght\""));
  EXPECT_EQ(Read(line, false).front().ties, Ties({{0, 1}, {0, 2}}));
}

TEST_F(Lines, FaultsNameTheLine) {
  const std::pair<std::string, std::string> cases[] = {
      {R"({"ego": 1, "alters": [})", "the line is not one whole JSON object"},
      {R"([{"ego": 1}])", "this is a JSON array"},
      {R"({"alters": []})", "\"ego\" is missing"},
      {R"({"ego": 1, "alters": [2, 3]})", "\"ties\" is missing"},
      {R"({"ego": 1.5, "alters": []})", "an id must be text or a whole number"},
      {R"({"ego": 1, "alters": [2], "ties": [[2, 3]]})", "a tie names \"3\""},
      {R"({"ego": 1, "alters": [2], "ties": [[2]]})", "a tie must be an array of two"},
      {R"({"ego": 1, "alters": [], "weight": 2})", "\"weight\" is here but not above"},
      {R"({"ego": 1, "alters": [], "attributes": {"1": []}})", "a category must be"},
      {R"({"ego": 1, "alters": )" + std::string(5000, '[') + "}", "the line is not one whole"}};
  for (const auto& fault : cases) {
    EXPECT_REFUSED(Read("{\"ego\": 0, \"alters\": []}\n" + fault.first), "line 2: " + fault.second);
  }
  EXPECT_REFUSED(Read(R"({"ego": 1, "alters": [], "weight": 0})"), "above 0");
  EXPECT_REFUSED(Read(R"({"ego": 1, "alters": [], "inclusion_probability": 2})"), "above 1");
  EXPECT_REFUSED(Read("\n"), "no egonets");
}

class Surveys : public Reading {
 protected:
  SurveyOptions survey_ = {
      .egos = {File("egoID;sex;w\n1;f;0,5\n8;m;4\n", "egos")},
      .alters = {File("\"\";.egoID;.altID;sex\n1;1;1;m\n2;1;2;NA\n3;1;3;f\n", "alters")},
      .ties = {File("egoID;Source;Target;weight\n1;1;2;0,5\n1;1;3;0\n1;3;2;2\n", "ties")}};

  Egonets Read() { return ReadSurvey(survey_, options_); }
  Ties TiesIf(const Words& conditions) {
    survey_.tie_conditions = conditions;
    return Read().front().ties;
  }
};

TEST_F(Surveys, ADesignWeightIsTheInverseOfADrawWeight) {
  survey_.attribute = "sex";
  survey_.design_weight = "w";
  EXPECT_EQ(Read(), Egonets({{"1", {"1'", "2", "3"}, {{0, 1}, {1, 2}}, 2, {}, {"f", "m", "", "f"}},
                             {"8", {}, {}, 0.25, {}, {"m"}}}));
  survey_.draw_weight = "w";
  EXPECT_REFUSED(Read(), "not both");
  survey_.design_weight = "";
  EXPECT_EQ(Read().back().weight, 4);
  survey_.inclusion_probability = "w";
  EXPECT_REFUSED(Read(), "line 3: the inclusion probability is above 1");
}

TEST_F(Surveys, TheUsersRuleDecidesWhatIsATie) {
  EXPECT_EQ(TiesIf({"weight>=2"}), Ties({{1, 2}}));
  EXPECT_EQ(TiesIf({"Weight > 0", "weight<2"}), Ties({{0, 1}}));
  EXPECT_EQ(TiesIf({"weight=0,2.0"}), Ties({{0, 2}, {1, 2}}));
  EXPECT_EQ(TiesIf({"weight!=0.5"}), Ties({{0, 2}, {1, 2}}));
  EXPECT_REFUSED(TiesIf({"weight=yes"}), "no row meets --tie-if; the answers are \"0\"");
  EXPECT_REFUSED(TiesIf({"knows=1"}), "no column is named \"knows\"");
  EXPECT_REFUSED(TiesIf({"weight=>2"}), "is not a condition");

  File("egoID,from,to,how\n1,1,2,Kin; work\n1,2,1,kin\n1,1,3,no\n1,2,3,kin\n1,3,1,9\n", "ties");
  EXPECT_REFUSED(TiesIf({}), "line 4: \"how\" is \"no\", so this row may not be a tie");
  EXPECT_EQ(TiesIf({"how=WORK"}), Ties({{0, 1}}));
  survey_.missing = {"9"};
  EXPECT_EQ(TiesIf({"how!=no"}), Ties({{0, 1}, {1, 2}}));
  survey_.mutual = true;
  EXPECT_EQ(TiesIf({"how=kin"}), Ties({{0, 1}}));
}

TEST_F(Surveys, TablesThatDisagreeAreRefused) {
  File("egoID,Source,Target\n1,1,4\n", "ties");
  EXPECT_REFUSED(Read(), "ties, line 2: \"4\" is not among the alters of the ego \"1\"");
  File("egoID,alterID\n1,1\n1,1\n", "alters");
  EXPECT_REFUSED(Read(), "alters, line 3: the ego \"1\" already has the id \"1\"");
  File("egoID,alterID\n2,1\n", "alters");
  EXPECT_REFUSED(Read(), "alters, line 2: the ego \"2\" is not in the table of egos");
  File("egoID\n1\n1\n", "egos");
  EXPECT_REFUSED(Read(), "egos, line 3: the ego \"1\" is listed twice");
  File("respondent\n1\n", "egos");
  EXPECT_REFUSED(Read(), "name another with --ego-id");
}

TEST_F(Surveys, EgoWebRowsAreNotAllAltersOrTies) {
  File(
      "EgoID,Interview ID,own sex,Alter Number,friends,sex\n"
      "p,41,1,1,1,2\np,41,1,2,1,-2\np,41,1,3,1,1\np,42,2,1,0,\n",
      "web/s-ego-alter.csv");
  File(
      "Interview ID,EgoID,Alter 1 Number,Alter 2 "
      "Number,knows\n41,p,1,2,1\n41,p,1,3,2\n41,p,2,3,-1\n",
      "web/s-alter-pair.csv");
  survey_ = {.folder = folder_ / "web", .attribute = "sex", .ego_attribute = "own sex"};
  EXPECT_REFUSED(Read(), "a row is a pair, not a tie");
  survey_.tie_conditions = {"knows<2"};
  EXPECT_EQ(Read(), Egonets({{"41", {"1", "2", "3"}, {{0, 1}}, {}, {}, {"1", "2", "", "1"}},
                             {"42", {}, {}, {}, {}, {"2"}}}));
  EXPECT_TRUE(Contains(AlterCapWarning(Read()), "none larger than 4"));
}

TEST_F(Surveys, NetworkCanvasHasTypesAndOptions) {
  const std::string ties =
      "from,to,networkCanvasEgoUUID,networkCanvasSourceUUID,networkCanvasTargetUUID\n";
  File("networkCanvasEgoUUID,role_kin\ne,true\n", "nc/a_1_ego.csv");
  File("networkCanvasEgoUUID\nf\n", "nc/b_2_ego.csv");
  File(
      "nodeID,networkCanvasEgoUUID,networkCanvasUUID,role_work,role_kin\n"
      "1,e,x,true,true\n2,e,y,false,false\n",
      "nc/a_1_attributeList_Person.csv");
  File("nodeID,networkCanvasEgoUUID,networkCanvasUUID\n", "nc/b_2_attributeList.csv");
  File(ties + "1,2,e,x,y\n", "nc/a_1_edgeList_knows.csv");
  File(ties + "1,9,e,x,z\n", "nc/a_1_edgeList_visits.csv");
  File(ties, "nc/b_2_edgeList.csv");
  survey_ = {.folder = folder_ / "nc", .attribute = "role"};
  EXPECT_REFUSED(Read(), "choose among \"knows\", \"visits\" with --type");
  survey_.types = {"Knows"};
  EXPECT_EQ(Read(), Egonets({{"e", {"x", "y"}, {{0, 1}}, {}, {}, {"kin", "kin; work", ""}},
                             {"f", {}, {}, {}, {}, {""}}}));
}

TEST_F(Surveys, SnapFeaturesAreMatchedByName) {
  File("11 12\n12 11\n12 13\n", "snap/7.edges");
  File("11 0 1 0\n12 1 0 1\n14 0 0 0\n", "snap/7.feat");
  File("0 0 1\n", "snap/7.egofeat");
  File("0 school;id;\"x\n1 gender;feature 5\n2 gender;feature 6\n", "snap/7.featnames");
  survey_ = {.folder = folder_ / "snap", .attribute = "gender", .labeled = true};
  EXPECT_EQ(Read(), Egonets({{"7",
                              {"11", "12", "14", "13"},
                              {{0, 1}, {1, 3}},
                              {},
                              {},
                              {"feature 6", "feature 5", "feature 6", "", ""}}}));
  survey_.mutual = true;
  EXPECT_EQ(Read().front().ties, Ties({{0, 1}}));
}

}  // namespace
}  // namespace cliqued
