#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cliqued/base/error.h"
#include "report/figures/figures.h"
#include "report/words.h"

namespace cliqued::inline report {
namespace {

using Mark = Drawing::Mark;

// With more, no one category's share tells the story.
constexpr std::size_t kFewCategories = 3;

double HighestOf(const CategoryHistogram& histogram) {
  double highest = 0;
  for (const CategoryHistogram::Bin& bin : histogram.bins) {
    highest = std::max({highest, bin.share.interval.estimate.value_or(0), bin.by_chance.value_or(0),
                        bin.share.few_draws ? 0 : bin.share.interval.high.value_or(0)});
  }
  return highest;
}

// Every bin gets the same width, so that a bar's area is true to its share of the cliques.
void DrawHistogram(Drawing& drawing, Panel panel, const CategoryHistogram& histogram) {
  const auto last = static_cast<double>(histogram.bins.size() - 1);
  panel.x = {-0.6, last + 0.6, false, {{0, "none"}, {last / 2, "half"}, {last, "all"}}};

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

Diagram CompositionFigure(const Findings& findings, const std::string& category) {
  std::vector<std::pair<const SizeGroup*, const CategoryHistogram*>> panels;
  Diagram figure{"composition-" + Printable(category),
                 "Composition by size",
                 "",
                 {.rows = {{"sizes", "members", "cliques", "by chance"}}}};
  double highest = 0;
  bool few_draws = false;
  for (const SizeGroup& group : findings.groups) {
    const CategoryHistogram* const histogram = HistogramOf(group, category);
    if (histogram == nullptr) continue;
    panels.emplace_back(&group, histogram);
    highest = std::max(highest, HighestOf(*histogram));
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

  Drawing::LegendEntries legend = {{Mark::kDarkBar, "none or all"},
                                   {Mark::kLightBar, "mixed"},
                                   {Mark::kSteps, "by chance"},
                                   {Mark::kDashes, "parity"}};
  if (findings.confidence)
    legend.emplace_back(Mark::kWhisker, Level(*findings.confidence) + " interval");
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
                  {{corner.x + kTickRoom, corner.y + head},
                   width - kTickRoom - 3,
                   kPlotHeight,
                   {},
                   Axis::OfShares(0, highest)},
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
  figure.svg = Finished(drawing, bottom, figure, findings);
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
  if (name.empty()) {
    const auto is_known = [](const CategoryEstimate& one) { return one.category != kUnknownName; };
    const bool many =
        std::cmp_greater(std::ranges::count_if(findings.accounts, is_known), kFewCategories);
    name = !context.category.empty()           ? "composition"
           : !findings.more_attributes.empty() ? "attributes"
           : categories.empty()                ? "sizes"
           : many                              ? "homogeneity"
                                               : "composition";
  }
  if (name != "sizes" && name != "homogeneity" && name != "composition" && name != "attributes") {
    throw InputError("unknown figure '" + Printable(name) +
                     "': use sizes, homogeneity, composition or attributes");
  }
  if (name != "composition" && !context.category.empty()) {
    throw InputError("only the composition figure is of one category");
  }
  Diagram figure;
  if (name == "attributes") {
    figure = AttributesFigure(findings);
  } else if (name != "composition") {
    figure = SizesFigure(findings, /*counts=*/name == "sizes", /*homogeneity=*/true);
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
