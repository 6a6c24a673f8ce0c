#include "cli/result_file.h"

#include "cliqued/base/error.h"
#include "cliqued/report/render.h"
#include "cliqued/text/read_text.h"
#include "report/documents.h"
#include "results/figures/layout.h"
#include "results/targets.h"
#include "text/csv.h"
#include "text/numbers.h"

namespace cliqued {
namespace {

bool IsExactCount(std::string_view json) {
  return !IsEstimate(json) && json.find("\"nodes\"") != json.npos;
}

// As the result of a crawl that read every list.
Estimate AsEstimate(const ExactCounts& counts) {
  if (counts.part) throw InputError("it is one shard of a count");
  const auto point = [](double value) { return Interval{value, value, value, 0}; };
  const double total = RoundedCount(counts.total);
  const auto nodes = static_cast<double>(counts.nodes);
  const auto cells = [&](const auto& table, double whole) {
    std::vector<CellEstimate> rows;
    for (const auto& cell : table) {
      const double count = RoundedCount(cell.count);
      rows.push_back({.size = cell.size,
                      .composition = CompositionOf(cell),
                      .count = point(count),
                      .share = count / whole,
                      .share_low = count / whole,
                      .share_high = count / whole});
    }
    return rows;
  };
  Estimate estimate;
  estimate.design = estimate.estimator = "exact";
  estimate.cliques = KindName(counts.kind);
  estimate.max_order = counts.max_order;
  estimate.population = point(nodes);
  estimate.total = point(total);
  estimate.known_cliques = total;
  estimate.by_size = cells(counts.by_size, total);
  estimate.by_composition = cells(counts.by_composition, total);
  if (counts.largest_clique_by_node)
    estimate.largest_clique_by_node = cells(*counts.largest_clique_by_node, nodes);
  estimate.by_size_group = counts.by_size_group;
  estimate.population_by_category = counts.population_by_category;
  estimate.homogeneity_by_size = counts.homogeneity_by_size;
  estimate.compositions_omitted = counts.compositions_omitted;
  estimate.source = counts.source;
  estimate.attribute = counts.attribute;
  estimate.recode = counts.recode;
  estimate.assumptions = counts.assumptions;
  estimate.network = counts.network;
  estimate.people = counts.people;
  estimate.more_attributes = counts.more_attributes;
  return estimate;
}

}  // namespace

std::string ReadResult(const std::string& path) {
  constexpr std::size_t kMaxBytes = std::size_t{4} << 30;
  return ReadText(path, {}, kMaxBytes);
}

bool IsEstimate(std::string_view json) { return json.find("\"known_cliques\"") != json.npos; }

Estimate ParseResult(const std::string& path, std::string_view json, const Settings& settings) {
  Result result;
  Estimate& estimate = result.estimate;
  try {
    estimate = IsExactCount(json) ? AsEstimate(ParseExactCounts(json)) : ParseEstimate(json);
  } catch (const InputError& error) {
    throw InputError(path + " is not a result of run or report --format json: " + error.what());
  }
  if (!(estimate.confidence > 0 && estimate.confidence < 1))
    throw InputError(path + " has a confidence that is not between 0 and 1");
  for (const auto& [key, own] : {std::pair{"cliques.kind", estimate.cliques},
                                 {"cliques.max_order", std::to_string(estimate.max_order)},
                                 {"estimate.baseline", estimate.assumptions.baseline},
                                 {"estimate.within", estimate.assumptions.within.value_or("")},
                                 {"estimate.drop_ties", CsvNumber(estimate.assumptions.drop_ties)},
                                 {"source.attribute", estimate.attribute}}) {
    if (settings.IsSet(key) && settings.Text(key) != own)
      settings.Reject(key, "differs from that of " + path + ", which cannot be counted again");
  }
  if (!settings.IsSet("estimate.confidence")) return estimate;
  result.figures = FiguresFromIntervals(estimate);
  estimate.confidence = settings.Number("estimate.confidence");
  Restate(result);
  return estimate;
}

}  // namespace cliqued
