#include <algorithm>
#include <map>

#include "formats/graphs/readers.h"
#include "formats/graphs/readers/xml.h"
#include "text/string_util.h"

namespace cliqued::inline formats {
namespace {

class GexfReader : public pugi::xml_tree_walker {
 public:
  explicit GexfReader(GraphInput& input)
      : input_(input),
        document_(input.lines, GraphDocument::Nodes::kImplied),
        attribute_(input.options.attribute),
        defaults_(input.ties.fields().size()) {}

  void Read() {
    pugi::xml_document xml;
    pugi::xml_node root = ParseXml(document_, "GEXF", xml);
    for (std::size_t field = 0; field < defaults_.size(); ++field) {
      if (input_.ties.IsField(field, "weight")) defaults_[field] = "1";
      for (const char* name : {"weight", "label", "kind", "start", "end"}) {
        if (input_.ties.IsField(field, name)) own_fields_.emplace_back(name, field);
      }
    }
    label_is_category_ = attribute_.Matches("label");
    root.traverse(*this);  // Also reaches the nodes inside others.
    document_.AddTo(input_.graph, attribute_, directed_);
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view tag = XmlTag(element);
    if (tag == "edge") {
      ReadEdge(element);
    } else if (tag == "node") {
      ReadNode(element);
    } else if (tag == "attribute") {
      ReadAttribute(element);
    } else if (tag == "graph") {
      ReadGraphElement(element);
    }
    return true;
  }

 private:
  static std::optional<bool> IsDirected(std::string_view type) {
    return type.empty() ? std::nullopt : std::optional(type == "directed" || type == "Directed");
  }

  void ReadGraphElement(pugi::xml_node graph) {
    if (std::exchange(has_graph_, true)) {
      document_.Fail(graph.offset_debug(), "a second graph starts here; keep one in the file");
    }
    directed_ = IsDirected(XmlValue(graph, "defaultedgetype"));
    if (XmlValue(graph, "mode") == "dynamic") {
      input_.origin().Note("the graph changes over time; the ties of all times count together");
    }
  }

  void ReadAttribute(pugi::xml_node attribute) {
    const std::string_view id = XmlValue(attribute, "id");
    const std::string_view title =
        XmlValue(attribute, attribute.attribute("title") ? "title" : "id");
    const std::string_view fallback = Trim(attribute.child("default").text().get());
    if (XmlValue(attribute.parent(), "class") == "edge") {
      for (std::size_t field = 0; field < defaults_.size(); ++field) {
        if (!input_.ties.IsField(field, title)) continue;
        declared_fields_.emplace(id, field);
        if (!fallback.empty()) defaults_[field] = fallback;
      }
    } else if (attribute_.Matches(title)) {
      category_id_ = id;
      default_category_ = fallback;
      label_is_category_ = false;
    }
  }

  // GEXF 1.0 says "id" where later versions say "for".
  static std::string_view AttributeOf(pugi::xml_node value) {
    return XmlValue(value, value.attribute("for") ? "for" : "id");
  }

  void ReadNode(pugi::xml_node element) {
    DeclaredNode node{.id = std::string(XmlValue(element, "id")),
                      .category = std::string(label_is_category_ ? XmlValue(element, "label")
                                                                 : default_category_)};
    for (const pugi::xml_node value : element.child("attvalues")) {
      if (AttributeOf(value) == category_id_) node.category = XmlValue(value, "value");
    }
    document_.AddNode(element.offset_debug(), std::move(node));
  }

  void ReadEdge(pugi::xml_node edge) {
    values_ = defaults_;
    std::string_view source;
    std::string_view target;
    std::string_view type;
    for (pugi::xml_attribute part = edge.first_attribute(); part; part = part.next_attribute()) {
      const std::string_view name = part.name();
      const std::string_view value = Trim(part.value());
      if (name == "source") source = value;
      if (name == "target") target = value;
      if (name == "type") type = value;
      for (const auto& [own_name, field] : own_fields_) {
        if (name == own_name && !value.empty()) values_[field] = value;
      }
    }
    for (const pugi::xml_node value : edge.child("attvalues")) {
      const auto [first, last] = declared_fields_.equal_range(AttributeOf(value));
      for (auto field = first; field != last; ++field)
        values_[field->second] = XmlValue(value, "value");
    }

    if (!input_.ties.Keeps(values_, 0))
      return document_.AddEnds(edge.offset_debug(), source, target);
    document_.AddEdge(edge.offset_debug(), source, target, IsDirected(type));
  }

  GraphInput& input_;
  GraphDocument document_;
  WantedAttribute attribute_;
  std::optional<std::string_view> category_id_;
  std::string_view default_category_;
  bool label_is_category_ = false;
  // Where an edge keeps the filter's fields: as XML attributes, or among its declared values.
  std::vector<std::pair<std::string_view, std::size_t>> own_fields_;
  std::multimap<std::string_view, std::size_t> declared_fields_;
  std::vector<std::string_view> defaults_;
  std::vector<std::string_view> values_;
  std::optional<bool> directed_;
  bool has_graph_ = false;
};

}  // namespace

bool IsGexf(Opening& opening) {
  const auto opens_it = [](const std::string& word) { return word.find("<gexf") != word.npos; };
  return IsXml(opening) && std::ranges::any_of(opening.words(), [&](const Cells& line) {
           return std::ranges::any_of(line, opens_it);
         });
}

void ReadGexf(GraphInput& input) { GexfReader(input).Read(); }

}  // namespace cliqued::inline formats
