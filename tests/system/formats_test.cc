#include <fmt/core.h>

#include "base/random.h"
#include "support/expectations.h"
#include "support/json.h"

namespace cliqued {
namespace {

using fmt::format;

// A small random network. Its nodes are 1 to kNodes, and the last has no ties.
constexpr int kNodes = 13;

bool Tied(int one, int other) {
  return one != other && std::max(one, other) < kNodes &&
         Random(7, std::min(one, other), std::max(one, other)).Unit() < 0.55;
}

std::string SexOf(int node) { return node % 5 == 0 ? "" : node % 2 == 0 ? "f" : "m"; }

// Joins what `text` gives for each node, or for each pair.
template <typename Text>
std::string ForNodes(const Text& text) {
  std::string all;
  for (int node = 1; node <= kNodes; ++node) all += text(node);
  return all;
}

template <typename Text>
std::string ForPairs(const Text& text) {
  return ForNodes([&](int one) {
    return ForNodes([&](int other) { return one < other ? text(one, other) : ""; });
  });
}

// Patterns have {0} and {1} for a node and its sex, or for the ends of a tie.
std::string Nodes(const char* pattern) {
  return ForNodes([&](int node) { return format(fmt::runtime(pattern), node, SexOf(node)); });
}

std::string Ties(const char* pattern) {
  return ForPairs([&](int one, int other) {
    return Tied(one, other) ? format(fmt::runtime(pattern), one, other) : "";
  });
}

int MaximalCliquesByBruteForce() {
  int cliques = 0;
  for (unsigned members = 1; members < 1U << kNodes; ++members) {
    unsigned tied_to_all = 0;
    for (int node = 0; node < kNodes; ++node) {
      bool all = true;
      for (int member = 0; all && member < kNodes; ++member) {
        all = member == node || (members >> member & 1) == 0 || Tied(node + 1, member + 1);
      }
      tied_to_all |= static_cast<unsigned>(all) << node;
    }
    cliques += tied_to_all == members;
  }
  return cliques;
}

Json CountsIn(const Json& result) {
  return {result["total"], result["by_size"], result["by_composition"],
          result["largest_clique_by_node"]};
}

TEST(Formats, AGraphInEveryFormatGivesOneExactResult) {
  const TempFolder folder;
  const Words table = {"--attributes", folder.Write("sex.csv", "id,sex\n" + Nodes("{0},{1}\n"))};
  const Words inside = Set({"source.attribute=sex"});
  const std::string loop = format("{0} {0}\n", kNodes);  // How a list names a node without ties.
  const std::string plain = Ties("{0} {1}\n") + loop;
  const Json expected = JsonOf(Words{"exact", "-"} + table, {.input = plain});
  ASSERT_EQ(expected["total"]["count"], std::to_string(MaximalCliquesByBruteForce()));

  const std::pair<std::string, Words> files[] = {
      {"# Undirected graph\n# FromNodeId\tToNodeId\n" + Ties("{0}\t{1}\n{1}\t{0}\n") + loop, table},
      {"% asym positive\n" + Ties("{0} {1} 2\n{1} {0} 3\n") + format("1 {} 1\n", kNodes), table},
      {"\xef\xbb\xbfOur class\r\n\r\nTarget; Source\r\n" + Ties("{0}; {1}\r\n") + "13;13", table},
      {format("%%MatrixMarket matrix coordinate pattern symmetric\n{0} {0} {1}\n{2}", kNodes,
              Ties("x").size(), Ties("{1} {0}\n")),
       table},
      {"<graphml><key id='k' for='node' attr.name='sex'/><graph edgedefault='undirected'>" +
           Nodes("<node id='{0}'><data key='k'>{1}</data></node>") +
           Ties("<edge source='{0}' target='{1}'/>") + "</graph></graphml>",
       inside},
      {"graph [\n" + Nodes("node [ id {0} sex \"{1}\" ]\n") +
           Ties("edge [ source {0} target {1} ]\n") + "]\n",
       inside},
      {format("*Vertices {0}\n{1}*Edges\n{2}*Partition sex\n*Vertices {0}\n{3}", kNodes,
              Nodes("{0} \"Person {0}\"\n"), Ties("{0} {1} 1\n"), Nodes("\"{1}\"\n")),
       inside},
      {RunProcess({"gzip"}, {.input = plain}).out, table}};
  for (const auto& [text, flags] : files) {
    EXPECT_EQ(CountsIn(JsonOf(Words{"exact", folder.Write("graph", text)} + flags)),
              CountsIn(expected))
        << text;
  }
}

TEST(Formats, TablesWhoseIdsMatchNothingAreRefused) {
  const TempFolder folder;
  const Words store = {"--store", folder / "store"};
  const Words run =
      Words{"run"} + store +
      Set({"source.plugin=file", "source.path=" + folder.Write("graph", Ties("{0} {1}\n")),
           "sampling.design=uis", "stop.draws=20"});
  EXPECT_TRUE(Refused(RunCliqued(run + Set({"sampling.frame=" + folder.Write("frame", "1.0\n")})),
                      "such as \"1.0\", is among those of the graph, such as \"1\""));
  OutputOf(run);
  const Words report =
      Words{"report"} + store +
      Set({"source.attribute=sex",
           "source.attributes=" +
               folder.Write("sex.csv", "id,sex,new_id\n" + Nodes("u{0},{1},{0}\n"))});
  EXPECT_TRUE(Refused(RunCliqued(report), "such as \"u1\", is among those of the store"));
  EXPECT_FALSE(JsonOf(report + Set({"source.id_column=new_id"}))["by_composition"].empty());
}

// Every node is an ego. Patterns have {0} for the ego, then an alter and its sex, or two alters
// and whether they are tied.
std::string Alters(const char* pattern, int only_ego = 0) {
  return ForNodes([&](int ego) {
    return ForNodes([&](int alter) {
      const bool shown = Tied(ego, alter) && (only_ego == 0 || ego == only_ego);
      return shown ? format(fmt::runtime(pattern), ego, alter, SexOf(alter), SexOf(alter) == "f",
                            SexOf(alter) == "m")
                   : "";
    });
  });
}

std::string Pairs(const char* tied, const char* untied = "", int only_ego = 0) {
  return ForNodes([&](int ego) {
    return ForPairs([&](int one, int other) {
      const bool shown = Tied(ego, one) && Tied(ego, other) && (only_ego == 0 || ego == only_ego);
      return shown ? format(fmt::runtime(Tied(one, other) ? tied : untied), ego, one, other) : "";
    });
  });
}

class SurveyLayouts : public testing::Test {
 protected:
  SurveyLayouts() {
    folder_.Write("egor/egos.csv", "egoID;sex;w\n" + Nodes("{0};{1};{0},5\n"));
    folder_.Write("egor/alters.csv", "egoID;alterID;sex\n" + Alters("{0};{1};{2}\n"));
    folder_.Write("egor/edges.csv",
                  "egoID;Source;Target;weight\n" + Pairs("{0};{1};{2};0,5\n", "{0};{1};{2};0\n"));

    folder_.Write("canvas/p_ego.csv",
                  "networkCanvasEgoUUID,sex,w\r\n" + Nodes("e{0},{1},{0}.5\r\n"));
    folder_.Write("canvas/p_attributeList_Person.csv",
                  "nodeID,networkCanvasEgoUUID,networkCanvasUUID,sex_f,sex_m\r\n" +
                      Alters("{1},e{0},n{0}-{1},{3},{4}\r\n"));
    folder_.Write(
        "canvas/p_edgeList_knows.csv",
        "from,to,networkCanvasEgoUUID,networkCanvasSourceUUID,networkCanvasTargetUUID\r\n" +
            Pairs("{1},{2},e{0},n{0}-{1},n{0}-{2}\r\n"));

    folder_.Write("web/s-ego-alter.csv",
                  "EgoID,Interview ID,mine,w,Alter Number,friends,sex\n" + ForNodes([](int ego) {
                    const std::string start = format("p,{0},{1},{0}.5,", ego, SexOf(ego));
                    return ego == kNodes ? start + "1,0,\n"
                                         : Alters((start + "{1},1,{2}\n").c_str(), ego);
                  }));
    folder_.Write("web/s-alter-pair.csv",
                  "Interview ID,EgoID,Alter 1 Number,Alter 2 Number,knows\n" +
                      Pairs("{0},p,{1},{2},1\n", "{0},p,{1},{2},2\n"));

    for (int ego = 1; ego <= kNodes; ++ego) {
      folder_.Write(format("snap/{}.edges", ego), Pairs("{1} {2}\n{2} {1}\n", "", ego));
      folder_.Write(format("snap/{}.featnames", ego), "0 sex;f\n1 sex;m\n");
      folder_.Write(format("snap/{}.feat", ego), Alters("{1} {3:d} {4:d}\n", ego));
      folder_.Write(format("snap/{}.egofeat", ego),
                    format("{:d} {:d}\n", SexOf(ego) == "f", SexOf(ego) == "m"));
    }
  }

