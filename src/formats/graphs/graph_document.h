#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/graphs/declared_nodes.h"

namespace cliqued::inline formats {

// The text of a GraphML, GEXF, GML or JSON file, which is read whole, and the nodes and edges found
// in it. An `offset` is a place in the text, for messages.
class GraphDocument {
 public:
  // The usual readers of XML let an edge name a node that is not declared, and let a node be
  // declared twice. Those of GML do not.
  enum class Nodes : std::uint8_t { kDeclaredOnce, kImplied };

  static constexpr std::size_t kNoOffset = SIZE_MAX;

  GraphDocument(LineReader& lines, Nodes nodes);

  const std::string& text() const { return text_; }
  [[noreturn]] void Fail(std::size_t offset, const std::string& cause) const;

  void AddNode(std::size_t offset, DeclaredNode node);
  // Its nodes may come later. `directed` is empty where the graph's default holds.
  void AddEdge(std::size_t offset, std::string_view source, std::string_view target,
               std::optional<bool> directed);

  // For an edge that is no tie, whose ends are nodes all the same.
  void AddEnds(std::size_t offset, std::string_view source, std::string_view target) {
    PositionOf(offset, source);
    PositionOf(offset, target);
  }

  // `directed` is the graph's default, and empty if it has none.
  void AddTo(GraphBuilder& graph, const WantedAttribute& attribute, std::optional<bool> directed);

 private:
  struct Edge {
    Node source;
    Node target;
    std::optional<bool> directed;
  };
  struct Mention {
    std::size_t offset;  // Of the first.
    bool declared = false;
  };

  // Its place in `nodes_`, where it is added if it is new.
  Node PositionOf(std::size_t offset, std::string_view id);

  const Origin& origin_;
  std::string text_;
  Nodes rule_;
  std::vector<DeclaredNode> nodes_;
  std::vector<Mention> mentions_;  // By node.
  std::size_t repeats_ = 0;
  // Positions from 1: of small numbers by their value, which is quicker, and of other ids by key.
  std::vector<Node> small_positions_;
  absl::flat_hash_map<AccountKey, Node> positions_;
  std::vector<Edge> edges_;
};

}  // namespace cliqued::inline formats
