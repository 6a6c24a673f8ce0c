#pragma once

#include <string>
#include <vector>

#include "report/findings.h"

// The figures, drawn once for print and for pages alike.

namespace cliqued::inline report {

struct Figure {
  std::string svg;  // Empty if the document has nothing to draw.
  std::string caption;
  TextTable numbers;
};

// Against size: the cliques' number, if `counts`, and their homogeneity, if there is an attribute.
Figure SizesFigure(const Findings& findings, bool counts);

// The paper's figure: a histogram of `category`'s share of the members, for each size group.
Figure CompositionFigure(const Findings& findings, const std::string& category);

// Those that have a composition figure, the commonest first.
std::vector<std::string> DrawnCategories(const Findings& findings);

// The figure that `context` asks for. Throws InputError, with the reason, if there is none.
std::string AsSvg(const Findings& findings, const ReportContext& context);

}  // namespace cliqued::inline report
