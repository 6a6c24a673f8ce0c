// Writes random graphs in every format, as people vary them, and reads them without naming it.

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "base/random.h"
#include "cliqued/formats/graph_file.h"
#include "formats/reading.h"

namespace cliqued {
namespace {

using Text = std::string;
using std::to_string;

struct Sample {
  std::vector<Text> names;
  std::vector<std::vector<int>> weights;  // Symmetric, with 0 for no tie.
  std::vector<std::pair<int, int>> ties;  // In random order and direction.

  int size() const { return static_cast<int>(names.size()); }
  std::vector<int> Neighbors(int node, int from = 0) const {
    std::vector<int> neighbors;
    for (int other = from; other < size(); ++other) {
      if (weights[node][other] != 0) neighbors.push_back(other);
    }
    return neighbors;
  }
};

Text RandomName(int style, int node, Random& random) {
  const std::vector<Text> awkward = {"Ann Lee", "O'Neil", "Zoë", "李",   "a,b", "x;y",   "p|q",
                                     "\"Q\" R", "<b>&",   "=1+", "#tag", "%s",  "*x",    "1e5 ",
                                     "NA ",     "{k}",    "[1]", "a:b",  "to",  "back\\"};
  switch (style) {
    case 0:
      return to_string(node);
    case 1:
      return to_string(node + 1);
    case 2:
      return to_string(1000 * node + random.Below(1000));
    case 3:
      return Text{static_cast<char>('a' + node % 26), static_cast<char>('k' + node / 26), 'o'};
    case 4:
      return "Given" + to_string(node % 7) + " Family" + to_string(node);
    default:
      return awkward[random.Below(awkward.size())] + to_string(node);
  }
}

Sample RandomSample(Random& random) {
  const int size = 6 + static_cast<int>(random.Below(random.Below(3) == 0 ? 30 : 6));
  const int style = static_cast<int>(random.Below(6));
  const double density = 0.15 + 0.7 * random.Unit();
  Sample sample{.weights = std::vector(size, std::vector<int>(size))};
  for (int node = 0; node < size; ++node) {
    sample.names.push_back(RandomName(style, node, random));
    for (int other = 0; other < node; ++other) {
      if (random.Unit() > density && (node > 4 || other != node - 1)) continue;
      sample.weights[node][other] = sample.weights[other][node] =
          1 + static_cast<int>(random.Below(4));
      sample.ties.push_back(random.Below(2) == 0 ? std::pair(node, other) : std::pair(other, node));
      std::swap(sample.ties.back(), sample.ties[random.Below(sample.ties.size())]);
    }
  }
  return sample;
}

Text Replaced(const Text& text, const std::vector<std::pair<char, Text>>& replacements) {
  Text result;
  for (const char byte : text) {
    const auto found = std::ranges::find(replacements, byte, &std::pair<char, Text>::first);
    result += found == replacements.end() ? Text(1, byte) : found->second;
  }
  return result;
}

// Each function writes the sample in one format, and makes that format's choices at random.
class Writer {
 public:
  Writer(const Sample& sample, Random& random)
      : sample_(sample),
        size_(sample.size()),
        random_(random),
        separator_(Pick({",", ";", "\t", " "})),
        quote_all_(Flip()) {}

  Text EdgeList() {
    const bool weighted = Flip();
    const Text header = Pick({"", "", "source,target", "From,To", "src_id,dst_id"});
    Text text = header.empty()
                    ? ""
                    : Replaced(header + (weighted ? ",weight\n" : "\n"), {{',', separator_}});
    for (const auto& [from, to] : sample_.ties) {
      text += Cell(from) + separator_ + Cell(to) + (weighted ? separator_ + Weight(from, to) : "") +
              "\n";
    }
    return text;
  }

  Text SizedEdgeList() {
    return Sizes() + "\n" +
           Ties([](int from, int to) { return Number(from) + " " + Number(to) + "\n"; });
  }

