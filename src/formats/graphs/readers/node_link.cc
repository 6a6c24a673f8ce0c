// A graph as NetworkX, D3, sigma.js, graphology and Cytoscape write JSON: arrays of nodes and
// links.

#include <simdjson.h>

#include <initializer_list>
#include <optional>

#include "formats/graphs/graph_document.h"
#include "formats/graphs/readers.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

using JsonValue = simdjson::dom::element;

// The first of these members that `object` has.
std::optional<JsonValue> MemberOf(JsonValue object, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    if (JsonValue member; object[name].get(member) == simdjson::SUCCESS) return member;
  }
  return std::nullopt;
}

// NetworkX writes an id that is a tuple as an array.
std::string TextOfJson(std::optional<JsonValue> value) {
  if (!value || value->is_null()) return "";
  return value->is_string() ? std::string(Trim(std::string_view(*value)))
                            : simdjson::minify(*value);
}

// Calls visit(name, value) for a node's or link's members, and for those of its "attributes".
void ForEachValue(JsonValue item, const auto& visit) {
  for (const JsonValue holder : {item, MemberOf(item, {"attributes"}).value_or(item)}) {
    if (!holder.is_object()) continue;
    for (const auto [name, value] : simdjson::dom::object(holder)) visit(name, value);
  }
}

}  // namespace

bool IsJson(Opening& opening) {
  const std::string_view first = opening.first_word();
  return first == "{" || first == "[" || first.starts_with("{\"") || first.starts_with("[{") ||
         first.starts_with("[[");
}

void ReadNodeLink(GraphInput& input) {
  constexpr std::size_t kNowhere = GraphDocument::kNoOffset;
  GraphDocument document(input.lines, GraphDocument::Nodes::kDeclaredOnce);
  simdjson::dom::parser parser;
  JsonValue root;
  if (const auto error = parser.parse(document.text()).get(root)) {
    input.origin().Fail(std::string("the JSON is not valid: ") + simdjson::error_message(error));
  }
  const auto array = [&](std::initializer_list<std::string_view> names) {
    const std::optional<JsonValue> found =
        MemberOf(MemberOf(root, {"elements"}).value_or(root), names);
    if (found && found->is_array()) return simdjson::dom::array(*found);
    input.origin().Fail(
        R"(a graph in JSON needs an array of "nodes" and one of "links" or "edges")");
  };

  WantedAttribute attribute(input.options.attribute);
  Cells ids;
  bool numbered = false;
  for (const JsonValue element : array({"nodes"})) {
    const JsonValue item = MemberOf(element, {"data"}).value_or(element);
    const std::optional<JsonValue> id = item.is_object() ? MemberOf(item, {"id", "key"}) : item;
    DeclaredNode node{.id = id ? TextOfJson(id) : std::to_string(ids.size())};
    if (!id) node.label = TextOfJson(MemberOf(item, {"name"}));
    numbered = numbered || (id && IsDigits(node.id));
    ForEachValue(item, [&](std::string_view name, JsonValue value) {
      if (attribute.Matches(name)) node.category = TextOfJson(value);
    });
    ids.push_back(node.id);
    document.AddNode(kNowhere, std::move(node));
  }

  // Where no id is a number, a number is a node's position, as D3 and NetworkX 1 had it.
  const auto end_of = [&](JsonValue link, std::initializer_list<std::string_view> names) {
    const std::optional<JsonValue> end = MemberOf(link, names);
    const bool position = !numbered && end && end->is_uint64() && std::uint64_t(*end) < ids.size();
    return position ? ids[std::uint64_t(*end)] : TextOfJson(end);
  };
  Cells values;
  for (const JsonValue element : array({"links", "edges"})) {
    const JsonValue link = MemberOf(element, {"data"}).value_or(element);
    values.assign(input.ties.fields().size(), "");
    ForEachValue(link, [&](std::string_view name, JsonValue value) {
      for (std::size_t field = 0; field < values.size(); ++field) {
        if (input.ties.IsField(field, name)) values[field] = TextOfJson(value);
      }
    });
    if (!input.ties.Keeps(std::vector<std::string_view>(values.begin(), values.end()), 0)) continue;
    document.AddEdge(kNowhere, end_of(link, {"source", "from"}), end_of(link, {"target", "to"}),
                     std::nullopt);
  }
  const std::optional<JsonValue> options = MemberOf(root, {"options"});
  const bool directed = TextOfJson(MemberOf(root, {"directed"})) == "true" ||
                        (options && TextOfJson(MemberOf(*options, {"type"})) == "directed");
  document.AddTo(input.graph, attribute, directed ? std::optional(true) : std::nullopt);
}

}  // namespace cliqued::inline formats
