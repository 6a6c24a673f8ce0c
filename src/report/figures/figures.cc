#include "report/figures/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cliqued/base/error.h"
#include "report/figures/drawing.h"
#include "report/words.h"

namespace cliqued::inline report {
namespace {

using Mark = Drawing::Mark;
using LegendEntries = std::vector<std::pair<Mark, std::string>>;

constexpr std::size_t kLongestDrawnName = 24;
constexpr Lettering kPanelTitle = {.size = 7.5, .bold = true};
constexpr Lettering kAxisTitle = {.anchor = "middle", .size = 7.5};
constexpr Lettering kSmallPrint = {.size = 6, .color = kMuted};

bool Drawable(std::optional<double> value) { return value && std::isfinite(*value); }

void AddIntervalEntry(const Findings& findings, LegendEntries& legend) {
  if (!findings.confidence) return;
  legend.emplace_back(Mark::kWhisker, Level(*findings.confidence) + " interval");
}

// Ends the drawing with what it is of.
std::string Signed(Drawing& drawing, double top, const Findings& findings,
                   const std::string& caption) {
  const std::string heading = Heading(findings);
  return drawing.Svg(drawing.Paragraph(top + 2, heading, kSmallPrint) + 4, heading, caption);
}

// One panel of the figure by size.
struct SizeSeries {
  struct Item {
    std::uint32_t size = 0;
    Statistic value;
    Interval by_chance;
  };

