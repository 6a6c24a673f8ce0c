#include "formats/graphs/graph_document.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

constexpr std::size_t kMaxDocumentBytes = std::size_t{2} << 30;

}  // namespace

GraphDocument::GraphDocument(LineReader& lines, Nodes nodes)
    : origin_(lines.origin()), text_(lines.Rest(kMaxDocumentBytes)), rule_(nodes) {}

void GraphDocument::Fail(std::size_t offset, const std::string& cause) const {
  if (offset == kNoOffset) origin_.Fail(cause);
  origin_.Fail(std::ranges::count(std::string_view(text_).substr(0, offset), '\n') + 1, cause);
}

Node GraphDocument::PositionOf(std::size_t offset, std::string_view id) {
  const AccountKey key = KeyOf(id);
  const bool small = key < GraphBuilder::kSmallNumbers;
  if (small && key >= small_positions_.size()) small_positions_.resize(std::bit_ceil(key + 1));
  Node& position = small ? small_positions_[key] : positions_[key];
  if (position == 0) {
    if (const auto fault = IdFault(id)) Fail(offset, *fault);
    nodes_.push_back({.id = std::string(id)});
    mentions_.push_back({offset});
    position = static_cast<Node>(nodes_.size());
  }
  return position - 1;
}

void GraphDocument::AddNode(std::size_t offset, DeclaredNode node) {
  const std::size_t position = PositionOf(offset, node.id);
  if (std::exchange(mentions_[position].declared, true)) {
    if (rule_ == Nodes::kDeclaredOnce)
      Fail(offset, "an earlier node also has the id " + Quote(node.id));
    ++repeats_;
    if (node.category.empty()) return;
  }
  nodes_[position] = std::move(node);
}

void GraphDocument::AddEdge(std::size_t offset, std::string_view source, std::string_view target,
                            std::optional<bool> directed) {
  if (source.empty() || target.empty()) Fail(offset, "an edge needs a source and a target");
  edges_.push_back({PositionOf(offset, source), PositionOf(offset, target), directed});
}

void GraphDocument::AddTo(GraphBuilder& graph, const WantedAttribute& attribute,
                          std::optional<bool> directed) {
  const auto implied = std::ranges::find(mentions_, false, &Mention::declared);
  if (implied != mentions_.end()) {
    const std::string id = Quote(nodes_[implied - mentions_.begin()].id);
    if (rule_ == Nodes::kDeclaredOnce)
      Fail(implied->offset, "the edge's end " + id + " is not among the file's nodes");
    origin_.Note("edges name " +
                 Counted(std::ranges::count(mentions_, false, &Mention::declared), "node") +
                 " that the file does not declare, such as " + id);
  }
  if (repeats_ > 0)
    origin_.Note("merged " + Counted(repeats_, "node") + " with earlier ones of the same id");
  const std::vector<GraphBuilder::Handle> handles = AddNodes(nodes_, attribute, origin_, graph);
  for (const Edge& edge : edges_) {
    if (const std::optional<bool> one_way = edge.directed ? edge.directed : directed) {
      graph.Connect(handles[edge.source], handles[edge.target], *one_way);
    } else {
      graph.Link(handles[edge.source], handles[edge.target]);
    }
  }
}

}  // namespace cliqued::inline formats
