#include <utility>

#include "cliqued/formats/attribute_table.h"
#include "formats/graphs.h"

namespace cliqued {
namespace {

// A triangle with a tail.
constexpr const char* kNamed = "a:b,c b:a,c c:a,b,d d:c";
constexpr const char* kNumbered = "1:2,3 2:1,3 3:1,2,4 4:3";

TEST_F(Graphs, LayoutsWithNamesAgree) {
  for (const char* text : {
           ",a,b,c,d\na,0,2,1,0\nb,2,0,3,0\nc,1,3,0,1\nd,0,0,1,0\n",
           "\"a\" \"b\" \"c\" \"d\"\n\"a\" NA 1 1 0\n\"b\" 1 NA 1 0\n\"c\" 1 1 NA 1\n\"d\" 0 0 1 "
           "NA\n",
           "Who knows whom;;;;\n;a;b;c;d\na;x;1;1\nb;;x;0,5\nc;;;x;1\nd;;;;x\n",
           ",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n",
           "a,b,c,d\nFALSE,TRUE,TRUE,FALSE\nTRUE,FALSE,TRUE,FALSE\nTRUE,TRUE,FALSE,TRUE\nFALSE,"
           "FALSE,TRUE,FALSE\n",
           "a b c\nb c\nc d\nd\n",
           "Our class\na,b,c\nb,c\nc,d\nd\n",
           "```\n,a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n```\n# The end\n",
           "a 2\nb {}\nc {}\nb 1\nc {'weight': 2}\nc 1\nd {}\nd 0\n",
           "# a\nb 1\nc 2\n# b\nc 1\n# c\nd 1\n",
           "class,name,Friend 1,Friend 2,Friend 3\n1,a,b,c,\n1,b,a,c,NA\n1,c,a,b,d\n2,d,c,0,\n",
           "dl n=4 format=fullmatrix\nlabels embedded\ndata:\na b c d\nA 0 1 1 0\nB 1 0 1 0\nc 1 1 "
           "0 1\nD 0 0 1 0\n",
           "DL\nN=4\nFORMAT = UPPERHALF DIAGONAL ABSENT\nROW "
           "LABELS:\n\"a\"\n\"b\"\n\"c\"\n\"d\"\nDATA:\n1 1 0\n1 0\n1\n",
           "dl n = 4, format = nodelist1\nlabels:\na, b, c, d\ndata:\n1 2 3\n2 3\n4 3\n",
           "*Partition p\n*Vertices 4\n1\n1\n2\n2\n*Network n\n*Vertices 4\n1 a\n2 b\n3 c\n4 "
           "d\n*Edgeslist\n1 2 3\n3 2 4\n",
           "<?xml version='1.0'?>\n<gexf><graph><nodes><node id='a'><nodes><node "
           "id='b'/></nodes></node><node id='a'/></nodes><edges><edge source='a' target='b'/><edge "
           "source='a' target='c'/><edge source='b' target='c'/><edge source='d' "
           "target='c'/></edges></graph></gexf>",
           "Source Target Type span\na b Undirected \"[1, 2]\"\na c Undirected \"[1, 3]\"\nb c "
           "Undirected \"[2, 3]\"\nc d Undirected \"[2, 4]\"\n",
           "id,from_place,to_place\n7,a,b\n8,a,c\n9,b,c\n5,c,d\n",
           "start_time,end_time,send_col,receive_col\n0.5,1,a,b\n0.5,1,a,c\n1,2,b,c\n1,2,c,d\n",
           "user1,user2,from_week,to_week\na,b,1,2\na,c,1,2\nb,c,1,2\nc,d,2,3\n",
           "node1,score,node2\na,9,b\na,9,c\nb,8,c\nc,7,d\n",
           "Gene A,Gene B\na,b\na,c\nb,c\nc,d\n",
           "user,friend_id\na,b\na,c\nb,c\nc,d\n",
           "a - b\na - c\nb - c\nc - d\n",
       }) {
    EXPECT_EQ(Read(text), kNamed) << text;
  }
}

TEST_F(Graphs, LayoutsWithNumbersAgree) {
  for (const char* text : {
           "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
           "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n",
           ("\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n"
            "\"1\",0,1,1,0\n\"2\",1,0,1,0\n\"3\",1,1,0,1\n\"4\",0,0,1,0\n"),
           "4 4\n2 3\n1 3\n1 2 4\n3\n",
           "% Weights on nodes and on edges\n4 4 011\n9 2 1 3 1\n9 1 1 3 5\n9 1 1 2 5 4 2\n9 3 2\n",
           "4 4\n1 2 3\n2 1 3\n3 1 2 4\n4 3\n",
           "1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n",
           "1: 2, 3\n2: 3\n3: 4\n",
           "node,neighbours\n1,2,3\n2,3\n3,4\n4\n",
           "*Vertices 4\r\n*Edgeslist\r\n1 2 3\r\n3 2 4\r\n\x1a",
           "4\n4\n1 2\n1 3\n2 3\n3 4\n",
           "4 4\n1 2 7\n1 3 7\n2 3 7\n3 4 7\n",
           "/* Our class */\n*Vertices 4\n*Edgeslist\n1 2 3\n3 2 4\n",
           "# 1\n1 2\n1 3\n# 2\n2 3\n3 4\n",
           "4 4 4\n1 2\n1 3\n2 3\n3 4\n",
           "c A graph.\np edge 4 4\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
           "id,friend1,friend2,friend3\n1,2,3.0,\n2,1,3.0,\n3,1,2.0,4.0\n4,3,,\n",
           "DL N=4\ndata:\n0110\n1010\n1101\n0010\n",
           "%%MatrixMarket matrix coordinate pattern symmetric\n%4 4 4\n2 1\n3 1\n3 2\n4 3\n",
           "ego,alter,friend\n1,2,1\n1,3,1\n1,4,0\n2,3,1\n2,4,0\n3,4,1\n",
       }) {
    EXPECT_EQ(Read(text), kNumbered) << text;
  }
}

TEST_F(Graphs, WhatIsNotPlainlyAnEdgeListIsRefused) {
  std::string people = "ids,age,level\n";
  std::string spaced;
  for (int row = 1; row <= 12; ++row) {
    people += std::to_string(row) + "," + std::to_string(30 + row % 5) + ",1\n";
    for (const int step : {1, 2})
      spaced += std::to_string(row) + ",0," + std::to_string((row + step) % 12 + 1) + ",0\n";
  }
  std::string posts;
  for (int row = 0; row < 20000; ++row)
    posts += std::to_string(row % 50) + "," + std::to_string(9000 + row) + ",5\n";
  const std::pair<std::string, const char*> cases[] = {
      {",e1,e2,e3\na,1,0,1\nb,0,1,1\n", "header does not say"},
      {",e1,e2,e3\na,1,0,1\nb,0,1,1\nc,1,1,0\n", "two-mode"},
      {"name,event1,event2,event3\na,1,0,1\nb,0,1,1\nc,1,1,0\nd,1,0,0\ne,0,0,1\n",
       "do not seem to hold the ids"},
      {",a,b,c,d,sex\na,0,2,1,0,f\nb,2,0,3,0,m\nc,1,3,0,1,f\nd,0,0,1,0,f\n", "header does not say"},
      {"a,b,c,d,id\n0,2,1,0,a\n2,0,3,0,b\n1,3,0,1,c\n0,0,1,0,d\n", "more columns"},
      {"1 0 1\n0 1 1\n1 1 0\n0 0 1\n1 0 0\n", "not a square one"},
      {"(1, 2)\n(2, 3)\n", "no id is in both"},
      {"(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n(1, 0) (1, 1) {}\n", "may not be an edge list"},
      {"1 2;\n2 3;\n", "no id is in both"},
      {"1 2 3\n2 3\n3 4\n", "each node has one row"},
      {"name,friends\na,b;c\nb,a\nc,a;b\n", "each node has one row"},
      {"a: b, c\nb: a, c\nc: a, b\n", "no id is in both"},
      {"t # 0\nv 0 1\nv 1 2\ne 0 1 0\n", "no id is in both"},
      {"id,a,b\n0,5,6\n1,6,7\n2,5,7\n", "header does not say"},
      {"userId,movieId\n1,1\n1,2\n2,1\n", "two kinds of node"},
      {"5 7 8 9 3 4 2\n6 1 8 2 9 9 3\n", "more columns"},
      {"Ann Lee Bob Ray\nBob Ray Cy Fox\n", "need quotes"},
      {"Ann Lee E1\nBob Ray E2\nCy Fox E3\nCy Fox E4\n", "need quotes"},
      {"a pp b\nb pp c\na pd c\n", "no id is in both"},
      {spaced, "no id is in both"},
      {posts, "no id is in both"},
      {"0.25,0.5,1,2\n0.75,1.5,2,3\n", "no id is in both"},
      {people, "header does not say"},
      {"Id,Label\n1,Ann\n2,Bob\n", "no id is in both"},
      {"1 Ann\n2 Bob\n#\n1 2\n", "TGF"},
      {"1 2 0.5 3 0.5 4 0.1\n2 1 0.5\n3 1 0.5 4 0.2\n4 1 0.1 3 0.2\n5\n", "source.format"},
      {"ego,alter,likes,helps\n1,2,1,0\n1,3,1,0\n1,4,0,1\n2,3,1,1\n2,4,0,0\n3,4,1,0\n",
       "--tie-if"}};
  for (const auto& refusal : cases)
    EXPECT_REFUSED(Read(refusal.first), refusal.second) << refusal.first;
  EXPECT_EQ(Read("Ann Lee Bob Ray\n", {.format = GraphFormat::kEdgeList}), "Ann:Lee Lee:Ann");
}

TEST_F(Graphs, ValuesAreNotedAndCanChooseTheTies) {
  for (const char* text : {
           "1 2 5\n2 3 -4\n",
           "to,from,Weight\n2,1,5\n3,2,-4\n",
           "1 2 {'kind': 'a, b', 'weight': 5}\n2 3 {'weight': -4}\n",
           "0 5 0\n5 0 -4\n0 -4 0\n",
           "*Vertices 3\n*Edges\n1 2 5\n2 3 -4 c Red\n",
           "dl n=3 format=el1\ndata:\n1 2 5\n2 3 -4\n",
           "p edge 3 2\ne 1 2 5\ne 2 3 -4\n",
           "3 2 1\n2 5\n1 5 3 -4\n2 -4\n",
           "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 -4\n",
           "graph [ node [id 1] node [id 2] node [id 3] edge [source 1 target 2 value 5] edge "
           "[source 2 target 3 value -4] ]",
           "<graphml><key id='w' for='edge' "
           "attr.name='weight'><default>5</default></key><graph><edge source='1' target='2'/><edge "
           "source='2' target='3'><data key='w'>-4</data></edge></graph></graphml>",
           "<gexf><graph><edges><edge source='1' target='2'/><edge source='2' target='3' "
           "weight='-4'/></edges></graph></gexf>",
       }) {
    notes_.clear();
    EXPECT_EQ(Read(text), "1:2 2:1,3 3:2") << text;
    EXPECT_TRUE(Contains(notes_, "negative value")) << text;
    EXPECT_TRUE(Contains(notes_, "--tie-if"));
    EXPECT_EQ(Read(text, {.tie_conditions = {"weight>0"}}), "1:2 2:1 3") << text;
    EXPECT_REFUSED(Read(text, {.tie_conditions = {"weight>9"}}), "no link meets --tie-if");
    EXPECT_REFUSED(Read(text, {.tie_conditions = {"trust>0"}}), "no value \"trust\"");
  }
  EXPECT_EQ(Read("from,to,kind,year\n1,2,kin,2001\n2,3,foe,2005\n3,4,Friend,2005\n",
                 {.tie_conditions = {"kind=kin,friend", "year>2002"}}),
            "1 2 3:4 4:3");
}

TEST_F(Graphs, DeclaredDirectionsCount) {
  for (const char* text : {
           "Source,Target,Type\n1,2,Directed\n2,1,Directed\n2,3,Directed\n",
           "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n",
           "0 1 0\n1 0 1\n0 0 0\n",
           "id,friend1,friend2\n1,2,\n2,1,3\n3,,\n",
           ("<gexf><graph defaultedgetype='directed'><edge source='1' target='2' "
            "type='mutual'/><edge source='2' target='3'/></graph></gexf>"),
       }) {
    EXPECT_EQ(Read(text), "1:2 2:1 3") << text;
    EXPECT_EQ(Read(text, {.directed = false}), "1:2 2:1,3 3:2") << text;
  }
}

TEST_F(Graphs, OneOfSeveralNetworksMustBeChosen) {
  for (const char* text : {
           "*Vertices 3\n*Edges :1 \"advice\"\n1 2\n*Edges :2 friend\n2 3\n",
           "*Network advice\n*Vertices 3\n*Edges\n1 2\n*Network friend.net\n*Vertices 3\n*Edges\n2 "
           "3\n",
           "dl n=3 nm=2\nlevel labels:\nadvice\nfriend\ndata:\n0 1 0\n1 0 0\n0 0 0\n0 0 0\n0 0 "
           "1\n0 1 0\n",
           "id,advice1,advice2,friend1,friend2\n1,2,,,\n2,1,,3,\n3,,,2,\n",
       }) {
    EXPECT_REFUSED(Read(text), "source.network to one of 1 (\"advice\"), 2 (\"friend\")") << text;
    EXPECT_EQ(Read(text, {.network = "1"}), "1:2 2:1 3") << text;
    EXPECT_EQ(Read(text, {.network = "Friend"}), "1 2:3 3:2") << text;
    EXPECT_REFUSED(Read(text, {.network = "kin"}), "no network is named \"kin\"");
  }
  EXPECT_EQ(Read("*Vertices 3\n*Edges :1\n1 2\n*Edges :2\n2 3\n", {.network = "all"}),
            "1:2 2:1,3 3:2");
}

TEST_F(Graphs, TwoModesAreTwoKindsOfNode) {
  for (const char* text :
       {"*Vertices 5 2\n*Matrix\n1 1 0\n0 1 1\n", "dl nr=2, nc=3\ndata:\n1 1 0\n0 1 1\n"}) {
    notes_.clear();
    EXPECT_EQ(Read(text), "1:3,4 2:4,5 3:1 4:1,2 5:2") << text;
    EXPECT_TRUE(Contains(notes_, "two-mode"));
  }
}

TEST_F(Graphs, GexfHasAttributes) {
  EXPECT_EQ(Read("<gexf><graph><attributes class='node'><attribute id='0' "
                 "title='sex'><default>f</default></attribute></attributes><nodes><node "
                 "id='a'/><node id='b'><attvalues><attvalue for='0' "
                 "value='m'/></attvalues></node></nodes></graph></gexf>",
                 {.attribute = "sex"}),
            "a=f b=m");
}

TEST_F(Graphs, FilesThatAreCutShortOrPastALimitAreRefused) {
  const std::pair<const char*, const char*> cases[] = {
      {"dl n=3\ndata:\n0 1 0\n1 0\n", "cut short"},
      {"dl n=2\ndata:\n0 1\n1 0\n1\n", "more values"},
      {"dl n=999999999999\ndata:\n", "limit of 100000000 nodes"},
      {"dl n=2 nm=99999\ndata:\n", "from 1 to 10000"},
      {"p edge 999999999999 0\n", "limit of 100000000 nodes"},
      {"p edge 2 1\ne 1 3\n", "line 2: \"3\" is not a node's number"},
      {"a 2\nb {}\n", "cut short"},
      {"# a\nb c\n\"c\n", "a quote is not closed"},
      {"<gexf><graph><nodes>\n<node id='a'>", "line 2: the XML is not valid"}};
  for (const auto& fault : cases) EXPECT_REFUSED(Read(fault.first), fault.second) << fault.first;
  EXPECT_REFUSED(Read("3 2\n2\n", {.format = GraphFormat::kMetis}), "cut short");
  EXPECT_REFUSED(Read("999999999999 2\n", {.format = GraphFormat::kMetis}), "limit of");
}

TEST_F(Graphs, AListMayBeLongerThanATableIsWide) {
  std::string hub = "0";
  for (int node = 1; node <= 100001; ++node) hub += " " + std::to_string(node);
  const Graph graph = ReadGraph(File(hub + "\n1 2\n"), {.format = GraphFormat::kAdjacencyList});
  EXPECT_EQ(graph.lists[0].size(), 100001);
}

TEST_F(Graphs, AnAttributeTableMustMatchSomeId) {
  const std::string table = File("id,year,new_id\n9001,2004,1\n9002,2004.0,2\n", "table");
  EXPECT_REFUSED(Read("1 2\n", {.attributes = table, .attribute = "year"}),
                 "such as \"9001\", is among those of the graph, such as \"1\"");
  EXPECT_EQ(Read("1 2\n", {.attributes = table, .attribute = "year", .id_column = "new_id"}),
            "1=2004:2 2=2004.0:1");
  EXPECT_TRUE(Contains(notes_, "\"2004\" and \"2004.0\" look alike"));
  EXPECT_EQ(AttributeTable::OnlyAttributeOf(File("Sex,id\nf,1\n"), ""), "Sex");
}

}  // namespace
}  // namespace cliqued
