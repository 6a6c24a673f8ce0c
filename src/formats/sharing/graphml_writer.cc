#include "formats/sharing/graphml_writer.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <string>
#include <vector>

namespace cliqued::inline formats {
namespace {

std::string XmlText(std::string_view text) {
  constexpr std::string_view kEscaped = "<>&\"'\t\n\r";
  std::string xml;
  while (!text.empty()) {
    utf8proc_int32_t point = -1;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         static_cast<utf8proc_ssize_t>(text.size()), &point);
    const std::string_view bytes = text.substr(0, std::max<utf8proc_ssize_t>(length, 1));
    if (kEscaped.find(text.front()) != std::string_view::npos) {
      xml += fmt::format("&#{};", point);
    } else if (point < ' ' || point == 0xfffe || point == 0xffff) {
      for (const unsigned char byte : bytes) xml += fmt::format("\\x{:02x}", byte);
    } else {
      xml += bytes;
    }
    text.remove_prefix(bytes.size());
  }
  return xml;
}

}  // namespace

void WriteGraphml(const Graph& graph, std::string_view attribute, std::ostream& out) {
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n";
  if (!graph.categories.empty()) {
    out << R"(<key id="c" for="node" attr.name=")" << XmlText(attribute)
        << "\" attr.type=\"string\"/>\n";
  }
  out << "<graph edgedefault=\"undirected\">\n";
  std::vector<std::string> ids;
  for (Node node = 0; node < graph.size(); ++node) {
    out << "<node id=\"" << ids.emplace_back(XmlText(graph.ids[node]));
    if (graph.categories.empty() || graph.categories[node] == kUnknownCategory) {
      out << "\"/>\n";
      continue;
    }
    out << R"("><data key="c">)" << XmlText(graph.category_names->Name(graph.categories[node]))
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
