#pragma once

#include <string>
#include <vector>

#include "cliqued/formats/survey.h"

namespace cliqued::inline formats {

// Fills in the tables that `survey` does not name from those in its folder.
void FindTables(SurveyOptions& survey);

// The ids of the egos that have an N.edges file, in order.
std::vector<std::string> SnapEgos(const std::string& folder);

// The path of N.`kind`, plain or gzipped. Empty if there is none.
std::string SnapFile(const std::string& folder, const std::string& ego, const std::string& kind);

}  // namespace cliqued::inline formats
