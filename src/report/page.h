#pragma once

#include <string>

namespace cliqued::inline report {

// One self-contained HTML page. The sources of its layout, style and scripts are in web/.
struct Page {
  std::string kind;  // "live", "estimate", "exact" or "accuracy".
  std::string document_json = "null";
  std::string context_json = "null";
  std::string methods;
  std::string text;  // For a browser without scripts.
};

std::string AsHtml(const Page& page);

}  // namespace cliqued::inline report
