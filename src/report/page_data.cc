#include <utility>

#include "report/coverage.h"
#include "report/documents.h"
#include "report/figures/figures.h"
#include "report/page.h"
#include "results/json/json_writer.h"

namespace cliqued {

void Fields(Is<TextTable> auto& table, auto& field) {
  field("title", table.title);
  field("rows", table.rows);
  field("note", table.note);
}

void Fields(Is<Figure> auto& figure, auto& field) {
  field("svg", figure.svg);
  field("caption", figure.caption);
  field("numbers", figure.numbers);
}

inline namespace report {
namespace {

std::string DocumentWith(const std::string& document_json, const Json& shown) {
  std::string json =
      R"({"document":)" + document_json + R"(,"shown":)" + Dump(shown, /*one_line=*/true);
  std::erase(json, '\n');
  return json + "}\n";
}

// The tables that grow with the categories reach the page only as they are shown.
template <typename Document>
std::string CompositionPageData(Document document) {
  const Findings findings = FindingsOf(document);
  std::vector<TextTable> tables = MixTables(findings);
  tables.insert(tables.begin(), HomogeneityOfGroups(findings));
  Json shown = {{"heading", ToJson(Heading(findings))},
                {"headline", ToJson(Headline(findings))},
                {"tables", ToJson(tables)},
                {"homogeneity", ToJson(SizesFigure(findings, /*counts=*/false))},
                {"composition", Json::array()}};
  for (const std::string& category : DrawnCategories(findings)) {
    shown["composition"].push_back(ToJson(CompositionFigure(findings, category)));
    shown["composition"].back()["category"] = ToJson(category);
  }
  document.by_composition.clear();
  document.by_size_group.clear();
  document.population_by_category.clear();
  document.homogeneity_by_size.clear();
  return DocumentWith(AsJson(document, /*one_line=*/true), shown);
}

}  // namespace

std::string PageData(const Estimate& estimate) { return CompositionPageData(estimate); }

std::string PageData(const ExactCounts& counts) { return CompositionPageData(counts); }

std::string PageData(Accuracy accuracy) {
  const Json shown = {{"tables", ToJson(std::vector{CoverageTable(accuracy)})}};
  for (AccuracyPoint& point : accuracy.points) {
    point.statistics.clear();
    point.by_composition.clear();
  }
  return DocumentWith(AsJson(accuracy, /*one_line=*/true), shown);
}

}  // namespace report
}  // namespace cliqued
