#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "formats/graphs/graph_builder.h"
#include "formats/tables/row.h"
#include "text/line_reader.h"

namespace cliqued::inline formats {

// What the formats that list their nodes have in common.

struct DeclaredNode {
  std::string id;  // As the file's ties name it.
  std::string label;
  std::string category;
};

// Picks source.attribute out of the node attributes that a file has.
class WantedAttribute {
 public:
  explicit WantedAttribute(std::string name);

  bool Matches(std::string_view name);
  // Fails if one was wanted and nothing matched.
  void Verify(const Origin& origin) const;
  bool found() const { return found_; }

 private:
  std::string name_;
  std::string folded_;
  std::set<std::string, std::less<>> others_;
  bool found_ = false;
};

// Adds the nodes under their labels if each has one of its own, and else under their ids.
std::vector<GraphBuilder::Handle> AddNodes(const std::vector<DeclaredNode>& nodes,
                                           const WantedAttribute& attribute, const Origin& origin,
                                           GraphBuilder& graph);

// For formats that number their nodes from 1.

struct NumberedLink {
  std::uint32_t from;  // From 0.
  std::uint32_t to;
  bool one_way;
};

// Adds `size` nodes, of which `nodes` describes the first, and the links among them.
void AddNumberedGraph(std::size_t size, std::vector<DeclaredNode> nodes,
                      const std::vector<NumberedLink>& links, const WantedAttribute& attribute,
                      const Origin& origin, GraphBuilder& graph);
void NoteTwoModes(const Origin& origin);

std::size_t ParseNodeCount(const LineReader& lines, std::string_view word);
// From 0. `first` is the number that the file gives its first node.
std::uint32_t ParseNodeNumber(const LineReader& lines, std::string_view word, std::size_t nodes,
                              std::uint64_t first = 1);

// Adds the links of a layout that lists each tie at both ends, and is directed where it does not.
void AddPresumedLinks(const GraphBuilder::Pairs& links, GraphBuilder& graph);

// Fails unless `word` is an id.
GraphBuilder::Handle AddId(const LineReader& lines, std::string_view word, GraphBuilder& graph);

}  // namespace cliqued::inline formats
