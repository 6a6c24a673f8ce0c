#include <set>

#include "cliqued/formats/graph_file.h"
#include "fuzz.h"

namespace cliqued {
namespace {

// Most formats may declare millions of nodes by their number, which is valid but slow.
bool MayDeclareManyNodes(std::string_view text) {
  std::size_t digits = 0;
  for (const char byte : text) {
    const bool digit = byte >= '0' && byte <= '9';
    if (!digit && digits > 4 && digits < 10) return true;
    digits = digit ? digits + 1 : 0;
  }
  return digits > 4 && digits < 10;
}

}  // namespace

CLIQUED_FUZZ() {
  GraphOptions options{.attribute = input.Choose() ? "sex" : ""};
  if (input.Choose()) options.directed = input.Choose();
  if (input.Choose()) options.header = input.Choose();
  // A named format lets each reader meet text that its test for recognition would keep from it.
  const unsigned choices = input.Byte();
  options.format =
      static_cast<GraphFormat>(choices % 16 % (static_cast<unsigned>(GraphFormat::kNodeLink) + 1));
  if ((choices & 64) != 0) options.tie_conditions = {(choices & 16) != 0 ? "weight>1" : "kind=a,b"};
  if ((choices & 128) != 0) options.network = (choices & 32) != 0 ? "2" : "all";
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
