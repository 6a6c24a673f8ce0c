#pragma once

#include <string>

#include "cliqued/report/render.h"

namespace cliqued::inline report {

// One self-contained HTML page. The sources of its layout, style and scripts are in web/.
struct Page {
  std::string kind;                // "live", "estimate", "exact" or "accuracy".
  std::string data_json = "null";  // From PageData.
  std::string context_json = "null";
  std::string methods;
  std::string text;  // For a browser without scripts.
};

std::string AsHtml(const Page& page);

// A line of JSON, small however many categories there are: the `document`, and the tables and
// figures that are `shown` in place of its largest parts.
std::string PageData(const Estimate& estimate);
std::string PageData(const ExactCounts& counts);
std::string PageData(Accuracy accuracy);

}  // namespace cliqued::inline report
