#include <algorithm>
#include <array>
#include <map>

#include "formats/graphs/readers.h"
#include "formats/graphs/readers/xml.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {
namespace {

class GraphMlReader : public pugi::xml_tree_walker {
 public:
  explicit GraphMlReader(GraphInput& input)
      : ties_(input.ties),
        document_(input.lines, GraphDocument::Nodes::kImplied),
        attribute_(input.options.attribute),
        defaults_(ties_.fields().size()) {}

  void Read(GraphBuilder& graph) {
    pugi::xml_document xml;
    pugi::xml_node root = ParseXml(document_, "GraphML", xml);
    root.traverse(*this);  // Also reaches the nodes inside groups.
    document_.AddTo(graph, attribute_, directed_);
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view tag = XmlTag(element);
    if (tag == "key") {
      ReadKey(element);
    } else if (tag == "graph" && depth() == 0) {
      if (std::exchange(has_graph_, true)) {
        Fail(element, "a second graph starts here; keep one in the file");
      }
      directed_ = Choice(element, "edgedefault", "directed");
    } else if (XmlTag(element.parent()) == "graph") {
      if (tag == "node") ReadNode(element);
      if (tag == "hyperedge") Fail(element, "hyperedges are not read");
      if (tag == "edge") ReadEdge(element);
    }
    return true;
  }

 private:
  [[noreturn]] void Fail(pugi::xml_node element, const std::string& cause) const {
    document_.Fail(element.offset_debug(), cause);
  }

  static std::optional<bool> Choice(pugi::xml_node element, const char* name,
                                    std::string_view yes) {
    const std::string_view value = XmlValue(element, name);
    if (value.empty()) return std::nullopt;
    return value == "1" || Fold(value) == yes;
  }

  void ReadKey(pugi::xml_node key) {
    const std::string_view domain = XmlValue(key, "for");
    const std::string_view name = XmlValue(key, key.attribute("attr.name") ? "attr.name" : "id");
    std::string_view fallback;
    for (const pugi::xml_node child : key) {
      if (XmlTag(child) == "default") fallback = Trim(child.text().get());
    }
    const bool for_all = domain.empty() || domain == "all";
    for (std::size_t field = 0; (for_all || domain == "edge") && field < defaults_.size();
         ++field) {
      if (!ties_.IsField(field, name)) continue;
      field_keys_.emplace(XmlValue(key, "id"), field);
      defaults_[field] = fallback;
    }
    if (!for_all && domain != "node") return;
    if (name == "name") name_key_ = XmlValue(key, "id");
    if (!attribute_.Matches(name)) return;
    // NetworkX declares a key for each type of value that the attribute has.
    category_keys_.insert(XmlValue(key, "id"));
    if (!fallback.empty()) default_category_ = fallback;
  }

  void ReadEdge(pugi::xml_node edge) {
    values_ = defaults_;
    for (const pugi::xml_node data : edge) {
      const auto [first, last] = field_keys_.equal_range(XmlValue(data, "key"));
      for (auto field = first; field != last; ++field)
        values_[field->second] = Trim(data.text().get());
    }
    const std::string_view source = XmlValue(edge, "source");
    const std::string_view target = XmlValue(edge, "target");
    if (!ties_.Keeps(values_, 0)) return document_.AddEnds(edge.offset_debug(), source, target);
    document_.AddEdge(edge.offset_debug(), source, target, Choice(edge, "directed", "true"));
  }

  void ReadNode(pugi::xml_node element) {
    DeclaredNode node{.id = std::string(XmlValue(element, "id")), .category = default_category_};
    // igraph numbers its nodes n0, n1, ... and keeps their ids in "name".
    const bool numbered = node.id == "n" + std::to_string(nodes_++);
    for (const pugi::xml_node data : element) {
      const std::string_view key = XmlValue(data, "key");
      if (XmlTag(data) != "data" || key.empty()) continue;
      if (category_keys_.contains(key)) node.category = Trim(data.text().get());
      if (numbered && key == name_key_) node.label = Trim(data.text().get());
    }
    document_.AddNode(element.offset_debug(), std::move(node));
  }

  TieFilter& ties_;
  GraphDocument document_;
  WantedAttribute attribute_;
  std::multimap<std::string_view, std::size_t> field_keys_;  // To the fields of `ties_`.
  std::vector<std::string_view> defaults_;
  std::vector<std::string_view> values_;
  std::set<std::string_view> category_keys_;
  std::string default_category_;
  std::string_view name_key_;
  std::optional<bool> directed_;
  std::size_t nodes_ = 0;
  bool has_graph_ = false;
};

}  // namespace

bool IsXml(Opening& opening) {
  return std::ranges::any_of(
      std::array{"<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html"},
      [&](const char* start) { return opening.first_word().starts_with(start); });
}

void ReadGraphMl(GraphInput& input) { GraphMlReader(input).Read(input.graph); }

}  // namespace cliqued::inline formats