  Text AllPairs() {
    Text text = Replaced("ego,alter,friend\n", {{',', separator_}});
    const bool ordered = Flip();
    for (int from = 0; from < size_; ++from) {
      for (int to = ordered ? 0 : from + 1; to < size_; ++to) {
        text += Cell(from) + separator_ + Cell(to) + separator_ + Weight(from, to) + "\n";
      }
    }
    return text;
  }

  Text NamedMatrix() {
    const bool above = random_.Below(4) > 0;
    const bool beside = !above || random_.Below(4) > 0;
    Text text;
    if (above) {
      const Text corner = Pick({"\"\"", "id", ""});
      if (beside && (!corner.empty() || Flip())) text = corner + separator_;
      text += Nodes([&](int node) { return Cell(node) + (node + 1 < size_ ? separator_ : "\n"); });
    }
    return text + MatrixRows(beside, Pick({"0", "NA", separator_ == " " ? "0" : ""}));
  }

  Text BareMatrix() { return MatrixRows(false, Pick({"0", "NA"})); }

  Text AdjacencyList() {
    const bool both_ways = Flip();
    return Nodes([&](int node) {
      Text row = Cell(node);
      for (const int other : sample_.Neighbors(node, both_ways ? 0 : node))
        row += separator_ + Cell(other);
      return row + "\n";
    });
  }

  Text Nominations() {
    if (separator_ == " ") separator_ = ",";
    const Text nobody = Pick({"", "NA"});
    std::size_t most = 2;
    for (int node = 0; node < size_; ++node) most = std::max(most, sample_.Neighbors(node).size());
    Text text = "id";
    for (std::size_t column = 1; column <= most; ++column)
      text += separator_ + "friend" + to_string(column);
    return text + "\n" + Nodes([&](int node) {
             const std::vector<int> named = sample_.Neighbors(node);
             Text row = Cell(node);
             for (std::size_t column = 0; column < most; ++column)
               row += separator_ + (column < named.size() ? Cell(named[column]) : nobody);
             return row + "\n";
           });
  }

  Text MultilineList() {
    return Nodes([&](int node) {
      const std::vector<int> later = sample_.Neighbors(node, node);
      Text rows = Number(node) + " " + to_string(later.size()) + "\n";
      for (const int other : later)
        rows += Number(other) + " {'weight': " + Weight(node, other) + "}\n";
      return rows;
    });
  }

  Text Lgl() {
    return Nodes([&](int node) {
      Text rows = "# " + Number(node) + "\n";
      for (const int other : sample_.Neighbors(node, node)) rows += Number(other) + "\n";
      return rows;
    });
  }

  Text Metis() {
    const Text flags = Pick({"", " 0", " 1", " 10", " 011"});
    return Pick({"", "% A mesh\n"}) + Sizes() + flags + "\n" + Nodes([&](int node) {
             Text row = flags.size() > 2 ? "7" : "";
             for (const int other : sample_.Neighbors(node))
               row += " " + Number(other) + (flags.ends_with('1') ? " " + Weight(node, other) : "");
             return row + "\n";
           });
  }

  Text Dimacs() {
    const Text start = Pick({"e ", "a ", ""});
    return Pick({"", "c One, two\nc\n"}) + "p " + Pick({"edge ", "col ", "sp "}) + Sizes() + "\n" +
           Ties([&](int from, int to) { return start + Number(from) + " " + Number(to) + "\n"; });
  }

  Text MatrixMarket() {
    return "%%MatrixMarket matrix coordinate integer symmetric\n" + to_string(size_) + " " +
           Sizes() + "\n" + Ties([&](int from, int to) {
             return Number(from) + " " + Number(to) + " " + Weight(from, to) + "\n";
           });
  }

  Text Pajek() {
    Text text =
        Pick({"", "*Network n\n"}) + "*Vertices " + to_string(size_) + "\n" + Nodes([&](int node) {
          return Number(node) + " \"" + sample_.names[node] + "\" 0.1 0.2\n";
        });
    separator_ = " ";
    if (Flip()) return text + "*Matrix\n" + MatrixRows(false, "0");
    return text + "*Arcs\n*Edges\n" + Ties([&](int from, int to) {
             return Number(from) + " " + Number(to) + " " + Weight(from, to) + "\n";
           });
  }

