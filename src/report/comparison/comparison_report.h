#pragma once

#include <string>
#include <vector>

#include "cliqued/report/render.h"
#include "results/compare/comparison.h"

namespace cliqued {

// Any format but HTML, for which it throws InputError.
std::string Render(const Comparison& comparison, Format format);

// One of the figures that the table and the drawing show.
struct ComparedFigure {
  std::string label;
  Statistic a;
  Statistic b;
  Statistic difference;
};

struct ComparedShares {
  std::string title;
  std::vector<ComparedFigure> groups;
};

// For each size group, its share of the cliques and its homogeneity.
std::vector<ComparedShares> SharesOf(const Comparison& comparison);

std::string HeadingOf(const Comparison& comparison);

std::string AsJson(const Comparison& comparison, bool one_line);
std::string AsCsv(const Comparison& comparison);
std::string AsSvg(const Comparison& comparison);

}  // namespace cliqued
