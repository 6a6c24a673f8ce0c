#include <pugixml.hpp>

#include "graphs/graph_document.h"
#include "graphs/readers.h"
#include "text/strings.h"

namespace cliqued::inline formats {
namespace {

// Without any namespace prefix.
std::string_view Tag(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view Value(pugi::xml_node element, const char* attribute) {
  return Trim(element.attribute(attribute).value());
}

class GraphMlReader : public pugi::xml_tree_walker {
 public:
  GraphMlReader(LineReader& lines, const std::string& attribute)
      : document_(lines), attribute_(attribute) {}

  void Read(GraphBuilder& graph) {
    pugi::xml_document xml;
    const std::string& text = document_.text();
    const pugi::xml_parse_result parsed =
        xml.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      document_.Fail(parsed.offset, std::string("the XML is not valid: ") + parsed.description());
    }
    pugi::xml_node root = xml.document_element();
    if (Tag(root) != "graphml") {
      Fail(root, "this is not GraphML: the first element is " + Quote(root.name()));
    }
    root.traverse(*this);  // Also reaches the nodes inside groups.
    document_.AddTo(graph, attribute_, directed_);
  }

  bool for_each(pugi::xml_node& element) override {
    const std::string_view tag = Tag(element);
    if (tag == "key") {
      ReadKey(element);
    } else if (tag == "graph" && depth() == 0) {
      if (std::exchange(has_graph_, true)) {
        Fail(element, "a second graph starts here; keep one in the file");
      }
      directed_ = Choice(element, "edgedefault", "directed");
    } else if (Tag(element.parent()) == "graph") {
      if (tag == "node") ReadNode(element);
      if (tag == "hyperedge") Fail(element, "hyperedges are not read");
      if (tag != "edge") return true;
      document_.AddEdge(element.offset_debug(), Value(element, "source"), Value(element, "target"),
                        Choice(element, "directed", "true"));
    }
    return true;
  }

 private:
  [[noreturn]] void Fail(pugi::xml_node element, const std::string& cause) const {
    document_.Fail(element.offset_debug(), cause);
  }

  static std::optional<bool> Choice(pugi::xml_node element, const char* name,
                                    std::string_view yes) {
    const std::string_view value = Value(element, name);
    if (value.empty()) return std::nullopt;
    return value == "1" || Fold(value) == yes;
  }

  void ReadKey(pugi::xml_node key) {
    const std::string_view domain = Value(key, "for");
    if (!domain.empty() && domain != "node" && domain != "all") return;
    const std::string_view name = Value(key, key.attribute("attr.name") ? "attr.name" : "id");
    if (name == "name") name_key_ = Value(key, "id");
    if (!attribute_.Matches(name)) return;
    // NetworkX declares a key for each type of value that the attribute has.
    category_keys_.insert(Value(key, "id"));
    for (const pugi::xml_node child : key) {
      if (Tag(child) == "default") default_category_ = Trim(child.text().get());
    }
  }

  void ReadNode(pugi::xml_node element) {
    DeclaredNode node{.id = std::string(Value(element, "id")), .category = default_category_};
    // igraph numbers its nodes n0, n1, ... and keeps their ids in "name".
    const bool numbered = node.id == "n" + std::to_string(nodes_++);
    for (const pugi::xml_node data : element) {
      const std::string_view key = Value(data, "key");
      if (Tag(data) != "data" || key.empty()) continue;
      if (category_keys_.contains(key)) node.category = Trim(data.text().get());
      if (numbered && key == name_key_) node.label = Trim(data.text().get());
    }
    document_.AddNode(element.offset_debug(), std::move(node));
  }

  GraphDocument document_;
  WantedAttribute attribute_;
  std::set<std::string_view> category_keys_;
  std::string default_category_;
  std::string_view name_key_;
  std::optional<bool> directed_;
  std::size_t nodes_ = 0;
  bool has_graph_ = false;
};

}  // namespace

void ReadGraphMl(LineReader& lines, const GraphOptions& options, GraphBuilder& graph) {
  GraphMlReader(lines, options.attribute).Read(graph);
}

}  // namespace cliqued::inline formats
