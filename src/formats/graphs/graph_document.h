#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graphs/declared_nodes.h"

namespace cliqued::inline formats {

// The text of a GraphML or GML file, which is read whole, and the nodes and edges found in it.
// An `offset` is a place in the text, for messages.
class GraphDocument {
 public:
  explicit GraphDocument(LineReader& lines);

  const std::string& text() const { return text_; }
  [[noreturn]] void Fail(std::size_t offset, const std::string& cause) const;

  void AddNode(std::size_t offset, DeclaredNode node);
  // Its nodes may come later. `directed` is empty where the graph's default holds.
  void AddEdge(std::size_t offset, std::string_view source, std::string_view target,
               std::optional<bool> directed);

  // `directed` is the graph's default, and empty if it has none.
  void AddTo(GraphBuilder& graph, const WantedAttribute& attribute,
             std::optional<bool> directed) const;

 private:
  struct Edge {
    AccountKey source;
    AccountKey target;
    std::size_t offset;
    std::optional<bool> directed;
  };

  const Origin& origin_;
  std::string text_;
  std::vector<DeclaredNode> nodes_;
  absl::flat_hash_map<AccountKey, std::size_t> positions_;
  std::vector<Edge> edges_;
};

}  // namespace cliqued::inline formats
