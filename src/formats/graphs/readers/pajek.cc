#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

constexpr std::string_view kPajekObjects[] = {"partition", "vector", "permutation", "cluster",
                                              "hierarchy"};

std::string_view WithoutQuotes(std::string_view name) {
  name = Trim(name);
  return name.size() > 1 && name.front() == '"' && name.back() == '"'
             ? name.substr(1, name.size() - 2)
             : name;
}

std::string_view WithoutExtension(std::string_view name) {
  const bool has_one = name.ends_with(".clu") || name.ends_with(".vec") || name.ends_with(".net");
  return name.substr(0, name.size() - (has_one ? 4 : 0));
}

// Reads a network or a whole project, and keeps the chosen network.
class PajekReader {
 public:
  explicit PajekReader(GraphInput& input) : input_(input), attribute_(input.options.attribute) {}

  void Read(LineReader& lines) {
    WordReader words(lines);
    while (words.NextLine()) {
      const std::string_view line = Trim(words.line());
      if (line.starts_with('*')) {
        const std::size_t cut = std::min(line.find_first_of(" \t:", 2), line.size());
        StartSection(lines, Fold(line.substr(0, cut)), Trim(line.substr(cut)));
      } else {
        ReadLine(lines, words);
      }
    }
    EndSection(lines);
    EndNetwork(lines);
  }

  // A .clu file is a partition without the line that names it.
  void ReadPartitionFile(LineReader& lines) {
    attribute_ = WantedAttribute("partition");
    partitions_.clear();
    StartSection(lines, "partition", "partition");
    Read(lines);
  }

  void AddToGraph() {
    const Origin& origin = input_.origin();
    if (!chosen_) return;
    // A project keeps each partition after its network, or else anywhere.
    std::ranges::stable_partition(
        partitions_, [&](const Partition& partition) { return partition.after == chosen_->place; });
    const auto fitting =
        std::ranges::find(partitions_, chosen_->size,
                          [](const Partition& partition) { return partition.values.size(); });
    if (fitting != partitions_.end()) {
      chosen_->nodes.resize(chosen_->size);
      for (std::size_t node = 0; node < chosen_->size; ++node)
        chosen_->nodes[node].category = fitting->values[node];
    } else if (!partitions_.empty()) {
      origin.Fail(fmt::format("the partition has {}, and needs {}",
                              Counted(partitions_.front().values.size(), "value"), chosen_->size));
    }
    if (chosen_->first_mode > 0) NoteTwoModes(origin);
    AddNumberedGraph(chosen_->size, std::move(chosen_->nodes), chosen_->links, attribute_, origin,
                     input_.graph);
  }

 private:
  enum class Section : std::uint8_t { kNone, kVertices, kPairs, kLists, kMatrix, kValues, kUnused };
  struct Relation {
    std::string name;
    std::optional<bool> chosen;  // Empty until it has a link.
  };
  struct Network {
    std::string name;
    std::size_t place = 0;  // Among the file's networks.
    std::size_t size = 0;
    std::size_t first_mode = 0;  // How many nodes it has, if there are two.
    std::uint64_t first_number = 1;
    std::vector<DeclaredNode> nodes;
    std::vector<NumberedLink> links;
    std::map<std::string, Relation, std::less<>> relations;  // By number; "" is the only one.
  };
  struct Partition {
    std::size_t after;  // The place of the network before it.
    Cells values;
  };

  void StartSection(const LineReader& lines, const std::string& keyword, std::string_view rest) {
    if (keyword == "vertices" && std::exchange(in_object_heading_, false)) return;
    EndSection(lines);
    in_object_heading_ = IsOneOf(keyword, kPajekObjects);
    if (in_object_heading_) {
      const bool wanted = (keyword == "partition" || keyword == "vector") &&
                          attribute_.Matches(WithoutExtension(WithoutQuotes(rest)));
      section_ = wanted ? Section::kValues : Section::kUnused;
      if (wanted) partitions_.push_back({networks_, {}});
    } else if (keyword == "network") {
      next_name_ = WithoutExtension(WithoutQuotes(rest));
    } else if (keyword == "vertices") {
      StartNetwork(lines, rest);
    } else {
      StartLinks(lines, keyword, rest);
    }
  }