  std::string title;
  double height = 72;
  std::string (*power_label)(std::optional<double>) = nullptr;  // For a logarithmic axis.
  std::vector<Item> items;
};

// Until the population is known, an estimate has only shares.
SizeSeries CountSeries(const Findings& findings) {
  const bool counted = std::ranges::any_of(
      findings.by_size, [](const CellEstimate& cell) { return cell.count.estimate.has_value(); });
  SizeSeries series{(counted ? "Number of " : "Share of ") + findings.cliques};
  series.power_label =
      counted ? Compact : [](std::optional<double> share) { return Level(share.value_or(0)); };
  for (const CellEstimate& cell : findings.by_size) {
    const Statistic value = counted ? Statistic{cell.count, cell.few_draws} : ShareOf(cell);
    if (Drawable(value.interval.estimate) && value.interval.estimate > 0)
      series.items.push_back({cell.size, value});
  }
  return series;
}

SizeSeries HomogeneitySeries(const Findings& findings, std::string title,
                             Statistic Homogeneity::*value, Statistic Homogeneity::*chance) {
  SizeSeries series{std::move(title), chance != nullptr ? 72.0 : 40.0};
  for (const auto& [size, of] : findings.homogeneity) {
    if (!Drawable((of.*value).interval.estimate)) continue;
    series.items.push_back(
        {size, of.*value, chance != nullptr ? (of.*chance).interval : Interval{}});
  }
  return series;
}

// It holds every point, and those intervals that can be trusted.
Axis AxisOf(const SizeSeries& series) {
  const bool logarithmic = series.power_label != nullptr;
  std::vector<double> values;
  for (const auto& [size, value, chance] : series.items) {
    const Interval& interval = value.interval;
    for (const std::optional<double> one :
         {interval.estimate, chance.estimate, chance.low, chance.high,
          value.few_draws ? std::nullopt : interval.low,
          value.few_draws ? std::nullopt : interval.high}) {
      if (Drawable(one) && (!logarithmic || one > 0)) values.push_back(one.value_or(0));
    }
  }
  const auto [least, most] = std::ranges::minmax(values);
  if (logarithmic)
    return Axis::OfPowers(std::max(least, 1e-300), std::min(most, 1e300), series.power_label);
  return Axis::OfShares(least < most / 2 || least == most ? 0 : least, std::max(most, 0.01),
                        static_cast<int>(series.height / 14));
}

void DrawSeries(Drawing& drawing, const Panel& panel, const SizeSeries& series) {
  drawing.Text({2, panel.corner.y - 7}, series.title, kPanelTitle);
  std::vector<Point> chance, band;
  for (const SizeSeries::Item& item : series.items) {
    const auto& [estimate, low, high, error] = item.by_chance;
    // One size alone gets a short stretch of line.
    for (const double side : series.items.size() == 1 ? std::vector{-0.2, 0.2} : std::vector{0.0}) {
      if (estimate) chance.push_back(panel.At(item.size + side, *estimate));
      if (!low || !high || low == high) continue;
      band.push_back(panel.At(item.size + side, *high));
      band.insert(band.begin(), panel.At(item.size + side, *low));
    }
  }
  drawing.Band(band);
  drawing.Frame(panel);
  drawing.Line(chance, kDashed);
  const double radius = std::clamp(panel.width / (panel.x.most - panel.x.least) / 3.5, 0.6, 1.5);
  for (const auto& [size, value, by_chance] : series.items) {
    drawing.Whisker(panel, size, value, radius);
    drawing.Dot(panel.At(size, value.interval.estimate.value_or(0)), radius, !value.few_draws);
  }
}

// Every bin gets the same width, so that a bar's area is true to its share of the cliques.
void DrawHistogram(Drawing& drawing, Panel panel, const CategoryHistogram& histogram) {
  const auto last = static_cast<double>(histogram.bins.size() - 1);
  double highest = 0;
  for (const CategoryHistogram::Bin& bin : histogram.bins) {
    highest = std::max({highest, bin.share.interval.estimate.value_or(0), bin.by_chance.value_or(0),
                        bin.share.few_draws ? 0 : bin.share.interval.high.value_or(0)});
  }
  panel.x = {-0.6, last + 0.6, false, {{0, "none"}, {last / 2, "half"}, {last, "all"}}};
  panel.y = Axis::OfShares(0, highest);
  drawing.Frame(panel);
  for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
    const CategoryHistogram::Bin& bin = histogram.bins[i];
    const auto slot = static_cast<double>(i);
    drawing.Bar(panel.At(slot - 0.44, bin.share.interval.estimate.value_or(0)),
                panel.At(slot + 0.44, 0), bin.from == bin.to ? kDark : kLight);
  }
  drawing.Line({panel.At(last / 2, 0), panel.At(last / 2, panel.y.most)}, kDashed);
  std::vector<Point> chance;
  for (std::size_t i = 0; i < histogram.bins.size(); ++i) {
    const CategoryHistogram::Bin& bin = histogram.bins[i];
    const auto slot = static_cast<double>(i);
    drawing.Whisker(panel, slot, bin.share, 1.1);
    if (!bin.by_chance) continue;
    for (const double side : {-0.5, 0.5}) chance.push_back(panel.At(slot + side, *bin.by_chance));
  }
  drawing.Line(chance, kThin);
}

std::string BinInWords(const CategoryHistogram::Bin& bin) {
  if (bin.from == bin.to) return bin.to == 0 ? "none" : "all";
  return fmt::format("mixed, {:.0f}-{:.0f}%", 100 * bin.from, 100 * bin.to);
}

// Null unless some clique is in it.
const CategoryHistogram* HistogramOf(const SizeGroup& group, const std::string& category) {
  const auto found = std::ranges::find(group.histogram, category, &CategoryHistogram::category);
  const auto filled = [](const CategoryHistogram::Bin& bin) {
    return bin.share.interval.estimate > 0;
  };
  return found != group.histogram.end() && std::ranges::any_of(found->bins, filled) ? &*found
                                                                                    : nullptr;
}

}  // namespace

