#pragma once

#include <string>
#include <vector>

#include "report/figures/drawing.h"
#include "report/findings.h"

namespace cliqued::inline report {

// A figure, the same for print and for pages. Its caption is not drawn in.
struct Diagram {
  std::string name;  // Of its file, without ".svg".
  std::string title;
  std::string caption;
  TextTable numbers;
  std::string svg;  // Empty if the document has nothing to draw.
};

struct Series {
  struct Datum {
    double x = 0;
    Statistic y;
  };

  // Dots and rings get whiskers, and dashes and lines a band, where the data have intervals.
  Drawing::Mark mark = Drawing::Mark::kDot;
  std::string label;  // Empty to leave it out of the legend.
  std::vector<Datum> data;
};

// One panel of values against a common horizontal axis.
struct Plot {
  std::string title;
  std::vector<Series> series;  // Later ones are drawn on top.
  Axis y;
  double height = 72;
};

// The least and the greatest of the points, and of the intervals that can be trusted. Positive
// values only, if `positive`. Both are 1 if there are none.
std::pair<double, double> RangeOf(const std::vector<Series>& series, bool positive = false);

// Sets the figure's SVG to the plots, one below the other. `whiskers` names their intervals.
void DrawPlots(const std::vector<Plot>& plots, const Axis& x, const std::string& x_title,
               const std::string& whiskers, Diagram& figure, const Findings& findings = {});

// The SVG of a drawing that ends at `bottom`. It shows any caveat, so that none is lost in print.
std::string Finished(Drawing& drawing, double bottom, const Diagram& figure,
                     const Findings& findings);

}  // namespace cliqued::inline report
