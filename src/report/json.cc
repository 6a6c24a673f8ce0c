#include "report/documents.h"
#include "report/exact_fields.h"
#include "results/json/estimate_fields.h"
#include "results/json/json_writer.h"

namespace cliqued {

void Fields(Is<Quartiles> auto& quartiles, auto& field) {
  field("q1", quartiles.q1);
  field("median", quartiles.median);
  field("q3", quartiles.q3);
}

void Fields(Is<SizeAccuracy> auto& size, auto& field) {
  field("size", size.size);
  field("truth", size.truth);
  field("mean", size.mean);
  field("estimate", size.estimate);
  field("coverage", size.coverage);
}

void Fields(Is<StatisticAccuracy> auto& statistic, auto& field) {
  field("statistic", statistic.of.statistic);
  field("sizes", statistic.of.sizes);
  field("category", statistic.of.category);
  field("bin", statistic.of.bin);
  field("truth", statistic.of.truth);
  field("estimated", statistic.estimated);
  field("mean", statistic.mean);
  field("coverage", statistic.coverage);
  field("few_draws", statistic.few_draws);
  field("unmarked_coverage", statistic.unmarked_coverage);
}

void Fields(Is<CompositionAccuracy> auto& cell, auto& field) {
  field("size", SizeOf(cell.composition));
  field("composition", cell.composition);
  field("truth", cell.truth);
  field("mean", cell.mean);
  field("coverage", cell.coverage);
  field("few_draws", cell.few_draws);
  field("unmarked_coverage", cell.unmarked_coverage);
}

void Fields(Is<AccuracyPoint> auto& point, auto& field) {
  field("budget", point.budget);
  field("budget_size", point.budget_size);
  field("estimator", point.estimator);
  field("population_known", point.population_known);
  field("replicates", point.replicates);
  field("estimated", point.estimated);
  field("draws", point.draws);
  field("lists", point.lists);
  field("requests", point.requests);
  field("nmae_by_size", point.nmae_by_size);
  field("nmae_by_composition", point.nmae_by_composition);
  field("bias", point.bias);
  field("coverage", point.coverage);
  field("coverage_by_size", point.coverage_by_size);
  field("coverage_by_composition", point.coverage_by_composition);
  field("coverage_of_shares", point.coverage_of_shares);
  field("population_bias", point.population_bias);
  field("population_coverage", point.population_coverage);
  field("precision_stops", point.precision_stops);
  field("within_target", point.within_target);
  field("saturation", point.saturation);
  field("by_size", point.by_size);
  field("by_composition", point.by_composition);
  field("statistics", point.statistics);
  field("warnings", point.warnings);
}

void Fields(Is<Accuracy> auto& accuracy, auto& field) {
  field("version", Version());
  field("graph", accuracy.graph);
  field("attribute", accuracy.attribute);
  field("design", accuracy.design);
  field("unit", accuracy.unit);
  field("cliques", accuracy.cliques);
  field("max_order", accuracy.max_order);
  field("confidence", accuracy.confidence);
  field("seed", accuracy.seed);
  field("first_replicate", accuracy.first_replicate);
  field("replicates", accuracy.replicates);
  field("population", accuracy.population);
  field("total", accuracy.total);
  field("points", accuracy.points);
}

std::string AsJson(const Estimate& estimate, bool one_line) {
  return Dump(ToJson(estimate), one_line);
}

std::string AsJson(const ExactCounts& counts, bool one_line) {
  return Dump(ToJson(counts), one_line);
}

std::string AsJson(const Accuracy& accuracy, bool one_line) {
  return Dump(ToJson(accuracy), one_line);
}

std::string AsJson(const History& history) {
  return Dump(Json{{"points", ToJson(history)}}, /*one_line=*/true);
}

std::string AsJson(const NamedComposition& composition) { return ToJson(composition).dump(); }

}  // namespace cliqued
