#include <algorithm>
#include <array>

#include "graphs/readers.h"
#include "text/row.h"
#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

constexpr int kLinesLookedAt = 50;

// The first lines that are not comments, as words in lower case.
std::vector<Cells> FirstWords(std::string_view text) {
  std::vector<Cells> lines;
  while (!text.empty() && lines.size() < kLinesLookedAt) {
    const std::string line = LowerCase(Trim(Trim(TakeLine(text)).substr(0, 200)));
    if (line.empty() || IsComment(line)) continue;
    std::string_view rest = line;
    TakeRow(rest, kBlanks, lines.emplace_back());
    if (lines.back().empty()) lines.pop_back();
  }
  return lines;
}

bool IsXml(std::string_view word) {
  return std::ranges::any_of(std::array{"<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"},
                             [&](const char* start) { return word.starts_with(start); });
}

bool IsGml(const std::vector<Cells>& lines) {
  Cells words;
  for (const Cells& line : lines) words.insert(words.end(), line.begin(), line.end());
  words.emplace_back();
  for (std::size_t word = 0; word + 1 < words.size(); ++word) {
    if (words[word].starts_with("graph[")) return true;
    if (words[word] == "graph" && words[word + 1].starts_with('[')) return true;
  }
  return false;
}

// These would otherwise be misread as edge lists.
const char* OtherFormat(const std::vector<Cells>& lines) {
  const Cells& first = lines.front();
  if (first[0] == "{" || first[0] == "[" || first[0].starts_with("{\"") ||
      first[0].starts_with("[{")) {
    return "JSON";
  }
  if (first.back().ends_with('{')) return "DOT";
  if (first[0] == "dl" && (first.size() == 1 || first[1].starts_with("n="))) return "UCINET DL";
  const auto is_problem_line = [](const Cells& line) {
    return line.size() == 4 && line[0] == "p" && (line[1] == "edge" || line[1] == "col");
  };
  return std::ranges::any_of(lines, is_problem_line) ? "DIMACS" : nullptr;
}

}  // namespace

GraphFormat DetectFormat(LineReader& lines) {
  const std::string_view text = Trim(lines.Start());
  if (text.starts_with('%') && Fold(text.substr(0, 20)).starts_with("matrixmarket")) {
    return GraphFormat::kMatrixMarket;
  }
  const std::vector<Cells> words = FirstWords(text);
  if (words.empty()) return GraphFormat::kEdgeList;
  const std::string& first = words.front().front();
  if (IsXml(first)) return GraphFormat::kGraphMl;
  if (first == "*vertices" || first == "*network") return GraphFormat::kPajek;
  if (IsGml(words)) return GraphFormat::kGml;
  if (const char* other = OtherFormat(words)) {
    lines.origin().Fail(std::string("this looks like ") + other +
                        ", which is not read; save it as an edge list, Matrix Market, GraphML, "
                        "GML or Pajek, or set source.format");
  }
  return GraphFormat::kEdgeList;
}

}  // namespace cliqued::inline formats
