#include "graphs/declared_nodes.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>

#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

bool HaveOwnLabels(const std::vector<DeclaredNode>& nodes) {
  absl::flat_hash_set<AccountKey> labels;
  return std::ranges::all_of(nodes, [&](const DeclaredNode& node) {
    return !IdFault(node.label) && labels.insert(KeyOf(node.label)).second;
  });
}

}  // namespace

WantedAttribute::WantedAttribute(std::string name) : name_(std::move(name)), folded_(Fold(name_)) {}

bool WantedAttribute::Matches(std::string_view name) {
  if (name_.empty() || others_.contains(name)) return false;
  const bool matches = name == name_ || Fold(name) == folded_;
  if (!matches) others_.emplace(name);
  found_ = found_ || matches;
  return matches;
}

void WantedAttribute::Verify(const Origin& origin) const {
  if (name_.empty() || found_) return;
  origin.Fail(fmt::format("the nodes have no attribute {} (source.attribute); {}", Quote(name_),
                          others_.empty()
                              ? "name a table of them in source.attributes"
                              : "they have " + QuoteAll(Cells(others_.begin(), others_.end()))));
}

std::vector<GraphBuilder::Handle> AddNodes(const std::vector<DeclaredNode>& nodes,
                                           const WantedAttribute& attribute, const Origin& origin,
                                           GraphBuilder& graph) {
  attribute.Verify(origin);
  const bool labeled = HaveOwnLabels(nodes);
  std::vector<GraphBuilder::Handle> handles;
  std::size_t missing = 0;
  for (const DeclaredNode& node : nodes) {
    handles.push_back(graph.Add(labeled ? node.label : node.id));
    if (!attribute.found()) continue;
    // igraph and NetworkX write a missing number as NaN.
    const bool known = !node.category.empty() && node.category != "NaN" && node.category != "nan" &&
                       node.category != "NAN";
    graph.SetCategory(handles.back(), known ? node.category : "");
    missing += !known;
  }
  if (missing > 0) {
    origin.Note(fmt::format("{} of the graph's {} found no attribute and count as unknown", missing,
                            Counted(nodes.size(), "id")));
  }
  return handles;
}

bool NextWords(LineReader& lines, Cells& words) {
  for (std::string_view line; lines.Next(line);) {
    line = Trim(line);
    if (line.empty() || IsComment(line)) continue;
    if (const RowFault fault = TakeRow(line, kBlanks, words); fault != RowFault::kNone) {
      lines.Fail(Describe(fault));
    }
    return true;
  }
  return false;
}

std::size_t ParseNodeCount(const LineReader& lines, std::string_view word) {
  if (!IsDigits(word)) lines.Fail(fmt::format("{} is not a number of nodes", Quote(word)));
  const std::uint64_t count = ParseCount(word).value_or(UINT64_MAX);
  if (count > kMaxDeclaredNodes) {
    lines.Fail(fmt::format("the file declares more than the limit of {} nodes", kMaxDeclaredNodes));
  }
  return count;
}

std::size_t ParseNodeNumber(const LineReader& lines, std::string_view word, std::size_t nodes) {
  const std::uint64_t number = ParseCount(word).value_or(0);
  if (number == 0 || number > nodes) {
    lines.Fail(fmt::format("{} is not a node's number, from 1 to {}", Quote(word), nodes));
  }
  return number - 1;
}

bool IsNonzero(const LineReader& lines, std::string_view word) {
  const std::optional<double> value = ParseLocalReal(word);
  if (!value) lines.Fail(fmt::format("{} is not a number", Quote(word)));
  return *value != 0;
}

}  // namespace cliqued::inline formats
