#include <algorithm>
#include <set>

#include "csv_writer.h"
#include "documents.h"

namespace cliqued {
namespace {

// With more, a column for each would make the file mostly zeros.
constexpr std::size_t kMaxCategoryColumns = 64;

void Append(Row& row, const Row& more) { row.insert(row.end(), more.begin(), more.end()); }

// The rows of one document's tables, each led by its table's name and ended by its composition.
class TidyTable {
 public:
  TidyTable(const Row& figures, const auto& compositions) {
    for (const auto& cell : compositions) {
      for (const auto& member : cell.composition) categories_.insert(member.first);
    }
    if (categories_.size() > kMaxCategoryColumns) categories_.clear();
    Row header = {"table", "size"};
    Append(header, figures);
    header.emplace_back("composition");
    for (const std::string& name : categories_) header.push_back(CsvText("n_" + name));
    text_ = CsvLine(header);
  }

  void Add(const char* table, std::optional<std::uint32_t> size, const Row& figures,
           const NamedComposition& composition = {}) {
    Row row = {table, size ? std::to_string(*size) : ""};
    Append(row, figures);
    row.push_back(composition.empty() ? "" : CsvText(AsJson(composition)));
    for (const std::string& name : categories_) {
      const auto found = std::ranges::find(composition, name, &NamedComposition::value_type::first);
      if (composition.empty()) {
        row.emplace_back();
      } else {
        row.push_back(std::to_string(found == composition.end() ? 0 : found->second));
      }
    }
    text_ += CsvLine(row);
  }

  void AddCells(const char* table, const auto& cells, const auto& figures) {
    for (const auto& cell : cells) Add(table, cell.size, figures(cell), CompositionOf(cell));
  }

  const std::string& text() const { return text_; }

 private:
  std::set<std::string> categories_;
  std::string text_;
};

Row Figures(const Interval& interval, const Row& more) {
  Row row = {CsvNumber(interval.estimate), CsvNumber(interval.low), CsvNumber(interval.high),
             CsvNumber(interval.standard_error)};
  Append(row, more);
  return row;
}

// A point's columns, by name.
std::vector<std::pair<std::string, std::string>> PointFields(const Accuracy& accuracy,
                                                             const AccuracyPoint& point) {
  std::vector<std::pair<std::string, std::string>> fields = {
      {"graph", CsvText(accuracy.graph)},
      {"design", CsvText(accuracy.design)},
      {"unit", CsvText(accuracy.unit)},
      {"cliques", CsvText(accuracy.cliques)},
      {"estimator", CsvText(point.estimator)},
      {"population_known", CsvFlag(point.population_known)},
      {"confidence", CsvNumber(accuracy.confidence)},
      {"truth", CsvNumber(accuracy.total)},
      {"budget", CsvText(point.budget)},
      {"budget_size", point.budget_size ? std::to_string(*point.budget_size) : ""},
      {"replicates", std::to_string(point.replicates)},
      {"estimated", std::to_string(point.estimated)},
      {"bias", CsvNumber(point.bias)},
      {"coverage", CsvNumber(point.coverage)},
      {"coverage_by_size", CsvNumber(point.coverage_by_size)},
      {"population_bias", CsvNumber(point.population_bias)},
      {"population_coverage", CsvNumber(point.population_coverage)},
      {"precision_stops", std::to_string(point.precision_stops)},
      {"within_target", CsvNumber(point.within_target)},
      {"node_share", CsvNumber(point.saturation.node_share)},
      {"edge_share", CsvNumber(point.saturation.edge_share)},
      {"average_edge_count", CsvNumber(point.saturation.average_edge_count)},
      {"average_node_count", CsvNumber(point.saturation.average_node_count)},
  };
  const auto add = [&fields](const std::string& name, const std::optional<Quartiles>& quartiles) {
    fields.emplace_back(name + "_q1", quartiles ? CsvNumber(quartiles->q1) : "");
    fields.emplace_back(name + "_median", quartiles ? CsvNumber(quartiles->median) : "");
    fields.emplace_back(name + "_q3", quartiles ? CsvNumber(quartiles->q3) : "");
  };
  add("nmae_by_size", point.nmae_by_size);
  add("nmae_by_composition", point.nmae_by_composition);
  add("draws", point.draws);
  add("lists", point.lists);
  add("requests", point.requests);
  return fields;
}

}  // namespace

std::string AsCsv(const Estimate& estimate) {
  TidyTable table({"estimate", "low", "high", "stderr", "share", "draws", "few_draws"},
                  estimate.by_composition);
  table.Add("total", {}, Figures(estimate.total, {"", std::to_string(estimate.draws), ""}));
  table.Add("population", {}, Figures(estimate.population, {"", "", ""}));
  const auto figures = [](const CellEstimate& cell) {
    return Figures(cell.count,
                   {CsvNumber(cell.share), std::to_string(cell.draws), CsvFlag(cell.few_draws)});
  };
  table.AddCells("by_size", estimate.by_size, figures);
  table.AddCells("by_composition", estimate.by_composition, figures);
  table.AddCells("largest_clique_by_node", estimate.largest_clique_by_node, figures);
  return table.text();
}

std::string AsCsv(const ExactCounts& counts) {
  TidyTable table({"count"}, counts.by_composition);
  const auto figures = [](const auto& cell) { return Row{cell.count}; };
  table.Add("total", {}, {counts.total});
  table.AddCells("by_size", counts.by_size, figures);
  table.AddCells("by_composition", counts.by_composition, figures);
  if (counts.largest_clique_by_node) {
    table.AddCells("largest_clique_by_node", *counts.largest_clique_by_node, figures);
  }
  return table.text();
}

std::string AsCsv(const Accuracy& accuracy) {
  Row header;
  for (const auto& field : PointFields(accuracy, {})) header.push_back(field.first);
  std::string text = CsvLine(header);
  for (const AccuracyPoint& point : accuracy.points) {
    Row row;
    for (const auto& field : PointFields(accuracy, point)) row.push_back(field.second);
    text += CsvLine(row);
  }
  return text;
}

}  // namespace cliqued
