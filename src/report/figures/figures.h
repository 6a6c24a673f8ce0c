#pragma once

#include <span>
#include <string>
#include <vector>

#include "cliqued/crawl/control.h"
#include "report/figures/plot.h"

// Every figure of the program.

namespace cliqued::inline report {

// Against size: the number of cliques, their homogeneity, or both.
Diagram SizesFigure(const Findings& findings, bool counts, bool homogeneity);
// Against the size groups: the matching index of each attribute, on one scale.
Diagram AttributesFigure(const Findings& findings);
// How many nodes have a largest clique of each size.
Diagram LargestFigure(const Findings& findings, std::span<const CellEstimate> nodes);

// The paper's figure: a histogram of `category`'s share of the members, for each size group.
Diagram CompositionFigure(const Findings& findings, const std::string& category);
// Those that have a composition figure, the commonest first.
std::vector<std::string> DrawnCategories(const Findings& findings);

// The figure that `context` asks for. Throws InputError, with the reason, if there is none.
std::string AsSvg(const Findings& findings, const ReportContext& context);

// Of a crawl: the total as the draws came in, with intervals at `confidence`, and the pace.
Diagram HistoryFigure(const Estimate& estimate, const History& history, double confidence);
Diagram PaceFigure(const History& history, const Status* status);

// Of a simulation. The `points` differ only in the size of their budget.
Diagram ErrorFigure(const std::vector<const AccuracyPoint*>& points);
Diagram CoverageFigure(const std::vector<const AccuracyPoint*>& points, double confidence);
Diagram TruthFigure(const AccuracyPoint& point);

}  // namespace cliqued::inline report
