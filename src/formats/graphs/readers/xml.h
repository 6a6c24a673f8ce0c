#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "formats/graphs/graph_document.h"
#include "text/string_util.h"
#include "text/unicode.h"

namespace cliqued::inline formats {

// Without any namespace prefix.
inline std::string_view XmlTag(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

inline std::string_view XmlValue(pugi::xml_node element, const char* attribute) {
  return Trim(element.attribute(attribute).value());
}

// Parses the document into `xml`. Fails unless its first element is named as `format` is.
inline pugi::xml_node ParseXml(const GraphDocument& document, const std::string& format,
                               pugi::xml_document& xml) {
  const std::string& text = document.text();
  const pugi::xml_parse_result parsed =
      xml.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!parsed) {
    document.Fail(parsed.offset, std::string("the XML is not valid: ") + parsed.description());
  }
  const pugi::xml_node root = xml.document_element();
  if (XmlTag(root) != Fold(format)) {
    document.Fail(root.offset_debug(),
                  "this is not " + format + ": the first element is " + Quote(root.name()));
  }
  return root;
}

}  // namespace cliqued::inline formats
