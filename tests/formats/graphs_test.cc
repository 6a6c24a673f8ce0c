#include "formats/graphs.h"

#include <set>

#include "base/random.h"

namespace cliqued {
namespace {

TEST_F(Graphs, EdgeListsAsPeopleSaveThemAgree) {
  for (const char* text : {
           "1 2\n2 3\n",
           "  3   2 \r\n\r\n2\t1",
           "1\t2\n2 3\n",
           "# Undirected graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n# The end\n",
           "% sym weighted\n% 2 3 3\n1 2\t1\t1234\n2 3\t5\t1235\n",
           "1 2 {}\n2 3 {'weight': 2, 'kind': 'x'}\n",
           "1,2\n2,3\n",
           "1;2;0,5\n2;3;1,5\n",
           "1 2 0,5\n2 3 1,5\n",
           "node_1,node_2\n1,2\n2,3\n",
           "Weight, Target, Source\n9, 1, 2\n,,\n9, 2, 3\n",
           "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n",
           "Friendships in our class, 2024\n\nfrom to\n1 2\n2 3\n",
           "Friendships\n\n1 2\n2 3\n",
           "Friendships,\n,\n1,2\n2,3\n",
           "1,2,\"a\n3,1\"\n2,3,b\n",
       }) {
    EXPECT_EQ(Read(text), "1:2 2:1,3 3:2") << text;
  }
}

TEST_F(Graphs, IdsAreText) {
  EXPECT_EQ(Read("7 1\n007 1\n1 18446744073709551617\n9007199254740993 7\n"),
            "1:7,007,18446744073709551617 7:1,9007199254740993 007:1 9007199254740993:7 "
            "18446744073709551617:1");
  EXPECT_EQ(Read("source,target\n<b>,=1+1\n#x,\"Ann Lee\"\n"),
            "#x:Ann Lee <b>:=1+1 =1+1:<b> Ann Lee:#x");
  EXPECT_EQ(Read("<b> a\na b\n"), "a:b,<b> b:a <b>:a");
}

TEST_F(Graphs, TheFastPathAgreesWithAPlainReading) {
  Random random(1);
  const auto id = [&] {
    const std::uint64_t bound = std::uint64_t{1} << random.Below(64);
    const std::string number = std::to_string(random.Below(random.Below(4) ? 500 : bound));
    return random.Below(50) ? number : "0" + number;
  };
  std::string text;
  std::set<std::pair<std::string, std::string>> expected;
  for (int line = 0; line < 30000; ++line) {
    const std::string from = id();
    const std::string to = id();
    text.append(from).append(random.Below(30) ? " " : " \t").append(to).append("\n");
    if (from != to) expected.insert({{from, to}, {to, from}});
  }
  const Graph graph = ReadGraph(File(text));
  decltype(expected) found;
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node other : graph.lists[node]) found.emplace(graph.ids[node], graph.ids[other]);
  }
  EXPECT_TRUE(found == expected);
  EXPECT_REFUSED(Read(text + "5\n"), "line 30001: a tie needs two ids");
}

TEST_F(Graphs, WordsAtTheTopAreTiesUnlessTheyCanOnlyBeAHeading) {
  EXPECT_EQ(Read("a b\nb c\n1 2\n"), "1:2 2:1 a:b b:a,c c:b");
  EXPECT_EQ(Read("a 1\n1 2\n"), "1:2,a 2:1 a:1");
  EXPECT_EQ(notes_, "");
  EXPECT_EQ(Read("p,q\na,b\n"), "a:b b:a p:q q:p");
  EXPECT_TRUE(Contains(notes_, "read line 1, \"p\", \"q\", as a tie; set source.header"));
  EXPECT_EQ(Read("p,q\na,b\n", {.header = true}), "a:b b:a");
  EXPECT_EQ(Read("p q\n1 2\n", {.header = false}), "1:2 2:1 p:q q:p");
  EXPECT_EQ(Read("from to\np q\n1 2\n"), "1:2 2:1 p:q q:p");
  EXPECT_EQ(Read("-1 -2\n1 2\n"), "1:2 2:1 -1:-2 -2:-1");
  EXPECT_EQ(Read("id1 id2\na b\n"), "a:b b:a");
  EXPECT_EQ(Read("id1 id2\nid3 b\n"), "b:id3 id1:id2 id2:id1 id3:b");
}

