#include "graphs/graph_document.h"

#include <algorithm>

#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxDocumentBytes = std::size_t{2} << 30;

}  // namespace

GraphDocument::GraphDocument(LineReader& lines)
    : origin_(lines.origin()), text_(lines.Rest(kMaxDocumentBytes)) {}

void GraphDocument::Fail(std::size_t offset, const std::string& cause) const {
  origin_.Fail(std::ranges::count(std::string_view(text_).substr(0, offset), '\n') + 1, cause);
}

void GraphDocument::AddNode(std::size_t offset, DeclaredNode node) {
  if (const auto fault = IdFault(node.id)) Fail(offset, *fault);
  if (!positions_.emplace(KeyOf(node.id), nodes_.size()).second) {
    Fail(offset, "an earlier node also has the id " + Quote(node.id));
  }
  nodes_.push_back(std::move(node));
}

void GraphDocument::AddEdge(std::size_t offset, std::string_view source, std::string_view target,
                            std::optional<bool> directed) {
  if (source.empty() || target.empty()) Fail(offset, "an edge needs a source and a target");
  edges_.push_back({KeyOf(source), KeyOf(target), offset, directed});
}

void GraphDocument::AddTo(GraphBuilder& graph, const WantedAttribute& attribute,
                          std::optional<bool> directed) const {
  const std::vector<GraphBuilder::Handle> handles = AddNodes(nodes_, attribute, origin_, graph);
  for (const Edge& edge : edges_) {
    const auto source = positions_.find(edge.source);
    const auto target = positions_.find(edge.target);
    if (source == positions_.end() || target == positions_.end()) {
      Fail(edge.offset, std::string("the edge's ") +
                            (source == positions_.end() ? "source" : "target") +
                            " is not among the file's nodes");
    }
    if (const std::optional<bool> one_way = edge.directed ? edge.directed : directed) {
      graph.Connect(handles[source->second], handles[target->second], *one_way);
    } else {
      graph.Link(handles[source->second], handles[target->second]);
    }
  }
}

}  // namespace cliqued::inline formats