  Words Store(const std::string& name) const { return Set({"store.path=" + folder_ / name}); }

  Json Estimate(const Words& import) {
    const Words store = Store(format("store{}", ++stores_));
    OutputOf(Words{"import"} + import + store);
    return JsonOf(Words{"report"} + store + Set({format("sampling.population={}", kNodes)}));
  }

  TempFolder folder_;
  int stores_ = 0;
};

TEST_F(SurveyLayouts, GiveOneEstimate) {
  const Words weighted = {"--attribute", "sex", "--design-weight", "w"};
  const Json expected =
      Estimate(weighted + Words{"--egos", folder_ / "egor/egos.csv", "--alters",
                                folder_ / "egor/alters.csv", "--ties", folder_ / "egor/edges.csv"});
  EXPECT_FALSE(expected["by_composition"].empty());
  EXPECT_TRUE(Contains(expected["warnings"].dump(), "alters_capped"));
  const std::string lines = folder_.Write("lines", OutputOf(Words{"export"} + Store("store1")));
  for (const Words& layout :
       {weighted + Words{folder_ / "egor"}, weighted + Words{folder_ / "canvas"},
        weighted + Words{folder_ / "web", "--tie-if", "knows=1", "--ego-attribute", "mine"},
        weighted + Words{folder_ / "snap", "--unlabeled", "--egos", folder_ / "egor/egos.csv"},
        Words{lines, "--unlabeled"}}) {
    EXPECT_EQ(CountsIn(Estimate(layout)), CountsIn(expected)) << testing::PrintToString(layout);
  }
}

TEST_F(SurveyLayouts, ACensusGivesTheTruth) {
  const Json census = Estimate(Words{folder_ / "egor"} + Set({"sampling.replacement=false"}));
  EXPECT_NEAR(census["total"]["estimate"].get<double>(), MaximalCliquesByBruteForce(), 1e-9);
}

TEST_F(SurveyLayouts, AFailedImportAddsNothing) {
  const std::string good = "{\"ego\": 1, \"alters\": [2]}\n";
  const Words import = Words{"import", "-"} + Store("store");
  EXPECT_EQ(JsonOf(import, {.input = good})["added"], 1);
  const std::string before = OutputOf(Words{"export"} + Store("store"));
  EXPECT_TRUE(Refused(RunCliqued(import, {.input = good + "{\n"}), "standard input, line 2"));
  EXPECT_TRUE(Refused(RunCliqued(import + Words{"--tie-if", "a=1"}), "--tie-if is for surveys"));
  EXPECT_EQ(OutputOf(Words{"export"} + Store("store")), before);
}

TEST(Impute, WritesATableThatExactReads) {
  const TempFolder folder;
  const Outcome filled = RunCliqued({"impute", "-", "--names", folder.Write("names", "Ann,F,5\n")},
                                    {.input = "id,name,sex\n1,Ann,f\n2,Ann Lee,\n3,,\n"});
  EXPECT_TRUE(Contains(filled.err, "name_table: 1 filled; accuracy 100.0% on 1 held-out"));
  const Json result = JsonOf({"exact", "-", "--attributes", folder.Write("filled", filled.out),
                              "--set", "source.attribute=sex"},
                             {.input = "1 2\n2 3\n1 3\n"});
  EXPECT_EQ(result["by_composition"][0]["composition"], Json({{"f", 2}, {"unknown", 1}}));
}

}  // namespace
}  // namespace cliqued