TEST_F(Graphs, ATieThatHappensToCountTheRowsIsNeverDropped) {
  std::string ring = "40 39\n40 1\n";
  for (int node = 1; node < 39; ++node)
    ring += std::to_string(node) + " " + std::to_string(node + 1) + "\n";
  EXPECT_REFUSED(Read(ring), "source.header");
  EXPECT_TRUE(Read(ring, {.format = GraphFormat::kEdgeList}).ends_with("40:1,39"));
}

TEST_F(Graphs, TheUserMayNameTheEnds) {
  const std::string table = "study,ID,Tie_ID,2001\n7,1,2,0\n7,2,3,1\n";
  EXPECT_REFUSED(Read(table), "--tie-source");
  EXPECT_EQ(Read(table, {.tie_source = "id", .tie_target = "tie id"}), "1:2 2:1,3 3:2");
  EXPECT_EQ(Read("20 1 2\n40 2 3\n", {.tie_source = "2", .tie_target = "3"}), "1:2 2:1,3 3:2");
  EXPECT_REFUSED(Read(table, {.tie_source = "id", .tie_target = "x"}), "no column is named \"x\"");
  EXPECT_REFUSED(Read(table, {.tie_source = "id"}), "both");
}

TEST_F(Graphs, UntidyRowsAreRead) {
  EXPECT_EQ(Read("from,to\nA b,\"C\td\"\nC d,e\nf,\n"), "e:C d f A b:C d C d:e,A b");
  EXPECT_TRUE(Contains(notes_, "no tie in 1 row with an empty id"));
}

TEST_F(Graphs, ATableMayAddPeopleAndMayGoByRows) {
  const std::string table = File("sex,grade\nf,9\nf,9\nm,9\nm,8\n", "table");
  const GraphOptions rows = {.attributes = table, .attribute = "sex"};
  EXPECT_EQ(Read("1 4\n", rows), "1=f:4 4=m:1");
  EXPECT_EQ(Read("0 3\n", rows), "0=f:3 3=m:0");
  EXPECT_REFUSED(Read("1 3\n", rows), "no column of ids");
  EXPECT_REFUSED(Read("a b\n", rows), "no column of ids");
  EXPECT_EQ(Read("1 4\n", {.attributes = table, .attribute = "sex", .include_isolates = true}),
            "1=f:4 2=f 3=m 4=m:1");
  EXPECT_REFUSED(Read("a b\n", {.attributes = File("7,f\n", "other"), .include_isolates = true}),
                 "no id in column");
}

TEST_F(Graphs, LikelySlipsAreNoted) {
  Read("1 NA\n1 1e+05\n1 Bob\n1 BOB.\n", {.attributes = File("1,f\nBob,F\n", "table")});
  for (const char* note :
       {"\"NA\" is read as a node's id", "\"1e+05\" looks like a rewritten number",
        "\"Bob\" and \"BOB.\" look alike", "count as two categories"}) {
    EXPECT_TRUE(Contains(notes_, note));
  }
}

TEST_F(Graphs, WhatWasDroppedOrMissingIsNoted) {
  const std::string table = File("id,sex\n1,f\n2,\n9,m\n", "table");
  EXPECT_EQ(Read("1 2\n2 1\n1 2\n3 3\n", {.attributes = table}), "1=f:2 2=unknown:1 3=unknown");
  EXPECT_TRUE(Contains(notes_, "dropped 1 loop and 2 repeats"));
  EXPECT_TRUE(Contains(notes_, "1 of the graph's 3 ids found no attribute"));
  EXPECT_TRUE(Contains(notes_, "ignored 1 id that the graph does not have"));
}