  void StartNetwork(const LineReader& lines, std::string_view sizes) {
    EndNetwork(lines);
    Cells words;
    TakeRow(sizes, kBlanks, words);
    words.resize(2);
    network_ = Network{.name = std::exchange(next_name_, ""),
                       .place = ++networks_,
                       .size = ParseNodeCount(lines, words[0])};
    if (const std::uint64_t first = ParseCount(words[1]).value_or(0); first < network_->size)
      network_->first_mode = first;
    section_ = Section::kVertices;
  }

  void EndNetwork(const LineReader& lines) {
    if (!network_) return;
    const auto offered = [](const auto& entry) { return entry.second.chosen.has_value(); };
    const auto chosen = [](const auto& entry) { return entry.second.chosen == true; };
    const bool wanted = std::ranges::any_of(network_->relations, offered)
                            ? std::ranges::any_of(network_->relations, chosen)
                            : input_.network.Offer("", network_->name);
    if (wanted && chosen_)
      lines.origin().Fail(
          "source.network fits several networks, which have their own nodes; choose one by its "
          "number");
    if (wanted) chosen_ = std::move(network_);
    network_.reset();
  }

  // `rest` may number and name a relation, as in :2 "advice".
  void StartLinks(const LineReader& lines, const std::string& keyword, std::string_view rest) {
    if (keyword == "arcs" || keyword == "edges") {
      section_ = Section::kPairs;
    } else if (keyword == "arcslist" || keyword == "edgeslist") {
      section_ = Section::kLists;
    } else if (keyword == "matrix") {
      section_ = Section::kMatrix;
    } else {
      lines.Fail(fmt::format("{} is not a section of a Pajek file", Quote("*" + keyword)));
    }
    if (!network_) lines.Fail("*Vertices must come first");
    arcs_ = section_ == Section::kMatrix ? network_->first_mode == 0 : keyword.starts_with("arcs");
    const bool numbered = rest.starts_with(':');
    if (numbered) rest = Trim(rest.substr(1));
    const std::size_t cut =
        std::min(numbered ? rest.find_first_not_of("0123456789") : rest.find('"'), rest.size());
    std::string number(rest.substr(0, numbered ? cut : 0));
    if (number.empty() && section_ == Section::kMatrix && network_->relations[""].chosen) {
      number = std::to_string(network_->relations.size() + 1);
    }
    relation_ = &RelationNumbered(number);
    if (const std::string_view name = WithoutQuotes(rest.substr(cut)); !name.empty())
      relation_->name = name;
  }

  Relation& RelationNumbered(std::string_view number) {
    const auto known = network_->relations.find(number);
    if (known != network_->relations.end()) return known->second;
    return network_->relations[std::string(number)];
  }

  bool IsChosen(Relation& relation) {
    if (!relation.chosen) relation.chosen = input_.network.Offer(relation.name, network_->name);
    return *relation.chosen;
  }

  std::size_t MatrixColumns() const { return network_->size - network_->first_mode; }
  std::size_t MatrixEntries() const {
    return MatrixColumns() * (network_->first_mode > 0 ? network_->first_mode : network_->size);
  }

  void EndSection(const LineReader& lines) {
    if (section_ == Section::kMatrix && entries_ != MatrixEntries()) {
      lines.Fail(fmt::format("the section that ends here has {}, and needs {}",
                             Counted(entries_, "value"), MatrixEntries()));
    }
    entries_ = 0;
    section_ = Section::kNone;
  }

  std::uint32_t NodeNumbered(const LineReader& lines, std::string_view word) const {
    return ParseNodeNumber(lines, word, network_->size, network_->first_number);
  }

  void ReadLine(const LineReader& lines, WordReader& words) {
    in_object_heading_ = false;
    if (section_ == Section::kNone) {
      if (networks_ > 0) lines.Fail("expected *Vertices");
      lines.origin().Note(fmt::format("skipped the text from line {} as a title", lines.line()));
      section_ = Section::kUnused;
    }
    if (section_ == Section::kUnused) return;
    if (section_ == Section::kVertices) return ReadVertex(lines, words);
    // What follows a tie's value is for drawing it, and may hold any quotes.
    words.Split(words.line().substr(
        0, section_ == Section::kPairs ? words.line().find('"') : std::string_view::npos));
    if (section_ == Section::kValues) {
      Cells& values = partitions_.back().values;
      values.insert(values.end(), words.words().begin(), words.words().end());
    } else if (section_ == Section::kMatrix) {
      ReadMatrixRow(lines, words);
    } else {
      ReadLinks(lines, words);
    }
  }

