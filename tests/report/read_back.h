#pragma once

#include <string>

#include "support/json.h"
#include "support/process.h"

// Documents as Python's own readers see them.

namespace cliqued {

inline Json ReadWithPython(const std::string& expression, const std::string& input) {
  const std::string script =
      "import csv, json, sys, xml.etree.ElementTree as xml; print(json.dumps(" + expression + "))";
  return Json::parse(RunProcess({"python3", "-X", "utf8", "-c", script}, {.input = input}).out);
}

// An object for each row.
inline Json ReadCsv(const std::string& csv) {
  return ReadWithPython("list(csv.DictReader(sys.stdin, strict=True))", csv);
}

// Each element's attributes, with its `tag` and `text`.
inline Json ReadSvg(const std::string& svg) {
  return ReadWithPython(
      "[dict(e.attrib, tag=e.tag.split('}')[1], text=e.text) for e in xml.parse(sys.stdin).iter()]",
      svg);
}

}  // namespace cliqued