TEST_F(Graphs, DirectedFilesKeepMutualTies) {
  for (
      const char* text : {
          R"({"directed": true, "nodes": [1, 2, 3], "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 1}, {"source": 2, "target": 3}]})",
          "% asym unweighted\n1 2\n2 1\n2 3\n",
          "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 1\n2 1 1\n2 3 1\n3 2 0\n",
          "%%MatrixMarket matrix array integer general\n3 3\n0\n1\n0\n1\n0\n0\n0\n1\n0\n",
          "*Vertices 3\n*Arcs\n2 3\n*Edges\n1 2\n",
          "*Vertices 3\n*Arcslist\n1 2\n2 1 3\n",
          "*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 0 0\n",
          "graph [ node [id 1] node [id 2] node [id 3] edge [source 1 target 2] "
          "edge [source 2 target 1] edge [source 2 target 3] directed 1 ]",
          "<graphml><graph edgedefault='directed'><node id='1'/><node id='2'/><node id='3'/>"
          "<edge source='1' target='2' directed='false'/><edge source='2' target='3'/>"
          "</graph></graphml>",
      }) {
    notes_.clear();
    EXPECT_EQ(Read(text), "1:2 2:1 3") << text;
    EXPECT_TRUE(Contains(notes_, "only its 1 mutual tie"));
    EXPECT_EQ(Read(text, {.directed = false}), "1:2 2:1,3 3:2") << text;
  }
  EXPECT_EQ(Read("1 2\n2 1\n2 3\n", {.directed = true}), "1:2 2:1 3");
  EXPECT_REFUSED(Read("*Vertices 2\n*Arcs\n1 2\n"), "no link is returned");
}

TEST_F(Graphs, NodesKeepTheirNamesAndAttributesWithoutTies) {
  for (
      const char* text : {
          R"({"nodes": [{"id": "a", "sex": "f"}, {"id": "Zo\u00eb", "sex": "<m>"}, {"id": "c d", "sex": null}], "links": [{"source": "a", "target": "Zoë"}]})",
          R"({"nodes": [{"name": "a", "sex": "f"}, {"name": "Zoë", "sex": "<m>"}, {"name": "c d"}], "links": [{"source": 0, "target": 1}]})",
          R"({"edges": [{"source": "a", "target": "Zoë"}], "nodes": [{"key": "a", "attributes": {"sex": "f"}}, {"key": "Zoë", "attributes": {"sex": "<m>"}}, {"key": "c d"}]})",
          "<?xml version='1.0' encoding='ISO-8859-1'?>\n<graphml>"
          "<key id='d0' for='edge' attr.name='sex'/><key id='d1' for='node' attr.name='Sex'>"
          "<default>f</default></key><graph edgedefault='undirected'><node id='a'/>"
          "<node id='Zo\xeb'><data key='d1'>&lt;m&gt;</data><graph><node id='c d'>"
          "<data key='d1'/></node></graph></node><edge source='a' target='Zo&#235;'/>"
          "</graph></graphml>",
          "<graphml><key id='v' for='node' attr.name='name'/><key id='s' attr.name='sex'/><graph>"
          "<node id='n0'><data key='v'>a</data><data key='s'>f</data></node>"
          "<node id='n1'><data key='v'>Zoë</data><data key='s'>&lt;m></data></node>"
          "<node id='n2'><data key='v'>c d</data><data key='s'>NaN</data></node>"
          "<edge source='n0' target='n1'/></graph></graphml>",
          "Creator \"x\"\ngraph\n[\n edge [ source 0 target 1 ] # A comment.\n"
          " node [ id 0 label \"a\" sex \"f\" graphics [ id 9 ] ]\n"
          " node [ id 1 label \"Zo&#235;\" sex \"&lt;m>\" ] node [ id 2 label \"c d\" ] ]",
          "*vertices 3\n1 a 0.0 0.0 ellipse sex f\n2 Zoë 0.0 0.0 ellipse sex <m>\n3 \"c d\"\n"
          "*arcs\n*edges\n1 2 1.0\n",
          "*Network x\n*Vertices 3\n1 \"a\"\n2 \"Zoë\"\n3 \"c d\"\n*Edgeslist\n1 2\n"
          "*Partition age\n*Vertices 3\n1\n2\n3\n*Partition sex.clu\n*Vertices 3\nf\n<m>\n\"\"\n",
      }) {
    EXPECT_EQ(Read(text, {.attribute = "sex"}), "a=f:Zoë c d=unknown Zoë=<m>:a") << text;
    EXPECT_EQ(Read(text), "a:Zoë c d Zoë:a");
    EXPECT_REFUSED(Read(text, {.attribute = "race"}), "no attribute \"race\"");
  }
  EXPECT_EQ(Read("*Vertices 2\n1 x\n2 x\n*Matrix\n0 1 1 0\n",
                 {.attributes = File("*Vertices 2\n5\n6\n", "sex.CLU")}),
            "1=5:2 2=6:1");
}

