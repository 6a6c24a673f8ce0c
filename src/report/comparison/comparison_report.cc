#include "report/comparison/comparison_report.h"

#include <fmt/format.h>

#include "cliqued/base/error.h"
#include "report/findings.h"
#include "report/words.h"

namespace cliqued {
namespace {

bool Differs(const Statistic& difference) {
  const Interval& interval = difference.interval;
  return !difference.few_draws && (interval.low > 0 || (interval.high && interval.high < 0));
}

// "+1.2 (-0.3 to +2.7)", with each number as `digits` writes its size.
std::string Signed(const Statistic& difference, std::string (*digits)(std::optional<double>)) {
  const auto& [estimate, low, high, error] = difference.interval;
  if (!estimate) return std::string(kNoFigure);
  const auto one = [&](double value) { return (value < 0 ? "-" : "+") + digits(std::abs(value)); };
  return one(*estimate) + (low != high ? fmt::format(" ({} to {})", one(*low), one(*high)) : "") +
         (difference.few_draws ? "*" : "");
}

std::string Points(std::optional<double> share) { return fmt::format("{:.1f}", 100 * *share); }

std::string CountTable(const Comparison& of) {
  std::vector<Row> rows = {{"", "A", "B", "A - B", "A / B"}};
  for (const auto& [label, count] :
       {std::pair{"Cliques", &Estimate::total}, {"Accounts", &Estimate::population}}) {
    const auto& [ratio, low, high, error] = of.ratio.*count;
    if (!ratio) continue;
    rows.push_back({label, Number((of.a.*count).estimate), Number((of.b.*count).estimate),
                    Signed({of.difference.*count}, Number),
                    fmt::format("{:.2f}", *ratio) +
                        (low != high ? fmt::format(" ({:.2f} to {:.2f})", *low, *high) : "")});
  }
  return rows.size() == 1 ? "" : Columns(rows, {0}) + "\n";
}

std::string ComparisonTable(const Comparison& comparison) {
  std::string text =
      fmt::format("{}\n\n", fmt::join(Wrap(Printable(HeadingOf(comparison)), 100), "\n"));
  text += CountTable(comparison);
  bool few = false;
  for (const auto& [title, groups] : SharesOf(comparison)) {
    std::vector<Row> rows = {{"sizes", "A", "B", "A - B, in points", ""}};
    for (const auto& [sizes, a, b, difference] : groups) {
      rows.push_back({sizes, ShareInWords({a.interval}), ShareInWords({b.interval}),
                      Signed(difference, Points), Differs(difference) ? "differs" : ""});
      few = few || difference.few_draws;
    }
    text += Printable(title) + "\n" + Columns(rows, {4}) + "\n";
  }
  std::vector<std::pair<std::string, std::string>> notes = {
      {"Note",
       "A figure differs if the interval of its difference leaves out 0. Among many "
       "figures, some do so by chance."}};
  if (few) notes.emplace_back("*", "Too few draws for the interval to be trusted.");
  for (const Notice& warning : comparison.difference.warnings)
    notes.emplace_back("Warning", fmt::format("{} [{}]", warning.message, warning.code));
  return text + Labeled(notes);
}

}  // namespace

std::vector<ComparedShares> SharesOf(const Comparison& comparison) {
  std::vector<ComparedShares> tables;
  const auto add = [&](std::string title, const auto& share_of) {
    ComparedShares table{std::move(title)};
    for (std::size_t i = 0; i < comparison.difference.by_size_group.size(); ++i) {
      const auto in = [&](const Estimate& of) { return share_of(of.by_size_group[i]); };
      if (!in(comparison.difference).interval.estimate) continue;
      table.groups.push_back({comparison.a.by_size_group[i].sizes.text, in(comparison.a),
                              in(comparison.b), in(comparison.difference)});
    }
    if (!table.groups.empty()) tables.push_back(std::move(table));
  };
  const auto add_alike = [&](std::string title, Statistic Homogeneity::*statistic) {
    add(std::move(title), [statistic](const SizeGroup& group) {
      return group.homogeneity.value_or(Homogeneity{}).*statistic;
    });
  };
  const std::string& name = comparison.difference.attribute;
  const std::string attribute = name.empty() ? "category" : name;
  add_alike("Matching index of " + attribute, &Homogeneity::matching_index);
  add_alike("Cliques all of one " + attribute, &Homogeneity::homogeneous);
  add("Share of all cliques", [](const SizeGroup& group) { return ShareOf(group.cliques); });
  return tables;
}

std::string HeadingOf(const Comparison& comparison) {
  const Estimate& of = comparison.difference;
  return fmt::format("{} in A ({}) and B ({}), with {} intervals (cliqued {})",
                     Capitalized(CliquesInWords(of.cliques, of.max_order)), comparison.name_a,
                     comparison.name_b, Level(of.confidence), Version());
}

std::string Render(const Comparison& comparison, Format format) {
  if (format == Format::kHtml) throw InputError("a comparison has no page: use svg for its figure");
  if (format == Format::kTable) return ComparisonTable(comparison);
  if (format == Format::kCsv) return AsCsv(comparison);
  if (format == Format::kSvg) return AsSvg(comparison);
  return AsJson(comparison, /*one_line=*/format == Format::kJsonLine);
}

}  // namespace cliqued