  void ReadLinks(const LineReader& lines, const WordReader& words) {
    const std::size_t first = words[0].ends_with(':') ? 1 : 0;  // After the number of its relation.
    if (!IsChosen(first == 0 ? *relation_ : RelationNumbered(Fold(words[0])))) return;
    const bool pair = section_ == Section::kPairs;
    if (pair && words.size() < first + 2) lines.Fail("a tie needs two nodes");
    const std::uint32_t from = NodeNumbered(lines, words[first]);
    const std::string_view value =
        pair && ValueIn(words[first + 2]) != Value::kText ? words[first + 2] : "";
    for (std::size_t word = first + 1; word < (pair ? first + 2 : words.size()); ++word) {
      const std::uint32_t to = NodeNumbered(lines, words[word]);
      if (input_.ties.KeepsValue(value, lines.line())) network_->links.push_back({from, to, arcs_});
    }
  }

  void ReadMatrixRow(const LineReader& lines, const WordReader& words) {
    // Some write all of a two-mode network's square.
    if (entries_ == 0 && words.size() == network_->size) network_->first_mode = 0;
    const bool chosen = IsChosen(*relation_);
    for (const std::string_view word : words.words()) {
      const std::size_t entry = entries_++;
      if (entry >= MatrixEntries()) EndSection(lines);
      if (!chosen || !input_.ties.KeepsEntry(word, lines.line())) continue;
      network_->links.push_back(
          {static_cast<std::uint32_t>(entry / MatrixColumns()),
           static_cast<std::uint32_t>(entry % MatrixColumns() + network_->first_mode), arcs_});
    }
  }

  void ReadVertex(const LineReader& lines, WordReader& words) {
    constexpr std::string_view kShapes[] = {"ellipse",  "box",   "diamond",
                                            "triangle", "cross", "empty"};
    const std::string_view line = Trim(words.line());
    std::string_view label;
    if (words.TrySplit(line)) {
      label = words[1];
    } else {  // Pajek has no way to write a quote inside a label, so people just do.
      const std::size_t open = line.find('"');
      label = WithoutQuotes(line.substr(open, line.rfind('"') + 1 - open));
      words.Split(line.substr(0, open));
    }
    if (network_->nodes.empty() && words[0] == "0") network_->first_number = 0;
    const std::size_t place = NodeNumbered(lines, words[0]);
    if (place >= network_->nodes.size()) network_->nodes.resize(place + 1);
    DeclaredNode& node = network_->nodes[place];
    node.id = std::to_string(place + network_->first_number);
    node.label = label;
    // NetworkX writes attributes as names and values, after the position and the shape.
    std::size_t word = 2;
    while (word < words.size() && (ParseReal(words[word]) || IsOneOf(words[word], kShapes))) ++word;
    for (; word + 1 < words.size(); word += 2) {
      if (attribute_.Matches(words[word])) node.category = words[word + 1];
    }
  }

  GraphInput& input_;
  WantedAttribute attribute_;
  std::optional<Network> network_;  // The one being read.
  std::optional<Network> chosen_;
  std::size_t networks_ = 0;
  std::string next_name_;
  std::vector<Partition> partitions_;  // Those that have the attribute's name.
  Section section_ = Section::kNone;
  bool in_object_heading_ = false;  // So *Vertices gives the size of a partition or the like.
  Relation* relation_ = nullptr;
  bool arcs_ = false;
  std::size_t entries_ = 0;  // Read in this matrix.
};

}  // namespace

bool IsPajek(Opening& opening) {
  return std::ranges::any_of(opening.words(), [](const Cells& line) {
    const std::string_view word = line.front();
    return word == "*vertices" || word == "*network" ||
           (word.starts_with('*') && IsOneOf(word.substr(1), kPajekObjects));
  });
}

void ReadPajek(GraphInput& input) {
  input.ties.ExpectOneValue();
  PajekReader reader(input);
  reader.Read(input.lines);
  if (input.partition != nullptr) reader.ReadPartitionFile(*input.partition);
  reader.AddToGraph();
}

}  // namespace cliqued::inline formats