Figure SizesFigure(const Findings& findings, bool counts) {
  const std::string attribute = Shortened(findings.attribute, kLongestDrawnName);
  const bool unknown = HasUnknown(findings);
  std::vector<SizeSeries> panels = {
      counts ? CountSeries(findings) : SizeSeries{},
      HomogeneitySeries(findings, "Cliques all of one " + attribute, &Homogeneity::homogeneous,
                        &Homogeneity::homogeneous_by_chance),
      HomogeneitySeries(findings, "Pairs of the same " + attribute, &Homogeneity::matching_pairs,
                        &Homogeneity::matching_pairs_by_chance),
      unknown ? HomogeneitySeries(findings, "Cliques with an unknown member",
                                  &Homogeneity::with_unknown, nullptr)
              : SizeSeries{}};
  std::erase_if(panels, [](const SizeSeries& series) { return series.items.empty(); });
  std::vector<std::uint32_t> sizes;
  bool few_draws = false;
  for (const SizeSeries& series : panels) {
    for (const SizeSeries::Item& item : series.items) {
      sizes.push_back(item.size);
      few_draws = few_draws || item.value.few_draws;
    }
  }
  if (sizes.empty()) return {};

  Figure figure{
      .caption = counts ? Capitalized(findings.cliques) + " by size, on a logarithmic scale. " : "",
      .numbers = HomogeneityOfSizes(findings)};
  LegendEntries legend = {{Mark::kDot, findings.confidence ? "estimate" : "exact"}};
  AddIntervalEntry(findings, legend);
  if (few_draws) legend.emplace_back(Mark::kRing, "few draws");
  if (!findings.homogeneity.empty()) {
    legend.emplace_back(findings.confidence ? Mark::kBand : Mark::kDashes, "by chance");
    figure.caption += fmt::format(
        "The share of {0} whose members are all of one {1}, and the mean share of their pairs of "
        "members that have the same {1}, against size.{2}",
        findings.cliques, findings.attribute,
        unknown ? " Cliques with an unknown member are left out of the first, and only their known "
                  "members count in the second."
                : "");
  }
  Drawing drawing;
  double top = drawing.Legend(2, legend);
  const auto [least, most] = std::ranges::minmax(sizes);
  for (const SizeSeries& series : panels) {
    const Panel panel = {{32, top + 20},
                         kColumnWidth - 38,
                         series.height,
                         Axis::OfSizes(least, most),
                         AxisOf(series)};
    DrawSeries(drawing, panel, series);
    top = panel.corner.y + panel.height + 10;
  }
  top = drawing.Paragraph(top + 1, "Clique size", kAxisTitle);
  figure.svg = Signed(drawing, top + 2, findings, figure.caption);
  return figure;
}

