#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "graphs/graph_builder.h"
#include "text/line_reader.h"
#include "text/row.h"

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

// Reads the next line that is not empty or a comment, split at blanks.
bool NextWords(LineReader& lines, Cells& words);
std::size_t ParseNodeCount(const LineReader& lines, std::string_view word);
// From 0.
std::size_t ParseNodeNumber(const LineReader& lines, std::string_view word, std::size_t nodes);
// Whether a matrix entry makes a link.
bool IsNonzero(const LineReader& lines, std::string_view word);

}  // namespace cliqued::inline formats
