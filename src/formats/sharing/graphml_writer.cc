#include "formats/sharing/graphml_writer.h"

#include <string>
#include <vector>

#include "text/unicode.h"

namespace cliqued::inline formats {

void WriteGraphml(const Graph& graph, std::string_view attribute, std::ostream& out) {
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  if (!graph.categories.empty()) {
    out << R"(<key id="c" for="node" attr.name=")" << AsMarkupText(attribute)
        << "\" attr.type=\"string\"/>\n";
  }
  out << "<graph edgedefault=\"undirected\">\n";
  std::vector<std::string> ids;
  for (Node node = 0; node < graph.size(); ++node) {
    out << "<node id=\"" << ids.emplace_back(AsMarkupText(graph.ids[node]));
    if (graph.categories.empty() || graph.categories[node] == kUnknownCategory) {
      out << "\"/>\n";
      continue;
    }
    out << R"("><data key="c">)" << AsMarkupText(graph.category_names->Name(graph.categories[node]))
        << "</data></node>\n";
  }
  for (Node node = 0; node < graph.size(); ++node) {
    for (const Node other : graph.lists[node]) {
      if (other > node)
        out << "<edge source=\"" << ids[node] << "\" target=\"" << ids[other] << "\"/>\n";
    }
  }
  out << "</graph>\n</graphml>\n";
}

}  // namespace cliqued::inline formats
