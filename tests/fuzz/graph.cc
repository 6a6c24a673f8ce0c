#include <set>

#include "cliqued/formats/graph_file.h"
#include "fuzz.h"

namespace cliqued {
namespace {

// Such a file may declare millions of nodes, which is valid but slow.
bool MayDeclareManyNodes(std::string_view text) {
  std::size_t digits = 0;
  const bool long_number = std::ranges::any_of(text, [&](char byte) {
    digits = byte >= '0' && byte <= '9' ? digits + 1 : 0;
    return digits > 4;
  });
  return long_number && text.find_first_of("*%") != std::string_view::npos;
}

}  // namespace

CLIQUED_FUZZ() {
  GraphOptions options{.attribute = input.Choose() ? "sex" : ""};
  if (input.Choose()) options.directed = input.Choose();
  if (input.Choose()) options.header = input.Choose();
  const std::string_view text = input.Rest();
  if (MayDeclareManyNodes(text)) return;
  Attempt([&] {
    const Graph graph = ReadGraph(MemoryFile(text).path(), options, {.note = RequirePrintable});
    Require(graph.lists.size() == graph.size(), "each node has a list");
    Require(std::set(graph.ids.begin(), graph.ids.end()).size() == graph.size(), "ids differ");
    Require(graph.directed || MutualTies(graph.lists).targets == graph.lists.targets,
            "ties go both ways");
  });
}

}  // namespace cliqued
