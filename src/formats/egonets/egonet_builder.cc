#include "formats/egonets/egonet_builder.h"

#include <fmt/core.h>

#include <algorithm>

#include "cliqued/graph/graph.h"
#include "text/numbers.h"

namespace cliqued::inline formats {

void Dropped::Report(const Origin& origin) const {
  if (loops + repeats > 0) {
    origin.Note(
        fmt::format("dropped {} and {}", Counted(loops, "loop"), Counted(repeats, "repeat")));
  }
  if (one_way > 0) origin.Note("dropped " + Counted(one_way, "one-way link"));
}

EgonetBuilder::EgonetBuilder(std::string ego, bool labeled)
    : egonet_{.ego = std::move(ego)}, labeled_(labeled) {}

bool EgonetBuilder::AddAlter(std::string_view id) {
  if (labeled_ && id == egonet_.ego) return false;
  if (!positions_.try_emplace(KeyOf(id), egonet_.alters.size()).second) return false;
  egonet_.alters.emplace_back(id);
  return true;
}

std::optional<std::uint32_t> EgonetBuilder::PositionOf(std::string_view id) const {
  const auto found = positions_.find(KeyOf(id));
  return found == positions_.end() ? std::nullopt : std::optional(found->second);
}

bool EgonetBuilder::Has(std::string_view id) const { return id == egonet_.ego || PositionOf(id); }

void EgonetBuilder::AddTie(std::string_view from, std::string_view to) {
  const std::optional<std::uint32_t> first = PositionOf(from);
  const std::optional<std::uint32_t> second = PositionOf(to);
  if (first && second) egonet_.ties.emplace_back(*first, *second);
}

void EgonetBuilder::SetEgoCategory(std::string_view category) {
  egonet_.categories.resize(egonet_.alters.size() + 1);
  egonet_.categories.front() = category;
}

bool EgonetBuilder::SetAlterCategory(std::string_view id, std::string_view category) {
  const std::optional<std::uint32_t> position = PositionOf(id);
  if (!position) return false;
  egonet_.categories.resize(egonet_.alters.size() + 1);
  egonet_.categories[*position + 1] = category;
  return true;
}

Egonet EgonetBuilder::Finish(bool mutual, Dropped& dropped) {
  if (!egonet_.categories.empty()) egonet_.categories.resize(egonet_.alters.size() + 1);
  auto& ties = egonet_.ties;
  dropped.loops += std::erase_if(ties, [](const auto& tie) { return tie.first == tie.second; });
  Adjacency lists = BuildAdjacency(egonet_.alters.size(), ties, mutual);
  const std::size_t links = lists.targets.size();
  dropped.repeats += ties.size() - (mutual ? links : links / 2);
  if (mutual) lists = MutualTies(lists);
  dropped.one_way += links - lists.targets.size();

  ties.clear();
  for (Node from = 0; from < lists.size(); ++from) {
    for (const Node to : lists[from]) {
      if (from < to) ties.emplace_back(from, to);
    }
  }
  return std::move(egonet_);
}

}  // namespace cliqued::inline formats
