#include <fmt/core.h>

#include <algorithm>

#include "formats/graphs/declared_nodes.h"
#include "formats/graphs/readers.h"
#include "formats/tables/word_reader.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

bool IsDimacs(Opening& opening) {
  constexpr std::string_view kProblems[] = {"edge", "edges", "col", "clq", "sp", "max", "min",
                                            "asn",  "mat",   "tw",  "td",  "ds", "cep", "tdp"};
  for (std::string_view text = opening.table().text; !text.empty();) {
    std::string_view line = Trim(TakeLine(text));
    if (line.empty() || line.starts_with('c') || IsComment(line)) continue;
    Cells words;
    TakeRow(line, kBlanks, words);
    return words.size() >= 4 && words[0] == "p" && IsOneOf(Fold(words[1]), kProblems) &&
           IsDigits(words[2]);
  }
  return false;
}

void ReadDimacs(GraphInput& input) {
  LineReader& lines = input.lines;
  WordReader words(lines);
  const auto next = [&] {
    while (words.NextLine()) {
      if (Trim(words.line()).starts_with('c')) continue;
      words.Split(words.line());
      return true;
    }
    return false;
  };
  if (!next() || words[0] != "p" || !ParseCount(words[3])) {
    lines.Fail("expected a line like \"p edge 34 78\"");
  }
  const std::size_t nodes = ParseNodeCount(lines, words[2]);
  const std::uint64_t declared = ParseCount(words[3]).value_or(0);
  input.ties.ExpectOneValue();

  std::uint64_t links = 0;
  bool arcs = false;
  while (next()) {
    const std::string_view kind = words[0];
    if (kind == "n" || kind == "v" || kind == "d" || kind == "x")
      continue;  // Of nodes, or remarks.
    // The PACE challenges leave out the letter.
    const std::size_t first = kind == "e" || kind == "a" ? 1 : 0;
    const std::uint64_t from = ParseNodeNumber(lines, words[first], nodes);
    const std::uint64_t to = ParseNodeNumber(lines, words[first + 1], nodes);
    ++links;
    arcs = arcs || kind == "a";
    // In a flow with costs, the third number is a lower bound, and no weight.
    if (!input.ties.KeepsValue(words.size() == first + 3 ? words[first + 2] : "", lines.line()))
      continue;
    input.graph.Connect(input.graph.Add(from + 1), input.graph.Add(to + 1), kind == "a");
  }
  if (arcs) input.graph.PresumeDirected();
  // Some files count each edge twice, and some list it twice.
  if (links != declared && 2 * links != declared && links != 2 * declared) {
    input.origin().Note(fmt::format("the file declares {} and lists {}; is it whole?",
                                    Counted(declared, "edge"), links));
  }
  for (std::uint64_t node = 1; node <= nodes; ++node) input.graph.Add(node);
}

}  // namespace cliqued::inline formats
