#include <gtest/gtest.h>

#include <csignal>
#include <map>

#include "support/expectations.h"
#include "support/json.h"

namespace cliqued {
namespace {

// Cells as the truth files have them, with every count as text.
using Counts = std::map<std::string, std::string>;

std::string TextOf(const Json& count) {
  return count.is_string() ? count.get<std::string>() : count.dump();
}

Counts CountsOf(const Json& cells, const char* key = "size") {
  Counts counts;
  for (const auto& [name, cell] : cells.items()) {
    if (cells.is_array()) {
      counts[cell.at(key).dump()] = TextOf(cell.at("count"));
    } else {
      counts[name] = TextOf(cell);
    }
  }
  return counts;
}

Json TruthOf(const std::string& name) {
  return Json::parse(ReadFile(SharedGraph(name + ".truth.json")));
}

Words ExactOn(const std::string& name) {
  const Words command = {"exact", SharedGraph(name + ".edges.gz")};
  const std::string attributes = SharedGraph(name + ".attrs.csv.gz");
  return std::filesystem::exists(attributes) ? command + Set({"source.attributes=" + attributes})
                                             : command;
}

void ExpectMaximalTruth(const Json& counts, const Json& truth) {
  EXPECT_EQ(counts.at("total").at("count"), TextOf(truth.at("maximal_total")));
  EXPECT_EQ(CountsOf(counts.at("by_size")), CountsOf(truth.at("maximal_by_size")));
  EXPECT_EQ(CountsOf(counts.at("largest_clique_by_node")),
            CountsOf(truth.at("largest_clique_by_node")));
  EXPECT_EQ(CountsOf(counts.value("by_composition", Json::array()), "composition"),
            CountsOf(truth.value("maximal_by_composition", Json::array()), "composition"));
}

std::string MoonMoserEdges(int nodes) {
  std::string text;
  for (int from = 0; from < nodes; ++from) {
    for (int to = from / 3 * 3 + 3; to < nodes; ++to) {
      text += std::to_string(from) + " " + std::to_string(to) + "\n";
    }
  }
  return text;
}

TEST(Exact, EqualsTheTruthFiles) {
  SKIP_WITHOUT_SHARED_GRAPHS();
  for (const char* name :
       {"caltech", "lastfm-asia", "ca-condmat", "deezer", "ucsd", "slashdot", "new-orleans"}) {
    SCOPED_TRACE(name);
    const Json truth = TruthOf(name);
    ExpectMaximalTruth(JsonOf(ExactOn(name)), truth);
    const Json all = JsonOf(Words{"exact", SharedGraph(name) + ".edges.gz", "--no-per-node"} +
                            Set({"cliques.kind=all"}));
    EXPECT_EQ(CountsOf(all.at("by_size")), CountsOf(truth.at("all_by_size")));
    EXPECT_FALSE(all.contains("largest_clique_by_node"));
  }
}

TEST(Exact, MergedShardsEqualTheTruth) {
  SKIP_WITHOUT_SHARED_GRAPHS();
  const TempFolder folder;
  Words merge = {"merge"};
  for (const std::string index : {"0", "1", "2"}) {
    EXPECT_EQ(RunCliqued(merge).status, 2);
    const Words shard = {"--shard", index + "/3", "--format", "json"};
    merge.push_back(folder.Write(index + ".json", OutputOf(ExactOn("duke") + shard)));
  }
  ExpectMaximalTruth(JsonOf(merge), TruthOf("duke"));
  EXPECT_TRUE(Refused(RunCliqued(merge + Words{merge[1]}), "repeated"));
}

TEST(Exact, LeavesOutNodesOverTheCap) {
  const Json counts = JsonOf(Words{"exact", "-"} + Set({"source.max_neighbors=2"}),
                             {.input = "1 2\n1 3\n1 4\n2 3\n"});
  EXPECT_EQ(CountsOf(counts.at("by_size")), (Counts{{"1", "1"}, {"2", "1"}}));
  EXPECT_EQ(counts.at("excluded").at("over_cap"), 1);
}

TEST(Exact, NamesTheWayOutOfAnImpossibleGraph) {
  const ProcessOptions graph = {.input = MoonMoserEdges(150)};
  const Words limited = Words{"exact", "-"} + Set({"cliques.work_limit=1000000"});
  EXPECT_TRUE(Refused(RunCliqued(limited, graph), "cliques.max_order", 1));
  const Json counts = JsonOf(limited + Set({"cliques.kind=all", "cliques.max_order=3"}), graph);
  EXPECT_EQ(CountsOf(counts.at("by_size")),
            (Counts{{"1", "150"}, {"2", "11025"}, {"3", "529200"}}));
}

TEST(Exact, ShowsProgressOfALongCount) {
  Process exact(Cliqued({"exact", "-", "--threads", "1"}), {.input = MoonMoserEdges(150)});
  exact.AwaitOutput("years. To estimate it");
  exact.AwaitOutput("of 150 nodes");
  EXPECT_EQ(exact.Stop(SIGTERM).out, "");
}

TEST(Exact, RefusesAMalformedShard) {
  for (const char* shard : {"8/8", "0/0", "3", "1/2/3", "a/b", "0/99999999999"}) {
    EXPECT_TRUE(Refused(RunCliqued({"exact", "-", "--shard", shard}), "--shard must be I/K"));
  }
}

}  // namespace
}  // namespace cliqued
