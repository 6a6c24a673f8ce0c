#pragma once

#include <string>
#include <vector>

#include "report/findings.h"

// The words and tables for the baselines, several attributes, the network and its people.

namespace cliqued::inline report {

// What chance means, as a clause: "each member is drawn independently from ...".
std::string BaselineInWords(const Findings& findings);

// For a methods paragraph: what the baseline assumes and answers, and
// how several attributes are compared.
std::string AssumptionsInWords(const Findings& findings);

// Each has no rows where the document has nothing for it.
TextTable MatchingIndexTable(const Findings& findings);
TextTable PeopleTable(const Findings& findings);
TextTable NetworkTable(const Findings& findings);

}  // namespace cliqued::inline report
