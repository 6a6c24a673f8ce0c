#include <algorithm>

#include "formats/graphs/graph_document.h"
#include "formats/graphs/readers.h"
#include "text/numbers.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

// What "amp" or "#233" stands for, between "&" and ";".
std::optional<char32_t> Entity(std::string_view name) {
  constexpr std::pair<std::string_view, char32_t> kNamed[] = {
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  for (const auto& [known, point] : kNamed) {
    if (name == known) return point;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool hex = name.starts_with("#x");
  name.remove_prefix(hex ? 2 : 1);
  return ParseNumber<std::uint32_t>(name, hex ? 16 : 10);
}

std::string Unquoted(std::string_view token) {
  constexpr std::size_t kLongestEntity = 12;
  if (!token.starts_with('"')) return std::string(token);
  std::string text;
  for (std::string_view rest = Trim(token.substr(1, token.size() - 2)); !rest.empty();) {
    const std::size_t end =
        rest.front() == '&' ? rest.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const auto point =
        end == std::string_view::npos ? std::nullopt : Entity(rest.substr(1, end - 1));
    point ? AppendCodePoint(*point, text) : text.push_back(rest.front());
    rest.remove_prefix(point ? end + 1 : 1);
  }
  return text;
}

class GmlReader {
 public:
  explicit GmlReader(GraphInput& input)
      : ties_(input.ties),
        document_(input.lines, GraphDocument::Nodes::kDeclaredOnce),
        attribute_(input.options.attribute),
        rest_(document_.text()) {}

  void Read(GraphBuilder& graph) {
    bool has_graph = false;
    for (std::string_view key = Token(); !key.empty(); key = Token()) {
      if (ValueOf(key) != "[") continue;
      if (Fold(key) != "graph") {
        SkipList();
        continue;
      }
      if (std::exchange(has_graph, true)) Fail("a second graph starts here; keep one in the file");
      ReadGraphList();
    }
    document_.AddTo(graph, attribute_, directed_);
  }

 private:
  std::size_t offset() const { return document_.text().size() - rest_.size(); }
  [[noreturn]] void Fail(const std::string& cause) const { document_.Fail(offset(), cause); }

  // Empty at the end of the file.
  std::string_view Token() {
    while (!rest_.empty() && (IsBlank(rest_[0]) || rest_[0] == '\n' || rest_[0] == '#')) {
      rest_[0] == '#' ? void(TakeLine(rest_)) : rest_.remove_prefix(1);
    }
    std::size_t size = std::max<std::size_t>(rest_.find_first_of(" \t\n[]\""), 1);
    if (rest_.starts_with('"')) {
      size = rest_.find('"', 1) + 1;
      if (size == 0) Fail("a quote is not closed");
    }
    const std::string_view token = rest_.substr(0, size);
    rest_.remove_prefix(token.size());
    return token;
  }

  std::string_view InnerToken() {
    const std::string_view token = Token();
    if (token.empty()) Fail("the file ends before its last \"]\"; is it cut short?");
    return token;
  }

  std::string_view ValueOf(std::string_view key) {
    if (key == "[" || key == "]" || key.starts_with('"') || IsDigits(key)) {
      Fail("expected a key, and found " + Quote(key));
    }
    const std::string_view value = InnerToken();
    if (value == "]") Fail("the key " + Quote(key) + " has no value");
    return value;
  }

  void SkipList() {
    for (std::size_t depth = 1; depth > 0;) {
      const std::string_view token = InnerToken();
      depth += (token == "[") - (token == "]");
    }
  }

  // Visits the plain values up to the end of the list.
  template <typename Visit>
  void ReadFields(const Visit& visit) {
    for (std::string_view key = InnerToken(); key != "]"; key = InnerToken()) {
      const std::string_view value = ValueOf(key);
      value == "[" ? SkipList() : visit(key, Unquoted(value));
    }
  }

  void ReadGraphList() {
    for (std::string_view key = InnerToken(); key != "]"; key = InnerToken()) {
      const std::string_view value = ValueOf(key);
      if (value != "[") {
        if (key == "directed") directed_ = Unquoted(value) != "0";
      } else if (key == "node") {
        ReadNode();
      } else if (key == "edge") {
        ReadEdge();
      } else {
        SkipList();
      }
    }
  }

  void ReadNode() {
    const std::size_t start = offset();
    DeclaredNode node;
    ReadFields([&](std::string_view key, const std::string& value) {
      if (key == "id") node.id = value;
      if (key == "name" || (key == "label" && node.label.empty())) node.label = value;
      if (attribute_.Matches(key)) node.category = value;
    });
    document_.AddNode(start, std::move(node));
  }

  void ReadEdge() {
    const std::size_t start = offset();
    std::string source;
    std::string target;
    Cells values(ties_.fields().size());
    ReadFields([&](std::string_view key, const std::string& value) {
      if (key == "source" || key == "target") {
        (key == "source" ? source : target) = value;
        return;
      }
      for (std::size_t field = 0; field < values.size(); ++field) {
        if (ties_.IsField(field, key)) values[field] = value;
      }
    });
    if (!ties_.Keeps(std::vector<std::string_view>(values.begin(), values.end()), 0)) return;
    document_.AddEdge(start, source, target, std::nullopt);
  }

  TieFilter& ties_;
  GraphDocument document_;
  WantedAttribute attribute_;
  std::string_view rest_;
  std::optional<bool> directed_;
};

}  // namespace

bool IsGml(Opening& opening) {
  Cells words;
  for (const Cells& line : opening.words()) words.insert(words.end(), line.begin(), line.end());
  words.emplace_back();
  for (std::size_t word = 0; word + 1 < words.size(); ++word) {
    if (words[word].starts_with("graph[")) return true;
    if (words[word] == "graph" && words[word + 1].starts_with('[')) return true;
  }
  return false;
}

void ReadGml(GraphInput& input) { GmlReader(input).Read(input.graph); }

}  // namespace cliqued::inline formats
