#include "formats/sharing/pseudonyms.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace cliqued::inline formats {
namespace {

// Sorts the names, and gives the new position of each old one.
std::vector<Node> SortNames(std::vector<std::string>& names) {
  std::vector<Node> order(names.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](Node one, Node other) { return names[one] < names[other]; });
  std::vector<Node> positions(names.size());
  for (Node position = 0; position < order.size(); ++position)
    positions[order[position]] = position;
  std::ranges::sort(names);
  return positions;
}

}  // namespace

// Letters alone, so that no program takes one for a number. Fourteen hold 64 bits.
std::string Pseudonyms::NameOf(std::string_view id) {
  const auto [entry, is_new] = numbers_.try_emplace(KeyOf(id));
  if (is_new) entry->second = std::uniform_int_distribution<std::uint64_t>()(source_);
  std::string name(14, ' ');
  std::uint64_t number = entry->second;
  for (char& letter : name) {
    letter = static_cast<char>('a' + number % 26);
    number /= 26;
  }
  return name;
}

Egonet Pseudonyms::Rename(const Egonet& egonet) {
  const bool labeled = !egonet.sample || egonet.sample->labeled;
  Egonet renamed = egonet;
  renamed.ego = NameOf(egonet.ego);
  if (renamed.sample) renamed.sample->pseudonyms = NameOf("");  // No account has this id.
  for (std::string& alter : renamed.alters) {
    if (!labeled) alter.insert(0, egonet.ego + '\0');
    alter = NameOf(alter);
  }
  const std::vector<Node> positions = SortNames(renamed.alters);
  for (std::size_t member = 1; member < egonet.categories.size(); ++member) {
    renamed.categories[positions[member - 1] + 1] = egonet.categories[member];
  }
  for (auto& tie : renamed.ties) tie = std::minmax(positions[tie.first], positions[tie.second]);
  std::ranges::sort(renamed.ties);
  return renamed;
}

Graph Pseudonyms::Rename(const Graph& graph) {
  Graph renamed{.directed = graph.directed,
                .categories = graph.categories,
                .category_names = graph.category_names};
  for (const std::string& id : graph.ids) renamed.ids.push_back(NameOf(id));
  const std::vector<Node> positions = SortNames(renamed.ids);
  std::vector<std::pair<Node, Node>> links;
  for (Node node = 0; node < graph.size(); ++node) {
    if (!graph.categories.empty()) renamed.categories[positions[node]] = graph.categories[node];
    for (const Node other : graph.lists[node])
      links.emplace_back(positions[node], positions[other]);
  }
  renamed.lists = BuildAdjacency(graph.size(), links, /*directed=*/true);
  return renamed;
}

}  // namespace cliqued::inline formats
