#pragma once

#include <string>

#include "cliqued/crawl/control.h"
#include "cliqued/report/render.h"

// The program words and draws all that a page shows. Its script only follows a live crawl, and
// answers the buttons.

namespace cliqued::inline report {

std::string AsPage(const Estimate& estimate, const ReportContext& context);
std::string AsPage(const ExactCounts& counts);
std::string AsPage(const Accuracy& accuracy);

// The dashboard is an empty page, and two lines of JSON with the markup for its places: those that
// change with the estimate, and those that change by the second.
std::string Dashboard();
std::string DashboardResult(const Estimate& estimate);
std::string DashboardProgress(const CrawlControl& crawl);

}  // namespace cliqued::inline report
