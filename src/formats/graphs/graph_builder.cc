#include "formats/graphs/graph_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "formats/tables/ids.h"
#include "graph/parallel_adjacency.h"
#include "text/numbers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {

GraphBuilder::Handle GraphBuilder::Add(std::string_view id) {
  const AccountKey key = KeyOf(id);
  return IsNumericKey(key) ? Add(key) : AddOther(key, id);
}

GraphBuilder::Handle GraphBuilder::AddBeyondTable(std::uint64_t number) {
  if (number < kSmallNumbers) {
    small_.resize(std::bit_ceil(number + 1));
    return Add(number);
  }
  const auto found = other_handles_.find(number);
  return found != other_handles_.end() ? found->second : AddOther(number, std::to_string(number));
}

GraphBuilder::Handle GraphBuilder::AddOther(AccountKey key, std::string_view id) {
  const auto [entry, added] = other_handles_.try_emplace(key, kSmallNumbers + other_ids_.size());
  if (added) other_ids_.emplace_back(id);
  if (other_ids_.size() > kMaxNodes) {
    origin_.Fail(fmt::format("the graph has more than the limit of {} nodes", kMaxNodes));
  }
  return entry->second;
}

void GraphBuilder::LinkNumbers(const Pairs& numbers) {
  for (const auto& [from, to] : numbers) {
    Add(from);
    Add(to);
  }
  links_.insert(links_.end(), numbers.begin(), numbers.end());
}

bool GraphBuilder::Has(std::string_view id) const {
  const AccountKey key = KeyOf(id);
  return key < small_.size() ? small_[key] != 0 : other_handles_.contains(key);
}

std::size_t GraphBuilder::size() const { return std::ranges::count(small_, 1) + other_ids_.size(); }

bool GraphBuilder::HasNumberAbove(std::uint64_t number) const {
  const auto is_above = [&](const std::string& id) { return ParseCount(id).value_or(0) > number; };
  return (number < small_.size() &&
          std::find(small_.begin() + static_cast<std::ptrdiff_t>(number) + 1, small_.end(), 1) !=
              small_.end()) ||
         std::ranges::any_of(other_ids_, is_above);
}

bool GraphBuilder::JoinsAllPairs(Pairs others) const {
  others.insert(others.end(), links_.begin(), links_.end());
  others.insert(others.end(), ties_.begin(), ties_.end());
  for (auto& [from, to] : others) {
    if (from > to) std::swap(from, to);
  }
  std::erase_if(others, [](const auto& pair) { return pair.first == pair.second; });
  std::ranges::sort(others);
  const std::size_t nodes = size();
  return others.size() - std::ranges::unique(others).size() == nodes * (nodes - 1) / 2;
}

bool GraphBuilder::HasNodeAtBothEnds() const {
  absl::flat_hash_map<Handle, int> ends;
  const auto completes = [&](const auto& link) {
    return (ends[link.first] |= 1) == 3 || (ends[link.second] |= 2) == 3;
  };
  return std::ranges::any_of(links_, completes) || std::ranges::any_of(ties_, completes);
}

void GraphBuilder::SetCategory(Handle node, std::string_view category) {
  if (const auto fault = CategoryFault(category)) origin_.Fail(*fault);
  categories_.emplace_back(node, graph_.category_names->Intern(Trim(category)));
}

void GraphBuilder::NoteDoubtfulIds() const {
  RewrittenIds rewritten;
  for (const std::string& id : other_ids_) rewritten.Examine(origin_, id);
  for (const char* mark : {"NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "null", "None"}) {
    if (Has(mark)) origin_.Note(Quote(mark) + " is read as a node's id, not as a missing value");
  }
  NoteLookalikes(origin_, "nodes", other_ids_);
}

// Small numbers come first, in order, and then the other ids by length and text.
void GraphBuilder::NumberNodes() {
  graph_.ids.reserve(size());
  for (std::size_t number = 0; number < small_.size(); ++number) {
    if (small_[number] == 0) continue;
    small_[number] = static_cast<Node>(graph_.size());
    graph_.ids.push_back(std::to_string(number));
  }
  std::vector<Node> order(other_ids_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Node other) {
    return std::pair(other_ids_[other].size(), std::string_view(other_ids_[other]));
  });
  other_nodes_.resize(order.size());
  for (const Node other : order) {
    other_nodes_[other] = static_cast<Node>(graph_.size());
    graph_.ids.push_back(std::move(other_ids_[other]));
  }
}

void GraphBuilder::BuildLists(bool direction_known) {
  for (const auto& [from, to] : ties_) {
    links_.emplace_back(from, to);
    if (graph_.directed && from != to) links_.emplace_back(to, from);
  }
  std::size_t loops = 0;
  for (auto& [from, to] : links_) {
    loops += from == to;
    from = NodeOf(from);
    to = NodeOf(to);
  }
  graph_.lists = BuildAdjacency(graph_.size(), links_, graph_.directed, pool_);
  const std::size_t kept = graph_.lists.targets.size() / (graph_.directed ? 1 : 2);
  const std::size_t repeats = links_.size() - loops - kept;
  if (loops + repeats == 0) return;
  // Where every tie is listed twice, the direction makes no difference.
  const bool may_be_directed = !direction_known && repeats > 0 && repeats != kept;
  origin_.Note(fmt::format(
      "dropped {} and {}{}", Counted(loops, "loop"), Counted(repeats, "repeat"),
      may_be_directed ? "; a link either way is a tie, unless source.directed is true" : ""));
}

void GraphBuilder::ExamineDirections(bool chosen_by_user) {
  const std::size_t links = graph_.lists.targets.size();
  const std::size_t returned = MutualTies(graph_.lists).targets.size();
  if (returned == 0 && links > 0 && !chosen_by_user) {
    if (presumed_) {
      graph_.directed = false;
      graph_.lists = BuildAdjacency(graph_.size(), links_, false, pool_);
      return origin_.Note(
          "no link is returned, so each counts as a tie; set source.directed to true to count "
          "mutual ties only");
    }
    origin_.Fail(
        "the file declares a directed graph, but no link is returned, so there are no mutual "
        "ties; set source.directed to false to count every link as a tie");
  }
  graph_.directed = returned < links;
  if (!graph_.directed) return;
  origin_.Note(
      fmt::format("the graph is directed, so the count has only its {}, not its {}; set "
                  "source.directed to false to count those too",
                  Counted(returned / 2, "mutual tie"), Counted(links - returned, "one-way link")));
}

Graph GraphBuilder::Finish(std::optional<bool> directed) {
  if (empty()) origin_.Fail("there are no nodes or ties in the file");
  NoteDoubtfulIds();
  if (!categories_.empty()) NoteLookalikes(origin_, *graph_.category_names);
  NumberNodes();
  graph_.directed = directed.value_or(declared_directed_);
  BuildLists(directed || graph_.directed || !ties_.empty());
  if (graph_.directed) ExamineDirections(directed.has_value());
  if (!categories_.empty()) graph_.categories.resize(graph_.size(), kUnknownCategory);
  for (const auto& [node, category] : categories_) graph_.categories[NodeOf(node)] = category;
  return std::move(graph_);
}

}  // namespace cliqued::inline formats