  Text UcinetDl() {
    separator_ = " ";
    const Text start = "DL N=" + to_string(size_) + "\nformat = ";
    const Text labels =
        "labels:\n" + Nodes([&](int node) { return Cell(node) + "\n"; }) + "data:\n";
    switch (random_.Below(5)) {
      case 0:
        return start + "fullmatrix\n" + labels + MatrixRows(false, "0");
      case 1:
        return start + "fullmatrix\nlabels embedded\ndata:\n" +
               Nodes([&](int node) { return Cell(node) + " "; }) + "\n" + MatrixRows(true, "0");
      case 2:
        return start + "edgelist1\n" + labels +
               Ties([](int from, int to) { return Number(from) + " " + Number(to) + "\n"; });
      case 3:
        return start + "nodelist1\nlabels embedded\ndata:\n" + AdjacencyList();
      default:
        return start + "lowerhalf diagonal absent\n" + labels + Nodes([&](int node) {
                 Text row;
                 for (int other = 0; other < node; ++other) row += " " + Weight(node, other);
                 return row + "\n";
               });
    }
  }

  Text Gexf() {
    return "<gexf><graph><nodes>" + XmlNodes() + "</nodes><edges>" + XmlEdges() +
           "</edges></graph></gexf>\n";
  }
  Text GraphMl() {
    return "<graphml><graph edgedefault='undirected'>" + XmlNodes() + XmlEdges() +
           "</graph></graphml>\n";
  }

  Text Gml() {
    return "graph [\n" + Nodes([&](int node) {
             return "node [ id " + Number(node) + " label " + Escaped(node) + " ]\n";
           }) +
           Ties([](int from, int to) {
             return "edge [ source " + Number(from) + " target " + Number(to) + " ]\n";
           }) +
           "]\n";
  }

 private:
  bool Flip() { return random_.Below(2) == 0; }
  Text Pick(const std::vector<Text>& choices) { return choices[random_.Below(choices.size())]; }
  static Text Number(int node) { return to_string(node + 1); }
  Text Weight(int from, int to) const { return to_string(sample_.weights[from][to]); }
  Text Sizes() const { return to_string(size_) + " " + to_string(sample_.ties.size()); }

  Text Cell(int node) const {
    const Text& name = sample_.names[node];
    const bool plain = !quote_all_ && name.find_first_of(separator_ + "\"#%,;|") == Text::npos;
    return plain ? name : '"' + Replaced(name, {{'"', "\"\""}}) + '"';
  }

  Text Escaped(int node) const {
    return '"' + Replaced(sample_.names[node], {{'"', "&quot;"}, {'&', "&amp;"}, {'<', "&lt;"}}) +
           '"';
  }

  Text Nodes(const std::function<Text(int)>& write) const {
    Text text;
    for (int node = 0; node < size_; ++node) text += write(node);
    return text;
  }

  Text Ties(const std::function<Text(int, int)>& write) const {
    Text text;
    for (const auto& [from, to] : sample_.ties) text += write(from, to);
    return text;
  }

  Text XmlNodes() const {
    return Nodes([&](int node) { return "<node id=" + Escaped(node) + "/>\n"; });
  }
  Text XmlEdges() const {
    return Ties([&](int from, int to) {
      return "<edge source=" + Escaped(from) + " target=" + Escaped(to) + "/>\n";
    });
  }

  Text MatrixRows(bool named, const Text& diagonal) {
    const Text decimals = Pick({"", "", ".0", separator_ == ";" ? ",5" : ".25"});
    const bool valued = Flip();
    return Nodes([&](int row) {
      return (named ? Cell(row) + separator_ : "") + Nodes([&](int column) {
               const Text entry = row == column                       ? diagonal
                                  : sample_.weights[row][column] == 0 ? "0"
                                  : valued ? Weight(row, column) + decimals
                                           : "1";
               return entry + (column + 1 < size_ ? separator_ : "\n");
             });
    });
  }

