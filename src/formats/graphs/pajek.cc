#include <fmt/core.h>

#include "graphs/declared_nodes.h"
#include "graphs/readers.h"
#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

class PajekReader {
 public:
  explicit PajekReader(const std::string& attribute) : attribute_(attribute) {}

  void ReadNetwork(LineReader& lines) {
    for (Cells words; NextWords(lines, words);) {
      words.front().starts_with('*') ? StartSection(lines, words) : ReadLine(lines, words);
    }
    EndSection(lines);
  }

  // A .clu file is a partition without the line that names it.
  void ReadPartitionFile(LineReader& lines, const std::string& name) {
    attribute_ = WantedAttribute(name);
    StartSection(lines, {"*Partition", name});
    ReadNetwork(lines);
  }

  void AddTo(const Origin& origin, GraphBuilder& graph) {
    nodes_.resize(size_.value_or(0));
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      nodes_[node].id = std::to_string(node + 1);
    }
    const auto handles = AddNodes(nodes_, attribute_, origin, graph);
    for (const Line& line : lines_) graph.Connect(handles[line.from], handles[line.to], line.arc);
  }

 private:
  enum class Section : std::uint8_t { kNone, kVertices, kPairs, kLists, kMatrix, kValues, kUnused };
  struct Line {
    std::uint32_t from;
    std::uint32_t to;
    bool arc;
  };

  void StartSection(const LineReader& lines, const Cells& words) {
    const std::string keyword = Fold(words.front());
    if (keyword == "vertices") return StartVertices(lines, words);
    EndSection(lines);
    arcs_ = !keyword.starts_with("edges");
    if (keyword == "arcs" || keyword == "edges") {
      section_ = Section::kPairs;
    } else if (keyword == "arcslist" || keyword == "edgeslist") {
      section_ = Section::kLists;
    } else if (keyword == "matrix") {
      section_ = Section::kMatrix;
    } else if (keyword == "partition" || keyword == "vector") {
      section_ = attribute_.Matches(NameIn(words)) ? Section::kValues : Section::kUnused;
    } else if (keyword == "network") {
      section_ = Section::kNone;
    } else if (keyword == "permutation" || keyword == "cluster" || keyword == "hierarchy") {
      section_ = Section::kUnused;
    } else {
      lines.Fail(fmt::format("{} is not a section of a Pajek file", Quote(words.front())));
    }
    if (!size_ && section_ != Section::kNone) lines.Fail("*Vertices must come first");
  }

  static std::string NameIn(const Cells& words) {
    std::string name;
    for (const std::string& word : std::span(words).subspan(1)) name += word + " ";
    name = std::string(Trim(name));
    return name.ends_with(".clu") || name.ends_with(".vec") ? name.substr(0, name.size() - 4)
                                                            : name;
  }

  void StartVertices(const LineReader& lines, const Cells& words) {
    if (section_ == Section::kValues || section_ == Section::kUnused) return;
    if (size_) lines.Fail("a second network starts here; keep one in the file");
    size_ = ParseNodeCount(lines, words.size() > 1 ? words[1] : "");
    section_ = Section::kVertices;
  }

  void EndSection(const LineReader& lines) {
    const std::size_t size = size_.value_or(0);
    const std::size_t expected = section_ == Section::kMatrix   ? size * size
                                 : section_ == Section::kValues ? size
                                                                : values_;
    if (values_ != expected) {
      lines.Fail(fmt::format("the section that ends here has {}, and needs {}",
                             Counted(values_, "value"), expected));
    }
    values_ = 0;
    section_ = Section::kNone;
  }

  void ReadLine(const LineReader& lines, const Cells& words) {
    const auto node = [&](std::size_t word) { return ParseNodeNumber(lines, words[word], *size_); };
    switch (section_) {
      case Section::kNone:
        lines.Fail("expected *Vertices");
      case Section::kVertices:
        return ReadVertex(words, NodeAt(node(0)));
      case Section::kPairs:
        if (words.size() < 2) lines.Fail("a tie needs two nodes");
        return AddLine(node(0), node(1));
      case Section::kLists:
        for (std::size_t word = 1; word < words.size(); ++word) AddLine(node(0), node(word));
        return;
      case Section::kMatrix:
        for (const std::string& word : words) {
          const std::size_t cell = values_++;
          if (cell >= *size_ * *size_) EndSection(lines);
          if (IsNonzero(lines, word)) AddLine(cell / *size_, cell % *size_);
        }
        return;
      case Section::kValues:
        for (const std::string& word : words) {
          if (values_++ >= *size_) EndSection(lines);
          NodeAt(values_ - 1).category = word;
        }
        return;
      case Section::kUnused:
        return;
    }
  }

  // NetworkX writes attributes as names and values, after the position and the shape.
  void ReadVertex(const Cells& words, DeclaredNode& node) {
    constexpr std::string_view kShapes[] = {"ellipse",  "box",   "diamond",
                                            "triangle", "cross", "empty"};
    if (words.size() > 1) node.label = words[1];
    std::size_t word = 2;
    while (word < words.size() && (ParseReal(words[word]) || IsOneOf(words[word], kShapes))) ++word;
    for (; word + 1 < words.size(); word += 2) {
      if (attribute_.Matches(words[word])) node.category = words[word + 1];
    }
  }

  DeclaredNode& NodeAt(std::size_t node) {
    if (node >= nodes_.size()) nodes_.resize(node + 1);
    return nodes_[node];
  }

  void AddLine(std::size_t from, std::size_t to) {
    lines_.push_back({static_cast<std::uint32_t>(from), static_cast<std::uint32_t>(to), arcs_});
  }

  WantedAttribute attribute_;
  std::optional<std::size_t> size_;
  std::vector<DeclaredNode> nodes_;
  std::vector<Line> lines_;
  Section section_ = Section::kNone;
  bool arcs_ = false;
  std::size_t values_ = 0;  // Read in this section, if it is a matrix or the attribute.
};

}  // namespace

void ReadPajek(LineReader& lines, LineReader* partition, const GraphOptions& options,
               GraphBuilder& graph) {
  PajekReader reader(options.attribute);
  reader.ReadNetwork(lines);
  if (partition != nullptr) reader.ReadPartitionFile(*partition, "partition");
  reader.AddTo(lines.origin(), graph);
}

}  // namespace cliqued::inline formats
