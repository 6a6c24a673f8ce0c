#include "sampling/graph_source/visible_graph.h"

#include <algorithm>
#include <limits>

namespace cliqued {
namespace {

constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

}  // namespace

VisibleGraph::VisibleGraph(const Graph& graph, std::span<const Standing> standings,
                           std::span<const AccountKey> keys)
    : graph_(graph), component_of_(graph.size(), kNone) {
  if (graph.directed) mutual_ = MutualTies(graph.lists);
  for (Node node = 0; node < graph.size(); ++node) {
    if (standings[node] == Standing::kVisible && component_of_[node] == kNone)
      Explore(node, standings);
  }
  std::sort(largest_.begin(), largest_.end(), [&](Node a, Node b) { return keys[a] < keys[b]; });
}

void VisibleGraph::Explore(Node start, std::span<const Standing> standings) {
  const auto label = static_cast<std::uint32_t>(components_.size());
  std::vector<Node> members = {start};
  component_of_[start] = label;
  std::uint64_t ends = 0;
  for (std::size_t next = 0; next < members.size(); ++next) {
    for (const Node other : Mutual()[members[next]]) {
      if (standings[other] != Standing::kVisible) continue;
      ++ends;
      if (std::exchange(component_of_[other], label) == kNone) members.push_back(other);
    }
  }
  components_.push_back({members.size(), ends / 2});
  whole_.nodes += members.size();
  whole_.ties += ends / 2;
  if (members.size() > largest_.size()) largest_ = std::move(members);
}

const VisibleGraph::Component* VisibleGraph::ComponentOf(Node node) const {
  return component_of_[node] == kNone ? nullptr : &components_[component_of_[node]];
}

Graph VisibleGraph::Extract(const Component* component, bool with_empty) const {
  Graph part{.category_names = graph_.category_names};
  std::vector<Node> renamed(graph_.size(), kNone);
  for (Node node = 0; node < graph_.size(); ++node) {
    if (ComponentOf(node) == nullptr || (component != nullptr && ComponentOf(node) != component))
      continue;
    if (!with_empty && graph_.lists[node].empty()) continue;
    renamed[node] = static_cast<Node>(part.size());
    part.ids.push_back(graph_.ids[node]);
    if (!graph_.categories.empty()) part.categories.push_back(graph_.categories[node]);
  }
  for (Node node = 0; node < graph_.size(); ++node) {
    if (renamed[node] == kNone) continue;
    for (const Node other : Mutual()[node]) {
      if (renamed[other] != kNone) part.lists.targets.push_back(renamed[other]);
    }
    part.lists.offsets.push_back(part.lists.targets.size());
  }
  return part;
}

}  // namespace cliqued