  const Sample& sample_;
  int size_;
  Random& random_;
  Text separator_;
  bool quote_all_;
};

struct Layout {
  const char* name;
  Text (Writer::*write)();
  bool named = true;      // Else the ids are 1 to n.
  bool all_nodes = true;  // Else only those that have ties.
};

constexpr Layout kLayouts[] = {{"EdgeList", &Writer::EdgeList, true, false},
                               {"SizedEdgeList", &Writer::SizedEdgeList, false},
                               {"AllPairs", &Writer::AllPairs},
                               {"NamedMatrix", &Writer::NamedMatrix},
                               {"BareMatrix", &Writer::BareMatrix, false},
                               {"AdjacencyList", &Writer::AdjacencyList},
                               {"Nominations", &Writer::Nominations},
                               {"MultilineList", &Writer::MultilineList, false},
                               {"Lgl", &Writer::Lgl, false},
                               {"Metis", &Writer::Metis, false},
                               {"Dimacs", &Writer::Dimacs, false},
                               {"MatrixMarket", &Writer::MatrixMarket, false},
                               {"Pajek", &Writer::Pajek},
                               {"UcinetDl", &Writer::UcinetDl},
                               {"Gexf", &Writer::Gexf},
                               {"GraphMl", &Writer::GraphMl},
                               {"Gml", &Writer::Gml}};

Text AsSaved(Text text, Random& random) {
  if (random.Below(3) == 0) text.pop_back();
  if (random.Below(3) == 0) text = Replaced(text, {{'\n', random.Below(4) == 0 ? "\r" : "\r\n"}});
  return random.Below(4) == 0 ? "\xef\xbb\xbf" + text : text;
}

// A node is a pair of itself.
using Pairs = std::set<std::pair<Text, Text>>;

Pairs PairsOf(const Sample& sample, const Layout& layout) {
  const auto id = [&](int node) { return layout.named ? sample.names[node] : to_string(node + 1); };
  Pairs pairs;
  for (int node = 0; node < sample.size(); ++node) {
    if (layout.all_nodes || !sample.Neighbors(node).empty()) pairs.emplace(id(node), id(node));
    for (const int other : sample.Neighbors(node)) pairs.emplace(id(node), id(other));
  }
  return pairs;
}

Pairs PairsOf(const Graph& graph) {
  Pairs pairs;
  for (Node node = 0; node < graph.size(); ++node) {
    pairs.emplace(graph.ids[node], graph.ids[node]);
    for (const Node other : graph.lists[node]) pairs.emplace(graph.ids[node], graph.ids[other]);
  }
  return pairs;
}

class RandomGraphs : public Reading, public testing::WithParamInterface<std::size_t> {};

// --gtest_repeat with --gtest_shuffle tries other graphs.
TEST_P(RandomGraphs, AreReadExactlyOrRefusedWithTheCause) {
  constexpr int kGraphs = 60;
  const Layout& layout = kLayouts[GetParam()];
  const int seed = GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 0;
  int refused = 0;
  for (int trial = 0; trial < kGraphs; ++trial) {
    Random random(seed, GetParam(), trial);
    const Sample sample = RandomSample(random);
    const Text text = AsSaved((Writer(sample, random).*layout.write)(), random);
    try {
      ASSERT_TRUE(PairsOf(ReadGraph(File(text), {}, options_)) == PairsOf(sample, layout)) << text;
    } catch (const InputError& error) {
      EXPECT_TRUE(Contains(error.what(), "source.")) << "It should say what to set.\n" << text;
      ASSERT_LT(sample.size(), 16) << "Only a small file can be taken two ways.\n"
                                   << error.what() << "\n"
                                   << text;
      // A sparse graph's two sizes could be a tie.
      ASSERT_LE(++refused, layout.write == &Writer::SizedEdgeList ? kGraphs / 2 : kGraphs / 20)
          << error.what() << "\n"
          << text;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Formats, RandomGraphs, testing::Range<std::size_t>(0, std::size(kLayouts)),
                         [](const auto& test) { return kLayouts[test.param].name; });

}  // namespace
}  // namespace cliqued