Figure CompositionFigure(const Findings& findings, const std::string& category) {
  std::vector<std::pair<const SizeGroup*, const CategoryHistogram*>> panels;
  Figure figure{.numbers = {.rows = {{"sizes", "members", "cliques", "by chance"}}}};
  bool few_draws = false;
  for (const SizeGroup& group : findings.groups) {
    const CategoryHistogram* const histogram = HistogramOf(group, category);
    if (histogram == nullptr) continue;
    panels.emplace_back(&group, histogram);
    for (const CategoryHistogram::Bin& bin : histogram->bins) {
      figure.numbers.rows.push_back(
          {group.sizes.text, BinInWords(bin), ShareInWords(bin.share), FinePercent(bin.by_chance)});
      few_draws =
          few_draws || (bin.share.few_draws && bin.share.interval.low != bin.share.interval.high);
    }
  }
  if (panels.empty()) return {};
  const bool unknown = HasUnknown(findings);
  figure.caption = fmt::format(
      "{} by the share of their members whose {} is “{}”, for each group of sizes. Beside the "
      "sizes "
      "is the group's share of all cliques.{}",
      Capitalized(findings.cliques), findings.attribute, category,
      unknown ? " Unknown members are not counted, for or against; each panel says how many of its "
                "cliques have one."
              : "");

  LegendEntries legend = {{Mark::kDarkBar, "none or all"},
                          {Mark::kLightBar, "mixed"},
                          {Mark::kSteps, "by chance"},
                          {Mark::kDashes, "parity"}};
  AddIntervalEntry(findings, legend);
  if (few_draws) legend.emplace_back(Mark::kDottedWhisker, "few draws");
  Drawing drawing;
  const double top = drawing.Legend(2, legend);

  constexpr double kLeft = 10, kTickRoom = 25, kPlotHeight = 56;
  const std::size_t columns = std::min<std::size_t>(2, panels.size());
  const double width = (kColumnWidth - kLeft) / static_cast<double>(columns);
  const double head = unknown ? 28 : 20;
  const double height = head + kPlotHeight + 10;
  double bottom = top;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const auto [group, histogram] = panels[i];
    const std::size_t row = i / columns;
    const Point corner = {kLeft + width * static_cast<double>(i % columns),
                          top + height * static_cast<double>(row)};
    const SizeRange& sizes = group->sizes;
    const std::string title = sizes.first == sizes.last ? fmt::format("Size {}", sizes.first)
                              : sizes.last == SizeRange::kOpen
                                  ? fmt::format("Sizes {}+", sizes.first)
                                  : fmt::format("Sizes {}–{}", sizes.first, sizes.last);
    drawing.Text({corner.x + 4, corner.y + 14},
                 fmt::format("{} ({})", title, Percent(group->cliques.share)), kPanelTitle);
    if (unknown && group->homogeneity) {
      drawing.Text({corner.x + 4, corner.y + 22},
                   Percent(group->homogeneity->members_with_unknown) + " with unknown members",
                   {.size = 6.5, .color = kMuted});
    }
    DrawHistogram(drawing,
                  {{corner.x + kTickRoom, corner.y + head}, width - kTickRoom - 3, kPlotHeight},
                  *histogram);
    bottom = corner.y + height;
  }
  drawing.Text({7, (top + head + bottom - 10) / 2}, "Share of cliques",
               {.anchor = "middle", .size = 7.5, .upward = true});
  bottom =
      drawing.Paragraph(bottom + 2,
                        fmt::format("{} whose {} is “{}”", unknown ? "Known members" : "Members",
                                    Shortened(findings.attribute, kLongestDrawnName),
                                    Shortened(category, kLongestDrawnName)),
                        kAxisTitle);
  figure.svg = Signed(drawing, bottom + 2, findings, figure.caption);
  return figure;
}

std::vector<std::string> DrawnCategories(const Findings& findings) {
  std::vector<std::string> categories;
  for (const SizeGroup& group : findings.groups) {
    for (const CategoryHistogram& histogram : group.histogram) {
      const std::string& name = histogram.category;
      if (HistogramOf(group, name) != nullptr && std::ranges::count(categories, name) == 0)
        categories.push_back(name);
    }
  }
  return categories;
}

std::string AsSvg(const Findings& findings, const ReportContext& context) {
  const std::vector<std::string> categories = DrawnCategories(findings);
  std::string name = context.figure;
  if (name.empty()) name = categories.empty() && context.category.empty() ? "sizes" : "composition";
  if (name != "sizes" && name != "homogeneity" && name != "composition") {
    throw InputError("unknown figure '" + Printable(name) +
                     "': use sizes, homogeneity or composition");
  }
  if (name != "composition" && !context.category.empty()) {
    throw InputError("only the composition figure is of one category");
  }
  Figure figure;
  if (name != "composition") {
    figure = SizesFigure(findings, /*counts=*/name == "sizes");
  } else if (!categories.empty()) {
    figure = CompositionFigure(findings,
                               context.category.empty() ? categories.front() : context.category);
    if (figure.svg.empty()) {
      throw InputError(Printable(fmt::format(
          R"(there is no figure of "{}". The commonest known categories have one: "{}". To draw another, pool the rest with estimate.recode)",
          context.category, fmt::join(categories, R"(", ")"))));
    }
  }
  if (!figure.svg.empty()) return figure.svg;
  throw InputError(
      fmt::format("there is no {} figure, as {}", name,
                  findings.by_size.empty() ? "no clique has been met"
                  : findings.attribute.empty()
                      ? "the accounts have no attribute: give one with --attributes or --attribute"
                      : "the result has no clique whose members' categories are known"));
}

}  // namespace cliqued::inline report
