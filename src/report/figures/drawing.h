#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cliqued/results/estimate.h"

// SVG for one column of a journal. Lengths are in points, from the top left. Everything is black,
// white or grey, in plain attributes that any editor reads; page.css recolours them by value.

namespace cliqued::inline report {

inline constexpr double kColumnWidth = 252;  // 3.5 inches.
inline constexpr double kTextLine = 9;

inline constexpr std::string_view kInk = "#000";
inline constexpr std::string_view kMuted = "#555";
inline constexpr std::string_view kDark = "#888";
inline constexpr std::string_view kLight = "#ccc";
inline constexpr std::string_view kRule = "#e4e4e4";
inline constexpr std::string_view kPaper = "#fff";

struct Point {
  double x = 0;
  double y = 0;
};

struct Pen {
  std::string_view color = kInk;
  double width = 0.6;
  std::string_view dashes;
};

inline constexpr Pen kDashed = {kInk, 0.6, "2.5 1.5"};
inline constexpr Pen kThick = {kInk, 1};
inline constexpr Pen kThin = {kInk, 0.45};

struct Lettering {
  std::string_view anchor = "start";
  double size = 7;
  std::string_view color = kInk;
  bool bold = false;
  bool upward = false;
};

inline constexpr Lettering kPanelTitle = {.size = 7.5, .bold = true};
inline constexpr Lettering kAxisTitle = {.anchor = "middle", .size = 7.5};
inline constexpr std::size_t kLongestDrawnName = 24;

// Places values along one side of a panel.
struct Axis {
  double least = 0;
  double most = 1;
  bool logarithmic = false;
  std::vector<std::pair<double, std::string>> ticks;

  // Each covers the values given, and ends on round ones.
  static Axis OfValues(double least, double most, int steps = 5);
  static Axis OfShares(double least, double most, int steps = 5);
  static Axis OfPowers(double least, double most, std::string (*label)(std::optional<double>));
  static Axis OfSizes(std::uint32_t least, std::uint32_t most);

  // From 0 to 1. A value beyond an end is at that end.
  double Place(double value) const;
};

struct Panel {
  Point corner;  // The top left.
  double width = 0;
  double height = 0;
  Axis x;
  Axis y;

  Point At(double along, double up) const {
    return {corner.x + width * x.Place(along), corner.y + height * (1 - y.Place(up))};
  }
};

class Drawing {
 public:
  // What a mark in the legend looks like.
  enum class Mark : std::uint8_t {
    kDarkBar,
    kLightBar,
    kDot,
    kRing,
    kSteps,
    kBand,
    kWhisker,
    kDottedWhisker,
    kDashes,
    kLine,
    kShade
  };
  using LegendEntries = std::vector<std::pair<Mark, std::string>>;

  void Line(const std::vector<Point>& points, const Pen& pen = {});
  void Bar(Point top_left, Point bottom_right, std::string_view fill);
  void Dot(Point at, double radius, bool filled);
  void Band(const std::vector<Point>& outline);
  void Text(Point at, std::string_view text, const Lettering& lettering = {});

  // The grid, the baseline and the ticks' labels.
  void Frame(const Panel& panel);
  // The statistic's interval, if it has one. Dotted if it rests on few draws.
  void Whisker(const Panel& panel, double along, const Statistic& statistic, double cap);

  // These flow across the column from `top`, and return the top of what may follow.
  double Legend(double top, const LegendEntries& entries);
  double Paragraph(double top, std::string_view text, const Lettering& lettering);

  std::string Svg(double height, std::string_view title, std::string_view description) const;

 private:
  void Stem(Point from, Point to, double cap, bool dotted);

  std::string elements_;
};

}  // namespace cliqued::inline report
