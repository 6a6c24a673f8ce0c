#pragma once

#include "cliqued/estimate/estimate.h"
#include "cliqued/estimate/history.h"
#include "json_mapping.h"

// The JSON names of an estimate's parts. Users' scripts depend on them.

namespace cliqued {

void Fields(Is<Interval> auto& interval, auto& field) {
  field("estimate", interval.estimate);
  field("low", interval.low);
  field("high", interval.high);
  field("stderr", interval.standard_error);
}

void Fields(Is<CellEstimate> auto& cell, auto& field) {
  field("size", cell.size);
  if (!kWriting<decltype(cell)> || !cell.composition.empty())
    field("composition", cell.composition);
  Fields(cell.count, field);
  field("share", cell.share);
  field("draws", cell.draws);
  field("few_draws", cell.few_draws);
}

void Fields(Is<Saturation> auto& saturation, auto& field) {
  field("node_share", saturation.node_share);
  field("edge_share", saturation.edge_share);
  field("average_edge_count", saturation.average_edge_count);
  field("average_node_count", saturation.average_node_count);
}

void Fields(Is<Excluded> auto& excluded, auto& field) {
  field("hidden", excluded.hidden);
  field("gone", excluded.gone);
  field("over_cap", excluded.over_cap);
  field("failed", excluded.failed);
}

void Fields(Is<Notice> auto& notice, auto& field) {
  field("code", notice.code);
  field("message", notice.message);
}

void Fields(Is<WalkSummary> auto& walk, auto& field) {
  field("chains", walk.chains);
  field("steps", walk.steps);
  field("burn_in", walk.burn_in);
  field("burn_in_measured", walk.burn_in_measured);
  field("thin", walk.thin);
  field("lag", walk.lag);
  field("mixing_steps", walk.mixing_steps);
  field("r_hat", walk.r_hat);
}

void Fields(Is<Precision> auto& precision, auto& field) {
  field("target", precision.target);
  field("relative_error", precision.relative_error);
  field("missing", precision.missing);
  field("draws_to_go", precision.draws_to_go);
  field("lists_to_go", precision.lists_to_go);
}

// Two of an estimate's members that share one JSON object.
template <typename Document>
struct PopulationOf {
  Document& estimate;
};

template <typename Document>
void Fields(const PopulationOf<Document>& population, auto& field) {
  Fields(population.estimate.population, field);
  field("known", population.estimate.population_known);
}

void Fields(Is<Estimate> auto& estimate, auto& field) {
  field("state", estimate.state);
  field("stop_reason", estimate.stop_reason);
  field("design", estimate.design);
  field("unit", estimate.unit);
  field("estimator", estimate.estimator);
  field("estimator_reason", estimate.estimator_reason);
  field("cliques", estimate.cliques);
  field("max_order", estimate.max_order);
  field("confidence", estimate.confidence);
  field("replacement", estimate.replacement);
  field("seeds", estimate.seeds);
  field("draws", estimate.draws);
  field("lists", estimate.lists);
  field("requests", estimate.requests);
  field("provisional", estimate.provisional);
  field("walk", estimate.walk);
  field("population", PopulationOf<std::remove_reference_t<decltype(estimate)>>{estimate});
  field("total", estimate.total);
  field("known_cliques", estimate.known_cliques);
  field("by_size", estimate.by_size);
  field("by_composition", estimate.by_composition);
  field("largest_clique_by_node", estimate.largest_clique_by_node);
  field("saturation", estimate.saturation);
  field("excluded", estimate.excluded);
  field("precision", estimate.precision);
  field("warnings", estimate.warnings);
}

void Fields(Is<HistoryPoint> auto& point, auto& field) {
  field("draws", point.draws);
  field("lists", point.lists);
  field("requests", point.requests);
  field("elapsed_seconds", point.elapsed_seconds);
  field("total", point.total);
  field("provisional", point.provisional);
}

}  // namespace cliqued
