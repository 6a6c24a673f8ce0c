#include "report/pages/pages.h"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <nlohmann/json.hpp>

#include "report/coverage.h"
#include "report/documents.h"
#include "report/figures/figures.h"
#include "report/pages/html.h"
#include "report/status/status_words.h"
#include "report/words.h"

namespace cliqued::inline report {
namespace {

using Notices = std::vector<std::pair<std::string, std::string>>;

std::string Badge(const std::string& look, const std::string& words) {
  return TextElement("span", Capitalized(words), " id=state class=" + look);
}

// A whole page that says what it is of, and when it was made.
std::string Saved(PageParts parts, const std::string& methods) {
  parts["methods"] = MethodsCard(methods);
  parts["date"] = fmt::format("Saved on {:%F at %R} UTC.", fmt::gmtime(std::time(nullptr)));
  parts["title"] = parts["source"].empty() ? "cliqued" : parts["source"] + " · cliqued";
  return AsHtml(std::move(parts));
}

// What an estimate and an exact count both show.
PageParts PartsOf(const Findings& findings, std::span<const CellEstimate> largest) {
  std::vector<TextTable> tables = MixTables(findings);
  tables.insert(tables.begin(), HomogeneityOfGroups(findings));
  std::vector<std::pair<std::string, Diagram>> compositions;
  for (const std::string& category : DrawnCategories(findings)) {
    compositions.emplace_back(category, CompositionFigure(findings, category));
  }
  return {{"source", AsMarkupText(findings.source)},
          {"heading", AsMarkupText(Heading(findings) + ".")},
          {"findings", TablesCard(Headline(findings), tables)},
          {"figures",
           FigureCard(findings.more_attributes.empty() ? Diagram{} : AttributesFigure(findings)) +
               FigureCard(SizesFigure(findings, /*counts=*/false, /*homogeneity=*/true)) +
               ChoiceCard("composition", "Category", compositions) +
               FigureCard(SizesFigure(findings, /*counts=*/true, /*homogeneity=*/false)) +
               FigureCard(LargestFigure(findings, largest))}};
}

PageParts PartsOf(const Estimate& estimate) {
  const Findings findings = FindingsOf(estimate);
  PageParts parts = PartsOf(findings, estimate.largest_clique_by_node);
  const std::string ends = EndsInWords(estimate.total, estimate.confidence);
  const std::string excluded = ExcludedInWords(estimate.excluded);
  parts["summary"] = SummaryCard(
      Capitalized(findings.cliques) + (estimate.provisional ? ", provisional" : ", estimated"),
      Number(estimate.total.estimate), ends.empty() ? "No interval yet" : ends,
      {{"Precision", PrecisionInWords(estimate.precision)},
       {"Population", Number(estimate.population.estimate),
        estimate.population_known ? "known"
                                  : EndsInWords(estimate.population, estimate.confidence)},
       {"Scope",
        estimate.frame           ? "The whole frame"
        : findings.reach.empty() ? ""
                                 : "What the starts reach",
        ScopeInWords(estimate)},
       {"Sample", DrawsInWords(estimate.draws, estimate.unit), DesignInWords(estimate.design)},
       {"Lists", estimate.lists > 0 ? Integer(estimate.lists) : "",
        excluded.empty() ? "" : "left out: " + excluded},
       {"Requests", estimate.requests > 0 ? Integer(estimate.requests) : "",
        FetchedInWords(estimate)}});
  Notices notices;
  for (const Notice& warning : estimate.warnings) notices.emplace_back("Warning", warning.message);
  parts["notices"] = NoticesCard(notices);
  if (estimate.state == "stopped") parts["state"] = Badge("stopped", StateInWords(estimate));
  return parts;
}

std::string AsLine(const PageParts& parts) { return nlohmann::json(parts).dump() + '\n'; }

// The figures of each sweep: the points with one kind of budget and one source of the population.
// Where the stop rules held is no fixed sample size, so it is drawn only if nothing was swept.
std::string SweepCards(const Accuracy& accuracy) {
  const bool swept = std::ranges::any_of(
      accuracy.points, [](const AccuracyPoint& point) { return point.budget_size.has_value(); });
  std::map<std::pair<std::string, bool>, std::vector<const AccuracyPoint*>> sweeps;
  for (const AccuracyPoint& point : accuracy.points) {
    if (point.budget_size || !swept)
      sweeps[{point.budget, point.population_known}].push_back(&point);
  }
  std::string html;
  for (const auto& [sweep, points] : sweeps) {
    for (Diagram figure : {ErrorFigure(points), CoverageFigure(points, accuracy.confidence)}) {
      figure.caption +=
          sweep.second ? " The population is known." : " The population is estimated.";
      if (sweep.second) figure.name += "-population-known";
      html += FigureCard(figure);
    }
  }
  return html;
}

}  // namespace

std::string AsPage(const Estimate& estimate, const ReportContext& context) {
  PageParts parts = PartsOf(estimate);
  parts.emplace("state", Badge("stopped", "saved before the crawl ended"));
  parts["history"] =
      FigureCard(HistoryFigure(estimate, context.history,
                               context.history_confidence.value_or(estimate.confidence))) +
      FigureCard(PaceFigure(context.history, nullptr));
  return Saved(std::move(parts), MethodsParagraph(estimate, context));
}

std::string AsPage(const ExactCounts& counts) {
  const Findings findings = FindingsOf(counts);
  std::vector<CellEstimate> largest;
  for (const auto& [size, count] :
       counts.largest_clique_by_node.value_or(std::vector<ExactCounts::SizeCell>())) {
    largest.push_back({.size = size, .count = {RoundedCount(count)}});
  }
  PageParts parts = PartsOf(findings, largest);
  parts["summary"] = SummaryCard(
      Capitalized(findings.cliques), GroupDigits(counts.total),
      counts.part ? "One shard of the graph, counted exactly" : "Counted exactly",
      {{"Nodes", Integer(counts.nodes)},
       {"Ties", Integer(counts.ties)},
       {"Largest size", counts.by_size.empty() ? "" : Integer(counts.by_size.back().size)}});
  return Saved(std::move(parts), MethodsParagraph(counts));
}

std::string AsPage(const Accuracy& accuracy) {
  std::vector<Fact> facts = {
      {"Replicates", Integer(accuracy.replicates), DesignInWords(accuracy.design)}};
  Notices notices;
  if (!accuracy.points.empty()) {
    const AccuracyPoint& last = accuracy.points.back();
    const std::string where = BudgetInWords(last, accuracy);
    facts.insert(facts.end(), {{"Stops within target",
                                last.precision_stops > 0 ? Percent(last.within_target) : "",
                                "of " + Integer(last.precision_stops)},
                               {"Median error by size",
                                last.nmae_by_size ? Percent(last.nmae_by_size->median) : "", where},
                               {"Bias", Percent(last.bias), where},
                               {"Coverage", Percent(last.coverage), where}});
    for (const auto& [code, share] : last.warnings) {
      notices.emplace_back("Warning",
                           fmt::format("{}, in {} of the replicates ({}).",
                                       Capitalized(NameInWords(code)), Percent(share), where));
    }
  }
  TextTable statistics = CoverageTable(accuracy);
  for (Row& row : statistics.rows) std::ranges::transform(row, row.begin(), NameInWords);
  std::vector<std::pair<std::string, Diagram>> truths;
  for (const AccuracyPoint& point : accuracy.points) {
    auto& [name, figure] =
        *truths.emplace(truths.begin(), BudgetInWords(point, accuracy), TruthFigure(point));
    figure.name += "-" + Fold(name);
  }
  return Saved(
      {{"source", AsMarkupText(accuracy.graph)},
       {"heading", "Simulated by cliqued " + Version() + "."},
       {"summary", SummaryCard(Capitalized(CliquesInWords(accuracy.cliques, accuracy.max_order)) +
                                   ", the truth",
                               Number(accuracy.total),
                               "Among " + Counted(accuracy.population, "node") +
                                   (accuracy.attribute.empty() ? "" : ", by " + accuracy.attribute),
                               facts)},
       {"notices", NoticesCard(notices)},
       {"figures", SweepCards(accuracy) + ChoiceCard("truth", "Sample", truths) +
                       TablesCard("", {statistics})}},
      MethodsParagraph(accuracy));
}

std::string Dashboard() {
  return AsHtml({{"title", "cliqued"},
                 {"live", "data-live"},
                 {"summary", "<noscript>The dashboard needs JavaScript.</noscript>"}});
}

std::string DashboardResult(const Estimate& estimate) { return AsLine(PartsOf(estimate)); }

std::string DashboardProgress(const CrawlControl& crawl) {
  const Status status = crawl.status();
  const History history = crawl.history();
  const std::shared_ptr<const Estimate> estimate = crawl.estimate();
  std::string html = TextElement("h2", "The crawl");
  if (const std::optional<NearestStop> progress = ProgressOf(status);
      progress && status.state != "stopped") {
    const std::string words =
        fmt::format("{:.0f}% of the way to {}", std::floor(100 * progress->share), progress->stop);
    html += Element("label", " id=progress",
                    Element("progress", fmt::format(" value={:.3f}", progress->share), "") +
                        AsMarkupText(words));
  }
  auto rows = StatusInWords(status);
  std::erase_if(rows,
                [](const auto& row) { return row.first == "Precision"; });  // The summary has it.
  const std::string look = status.state == "stopped" ? "stopped"
                           : IsHeldUp(status)        ? "held"
                                                     : "running";
  return AsLine({{"state", Badge(look, StateInWords(status))},
                 {"crawl", Element("section", " id=crawl class=wide", html + LabeledList(rows))},
                 {"history", FigureCard(HistoryFigure(*estimate, history, estimate->confidence)) +
                                 FigureCard(PaceFigure(history, &status))}});
}

}  // namespace cliqued::inline report
