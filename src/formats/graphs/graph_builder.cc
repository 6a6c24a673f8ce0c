#include "graphs/graph_builder.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "text/lookalikes.h"
#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

// Such as 12.0 and 1e+05, which spreadsheets, R and pandas make of whole numbers, or full-width.
bool IsRewrittenNumber(const std::string& id) {
  if (!IsDigit(id.front())) return id.starts_with('\xef') && IsDigits(LowerCase(id));
  return (id.ends_with(".0") || id.find('+') != std::string::npos) && ParseReal(id);
}

}  // namespace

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

bool GraphBuilder::Has(std::string_view id) const {
  const AccountKey key = KeyOf(id);
  return key < small_.size() ? small_[key] != 0 : other_handles_.contains(key);
}

void GraphBuilder::SetCategory(Handle node, std::string_view category) {
  if (const auto fault = CategoryFault(category)) origin_.Fail(*fault);
  categories_.emplace_back(node, graph_.category_names->Intern(Trim(category)));
}

void GraphBuilder::NoteDoubtfulIds() const {
  const auto rewritten = std::ranges::find_if(other_ids_, IsRewrittenNumber);
  if (rewritten != other_ids_.end()) {
    origin_.Note(
        fmt::format("the id {} looks like a rewritten number; ids are text, so it matches "
                    "only that spelling",
                    Quote(*rewritten)));
  }
  for (const char* mark : {"NA", "NaN", "nan", "N/A", "n/a", "#N/A", "NULL", "null", "None"}) {
    if (Has(mark)) origin_.Note(Quote(mark) + " is read as a node's id, not as a missing value");
  }
  NoteLookalikes(origin_, "nodes", other_ids_);
}

// Small numbers come first, in order, and then the other ids by length and text.
void GraphBuilder::NumberNodes() {
  graph_.ids.reserve(std::ranges::count(small_, 1) + other_ids_.size());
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

void GraphBuilder::BuildLists() {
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
  graph_.lists = BuildAdjacency(graph_.size(), links_, graph_.directed);
  const std::size_t kept = graph_.lists.targets.size() / (graph_.directed ? 1 : 2);
  if (kept < links_.size()) {
    origin_.Note(fmt::format("dropped {} and {}", Counted(loops, "loop"),
                             Counted(links_.size() - loops - kept, "repeat")));
  }
}

void GraphBuilder::ExamineDirections(bool chosen_by_user) {
  const std::size_t links = graph_.lists.targets.size();
  const std::size_t returned = MutualTies(graph_.lists).targets.size();
  if (returned == 0 && links > 0 && !chosen_by_user) {
    origin_.Fail(
        "the file declares a directed graph, but no link is returned, so there are no mutual "
        "ties; set source.directed to false to count every link as a tie");
  }
  graph_.directed = returned < links;
  if (!graph_.directed) return;
  origin_.Note(
      fmt::format("the graph is directed, so only its {} count, not its {}; set "
                  "source.directed to false to count those too",
                  Counted(returned / 2, "mutual tie"), Counted(links - returned, "one-way link")));
}

Graph GraphBuilder::Finish(std::optional<bool> directed) {
  if (empty()) origin_.Fail("there are no nodes or ties in the file");
  NoteDoubtfulIds();
  NoteLookalikes(origin_, *graph_.category_names);
  NumberNodes();
  graph_.directed = directed.value_or(declared_directed_);
  BuildLists();
  if (graph_.directed) ExamineDirections(directed.has_value());
  if (!categories_.empty()) graph_.categories.resize(graph_.size(), kUnknownCategory);
  for (const auto& [node, category] : categories_) graph_.categories[NodeOf(node)] = category;
  return std::move(graph_);
}

}  // namespace cliqued::inline formats
