#include "formats/graphs/declared_nodes.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <algorithm>

#include "base/hash.h"
#include "formats/tables/ids.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

bool HaveOwnLabels(const std::vector<DeclaredNode>& nodes) {
  absl::flat_hash_set<AccountKey> labels;
  return std::ranges::all_of(nodes, [&](const DeclaredNode& node) {
    return !IdFault(node.label) && labels.insert(KeyOf(node.label)).second;
  });
}

constexpr std::uint64_t kNoCount = UINT64_MAX;

// As ParseCount, for up to 18 digits. Returning an optional here slows a large file by a fifth.
std::uint64_t ParseShortCount(std::string_view word) {
  constexpr std::size_t kMostDigits = 18;
  if (word.empty() || word.size() > kMostDigits) return kNoCount;
  std::uint64_t number = 0;
  for (const char byte : word) {
    if (!IsDigit(byte)) return kNoCount;
    number = number * 10 + (byte - '0');
  }
  return number;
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

void AddNumberedGraph(std::size_t size, std::vector<DeclaredNode> nodes,
                      const std::vector<NumberedLink>& links, const WantedAttribute& attribute,
                      const Origin& origin, GraphBuilder& graph) {
  std::vector<GraphBuilder::Handle> handles;
  if (nodes.empty()) {
    attribute.Verify(origin);
    for (std::uint64_t node = 1; node <= size; ++node) handles.push_back(graph.Add(node));
  } else {
    nodes.resize(size);
    for (std::size_t node = 0; node < size; ++node) {
      if (nodes[node].id.empty()) nodes[node].id = std::to_string(node + 1);
    }
    handles = AddNodes(nodes, attribute, origin, graph);
  }
  for (const NumberedLink& link : links) {
    graph.Connect(handles[link.from], handles[link.to], link.one_way);
  }
}

void AddPresumedLinks(const GraphBuilder::Pairs& links, GraphBuilder& graph) {
  std::uint64_t balance = 0;  // A link and its return cancel out.
  for (const auto& [from, to] : links) {
    balance += Mix(std::uint64_t{from} << 32 | to) - Mix(std::uint64_t{to} << 32 | from);
  }
  for (const auto& [from, to] : links) {
    if (balance != 0 || from <= to) graph.Connect(from, to, balance != 0);
  }
  if (balance != 0) graph.PresumeDirected();
}

void NoteTwoModes(const Origin& origin) {
  origin.Note(
      "the network is two-mode, so it has no clique of more than 2; for groups of one kind of "
      "node, project it first");
}

std::size_t ParseNodeCount(const LineReader& lines, std::string_view word) {
  if (!IsDigits(word)) lines.Fail(fmt::format("{} is not a number of nodes", Quote(word)));
  const std::uint64_t count = ParseCount(word).value_or(UINT64_MAX);
  if (count > kMaxDeclaredNodes) {
    lines.Fail(fmt::format("the file declares more than the limit of {} nodes", kMaxDeclaredNodes));
  }
  return count;
}

std::uint32_t ParseNodeNumber(const LineReader& lines, std::string_view word, std::size_t nodes,
                              std::uint64_t first) {
  const std::uint64_t number = ParseShortCount(word);
  if (number < first || number - first >= nodes) {
    lines.Fail(fmt::format("{} is not a node's number, from {} to {}", Quote(word), first,
                           nodes + first - 1));
  }
  return static_cast<std::uint32_t>(number - first);
}

GraphBuilder::Handle AddId(const LineReader& lines, std::string_view word, GraphBuilder& graph) {
  const std::uint64_t number = ParseShortCount(word);
  if (number != kNoCount && word.front() != '0') return graph.Add(number);
  if (const auto fault = IdFault(word)) lines.Fail(*fault);
  return graph.Add(word);
}

}  // namespace cliqued::inline formats