TEST_F(Graphs, FaultsAreNamed) {
  const std::string matrix = "%%MatrixMarket matrix coordinate pattern symmetric\n";
  const std::pair<std::string, const char*> cases[] = {
      {"", "no nodes or ties"},
      {"source,target\n", "no nodes or ties"},
      {"1 2\n3\n", "line 2: a tie needs two ids"},
      {"1\n2 3\n", "line 1: a tie needs two ids"},
      {"a b\nc\nb d\n", "line 2: a tie needs two ids"},
      {"1 2\noops\n2 3\n", "line 2: a tie needs two ids"},
      {"1,2\n2,3\n3;4\n", "line 3: a tie needs two ids"},
      {"1 2\n" + std::string(17 << 20, '1'), "line 2: the line is longer than the limit"},
      {"% bip unweighted\n1 1\n", "bipartite"},
      {"{\"nodes\": []}", "one of \"links\""},
      {"{\"nodes\": [", "the JSON is not valid"},
      {R"({"nodes": [{"id": 1}], "links": [{"source": 1, "target": 0}]})",
       "end \"0\" is not among"},
      {"graph G {\n a -- b\n}\n", "DOT"},
      {matrix + "3 3 2\n2 1\n", "cut short"},
      {matrix + "3 3 1\n2 1\n3 1\n", "line 4: there are more entries"},
      {matrix + "3 3 1\n4 1\n", "line 3: \"4\" is not a node's number"},
      {matrix + "3 4 0\n", "not square"},
      {matrix + "9999999999 9999999999 0\n", "limit of 100000000 nodes"},
      {"*Vertices 2\n*Edges\n1 0\n", "line 3: \"0\" is not a node's number"},
      {"*Vertices 2\n*Matrix\n0 1 1\n", "has 3 values, and needs 4"},
      {"*Vertices 2\n*Network b\n*Vertices 2\n", "set source.network to one of 1, 2 (\"b\")"},
      {"graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: an earlier node"},
      {"graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3: the edge's end \"2\""},
      {"graph [ x " + std::string(999999, '['), "cut short"},
      {"<graphml>\n<graph>\n<node id='a'>\n</graph>", "line 4: the XML is not valid"},
      {"<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph"},
      {"<?xml version='1.0'?><gxl/>", "not GraphML"}};
  for (const auto& fault : cases)
    EXPECT_REFUSED(Read(fault.first), fault.second) << fault.first.substr(0, 80);
  EXPECT_REFUSED(Read("1 2\n", {.attribute = "sex"}), "source.attributes");
}

}  // namespace
}  // namespace cliqued
